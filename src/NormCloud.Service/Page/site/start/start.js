// Takes a file, has the service check it under the chosen settings, and submits it.
import { ApiError, submit, validate } from '../common/api.js';
import { card, el, facts, fill, hint, show } from '../common/dom.js';
import { amount } from '../common/format.js';
import { attempt, problemNotice, warningNotice } from '../common/notices.js';
import { badge, jobLink, sourceFacts } from '../common/words.js';
import { filePicker } from './file-picker.js';
import { ReadingOptions } from './reading-options.js';
import { Settings } from './settings.js';

/** @import { ValidationReport } from '../common/documents.js' */

// Pressing Solve also ends an edit, and the check's findings must not move the button before the click is over.
const SETTLING_MS = 400;

/**
 * @param {HTMLElement} main
 * @param {AbortSignal} signal
 */
export function showStart(main, signal) {
  const chosen = el('div');
  let replaced = new AbortController();

  /** @param {File} file */
  function take(file) {
    replaced.abort();
    replaced = new AbortController();
    fill(chosen, jobForm(file, AbortSignal.any([signal, replaced.signal])));
  }

  show(main, 'New decision',
    el('p', { className: 'lead' }, 'Find the set of proposals that represents citizens best within the budget, with a reason for every proposal that is left out.'),
    el('div', { className: 'card' }, ...filePicker(take, signal)),
    chosen);
}

/**
 * @param {File} file
 * @param {AbortSignal} signal
 */
function jobForm(file, signal) {
  const settings = new Settings(file.name, () => check(SETTLING_MS));
  const reading = new ReadingOptions(() => check(SETTLING_MS));
  const state = el('p', { role: 'status' });
  const findings = el('div', { className: 'stack' });
  const outlet = el('div');
  const solve = el('button', { className: 'primary solve' }, 'Solve');
  const form = el('form', { className: 'stack' },
    card('What the file holds', state, findings, reading.element),
    el('div', { className: 'settings' }, card('Settings', ...settings.elements, solve, outlet)));
  let superseded = new AbortController();

  function body() {
    const data = new FormData();
    reading.addTo(data);
    settings.addTo(data);
    data.append('file', file);
    return data;
  }

  /** @param {number} delay */
  async function check(delay) {
    superseded.abort();
    if (!form.checkValidity()) {
      fill(state, badge(['bad', '×', 'A setting cannot be read']));
      return;
    }

    superseded = new AbortController();
    const wanted = AbortSignal.any([signal, superseded.signal]);
    fill(state, badge(['plain', '…', 'Checking']));
    fill(outlet);
    await new Promise((resolve) => setTimeout(resolve, delay));
    try {
      const report = await validate(body(), wanted);
      settings.show(report);
      fill(state, badge(['good', '✓', 'Ready to solve']));
      fill(findings, ...summary(report));
    } catch (error) {
      if (!wanted.aborted) {
        fill(state, badge(['bad', '×', 'Not ready']));
        fill(findings, problemNotice(error));
        reading.openFor(error instanceof ApiError ? error.errors : []);
      }
    }
  }

  // The browser cannot point at a wrong field inside a closed section.
  form.addEventListener('invalid', (event) => /** @type {Element} */ (event.target).closest('details')?.setAttribute('open', ''), true);
  form.onsubmit = (event) => {
    event.preventDefault();
    return attempt(solve, outlet, async () => {
      const data = body();
      settings.addDefaultsTo(data);
      const job = await submit(data);
      if (!signal.aborted) {
        location.hash = jobLink(job.id);
      }
    });
  };
  void check(0);
  return form;
}

/** @param {ValidationReport} report */
function summary({ norms, relations, totalCost, totalSupport, budget, source, warnings }) {
  const related = relations.generalises + relations.exclusive + relations.substitutable;
  return [
    facts([
      ['Proposals', amount(norms)],
      ['Votes', totalSupport ? amount(totalSupport) : null],
      ['Cost of all', totalCost ? amount(totalCost) : null],
      ['Budget', amount(budget)],
      ['Relations', amount(related)],
      ...sourceFacts(source),
    ]),
    totalCost && budget === undefined ? hint('There is no overall budget yet. Set one below.') : null,
    warningNotice(warnings),
  ];
}
