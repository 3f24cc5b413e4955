// The settings of a job that the service holds: a result's, to solve it again, or a review's, to solve it with its decisions.
import { getInput, getStatus, whatIf } from '../common/api.js';
import { goTo, isControl } from '../common/controls.js';
import { el, fill, show } from '../common/dom.js';
import { count, shorten } from '../common/format.js';
import { attach } from '../common/upload.js';
import { waitFor } from '../common/waiting.js';
import { jobLink, nameOf } from '../common/words.js';
import { Ledger } from '../relations/ledger.js';
import { JobForm } from './job-form.js';
import { merged } from './patches.js';
import { Settings } from './settings.js';

/** @import { JobStatus, Patch, Relations } from '../common/documents.js' */

/**
 * An official goes back and forth between a review and its result, and should set the budget only once.
 * @type {{id: string, settings: Settings} | undefined}
 */
let ofReview;

/**
 * @param {HTMLElement} main
 * @param {string} id
 * @param {string | undefined} control One to go to.
 * @param {AbortSignal} signal
 */
export async function showStoredSettings(main, id, control, signal) {
  fill(main, el('p', { className: 'hint', role: 'status' }, 'Loading…'));
  const [status, job] = await Promise.all([getStatus(id, signal), getInput(id, signal)]);
  const ledger = status.kind === 'suggestions' ? new Ledger(status, job) : undefined;
  const { added = 0, removed = 0 } = ledger?.difference ?? {};
  const relations = added + removed > 0 ? ledger?.relations : undefined;
  const settings = ofReview?.id === id ? ofReview.settings : new Settings(nameOf(status), job, ledger !== undefined);
  if (ledger) {
    ofReview = { id, settings };
  }

  const form = new JobForm(settings, {
    async bodyUnder(patch) {
      const data = new FormData();
      await attach(data, 'file', new File([JSON.stringify(merged(job, { ...patch, ...(relations && { relations }) }))], 'job.json'));
      return data;
    },
    solve: (patch, progress) => (relations
      ? solveBothWays(status, { ...patch, name: settings.name, options: { ...job.options, ...patch.options } }, relations, progress, signal)
      : whatIf(id, patch)),
  }, {});

  const reviewed = `Your review adds ${count(added, 'relation')}${removed > 0 ? ` and removes ${removed}` : ''}. `;
  show(main, ledger ? `Solve ${nameOf(status)}` : `Change ${nameOf(status)}`,
    el('p', { className: 'lead' },
      ledger ? reviewed : 'The result that you came from stays as it is, and the new one shows what changed. ',
      el('a', { href: jobLink(id) }, ledger ? 'Back to the review' : 'Back to the result')),
    form.element);
  await form.check();
  if (isControl(control) && !signal.aborted) {
    goTo(control);
  }
}

/**
 * Solves without the reviewed relations and then with them, so that the second result shows what they alone changed.
 * @param {JobStatus} review
 * @param {Patch & {name: string}} patch With all the options, edited or not.
 * @param {Relations} relations
 * @param {HTMLElement} place
 * @param {AbortSignal} signal
 */
async function solveBothWays(review, patch, relations, place, signal) {
  const bare = { ...patch.options, sweep: [], alternatives: 0 };
  const baseline = await whatIf(review.id, { ...patch, name: `${shorten(patch.name, 120)}, without the reviewed relations`, options: bare });
  const progress = el('div');
  fill(place, el('p', {}, 'Solving without your relations first, to show what they change. Stay on this page.'), progress);
  try {
    await waitFor(progress, baseline, signal);
  } finally {
    fill(place);
  }

  const { sweep = [], alternatives = 0 } = patch.options ?? {};
  return whatIf(baseline.id, { name: patch.name, relations, options: { sweep, alternatives } });
}
