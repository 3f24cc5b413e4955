// Has the service check a job under its settings as they are edited, and submits it.
import { validate } from '../common/api.js';
import { actions, card, el, facts, fill, hint } from '../common/dom.js';
import { amount, money } from '../common/format.js';
import { attempt, problemNotice, warningNotices } from '../common/notices.js';
import { badge, jobLink, sourceFacts } from '../common/words.js';

/** @import { Child } from '../common/dom.js' */
/** @import { JobStatus, Patch, ValidationReport } from '../common/documents.js' */
/** @import { Settings } from './settings.js' */

// Pressing Solve also ends an edit, and the check's findings must not move the button before the click is over.
const SETTLING_MS = 400;

/**
 * @typedef {object} Subject A file, or a stored job.
 * @property {(patch: Patch) => Promise<FormData>} bodyUnder What to have checked.
 * @property {(patch: Patch, progress: HTMLElement) => Promise<JobStatus>} solve
 */

export class JobForm {
  #settings;
  #subject;
  #superseded = new AbortController();
  #state = el('p', { role: 'status' });
  #echo = el('span', { ariaHidden: 'true' });
  #findings = el('div', { className: 'stack' });
  #outlet = el('div');

  /** @type {ValidationReport | undefined} */
  report;

  /**
   * @param {Settings} settings
   * @param {Subject} subject
   * @param {{reading?: Child, between?: Child}} parts Shown under the findings, and before the settings.
   */
  constructor(settings, subject, { reading, between }) {
    this.#settings = settings;
    this.#subject = subject;
    const solve = el('button', { className: 'primary solve' }, 'Solve');
    const progress = el('div');
    this.element = el('form', { className: 'stack', noValidate: true, onchange: () => this.check(SETTLING_MS) },
      card('What the file holds', this.#state, this.#findings, reading),
      between,
      card('Settings', settings.element, actions(solve, this.#echo), progress, this.#outlet));

    // The browser cannot point at a wrong field inside a closed section.
    this.element.addEventListener('invalid', ({ target }) => /** @type {Element} */ (target).closest('details')?.setAttribute('open', ''), true);
    this.element.onsubmit = (event) => {
      event.preventDefault();
      return attempt(solve, this.#outlet, () => this.submit((patch) => subject.solve(patch, progress)));
    };
  }

  /**
   * Goes to the job that is made, unless a setting cannot be read.
   * @param {(patch: Patch) => Promise<JobStatus>} make
   */
  async submit(make) {
    // Until the first check has answered, the form does not show what it would submit.
    if (!this.report) {
      await this.check();
    }

    this.#settings.revealRefused();
    if (this.element.reportValidity()) {
      const job = await make(this.#settings.submission());
      if (this.element.isConnected) {
        location.hash = jobLink(job.id);
      }
    }
  }

  async check(delay = 0) {
    this.#superseded.abort();
    this.#superseded = new AbortController();
    const { signal } = this.#superseded;
    this.#settings.revealRefused();
    if (!this.element.checkValidity()) {
      this.#say(['bad', '×', 'A setting cannot be read']);
      return;
    }

    this.#say(['plain', '…', 'Checking']);
    fill(this.#outlet);
    const patch = this.#settings.edits();
    await new Promise((resolve) => setTimeout(resolve, delay));
    try {
      signal.throwIfAborted();
      this.report = await validate(await this.#subject.bodyUnder(patch), signal);
      this.#settings.show(this.report);
      this.#say(['good', '✓', 'Ready to solve']);
      fill(this.#findings, ...summary(this.report));
    } catch (error) {
      if (!signal.aborted) {
        this.#say(['bad', '×', 'Not ready']);
        fill(this.#findings, problemNotice(error));
      }
    }
  }

  /** @param {Parameters<typeof badge>[0]} words */
  #say(words) {
    fill(this.#state, badge(words));
    // The findings may be a screen above the button.
    fill(this.#echo, words[0] === 'bad' && badge(['bad', '↑', 'Something above needs correcting']));
  }
}

/** @param {ValidationReport} report */
function summary({ norms, relations, totalCost, totalSupport, voters, budget, groupBudgets = {}, maxSelected, source, warnings }) {
  const isLimited = budget !== undefined || Object.keys(groupBudgets).length > 0 || Boolean(maxSelected);
  return [
    facts([
      ['Proposals', amount(norms)],
      ['Votes', totalSupport ? amount(totalSupport) : null],
      ['Voters', voters ? amount(voters) : null],
      ['Cost of all', totalCost ? money(totalCost, source?.currency) : null],
      ['Budget', money(budget, source?.currency)],
      ['Relations', amount(relations.generalises + relations.exclusive + relations.substitutable)],
      ...sourceFacts(source),
    ]),
    !isLimited && hint(totalCost
      ? 'There is no budget yet. Set one below.'
      : 'The proposals have no costs. To get a shortlist, say below how many to select at most.'),
    ...warningNotices(warnings),
  ];
}
