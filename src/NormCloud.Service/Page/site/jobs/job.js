// Follows a job until it ends, then shows its result or says why there is none.
import { getInput, getResult, getStatus, getSuggestions } from '../common/api.js';
import { reword } from '../common/diagnostics.js';
import { el, fill, hint, show } from '../common/dom.js';
import { isUnfinished, waitFor } from '../common/waiting.js';
import { badge, nameOf, settingsLink, STATES } from '../common/words.js';
import { showResult } from '../result/result.js';
import { showReview } from '../review/review.js';

/**
 * @param {HTMLElement} main
 * @param {string} id
 * @param {string | undefined} proposal One to open.
 * @param {AbortSignal} signal
 */
export async function showJob(main, id, proposal, signal) {
  fill(main, el('p', { className: 'hint', role: 'status' }, 'Loading…'));
  let status = await getStatus(id, signal);
  if (isUnfinished(status)) {
    const progress = el('div');
    show(main, nameOf(status), el('div', { className: 'card' },
      status.kind === 'suggestions' && el('p', {}, 'Looking for related proposals.'),
      progress,
      hint('You can leave this page. The work goes on, and is listed under Earlier decisions.')));
    status = await waitFor(progress, status, signal);
  }

  if (!status.resultUrl) {
    show(main, nameOf(status), el('div', { className: 'card' },
      badge(STATES[status.state]),
      el('p', {}, status.error ? reword(status.error.message).text : 'It was stopped before it had a result.'),
      el('p', {}, el('a', { href: settingsLink(id) }, 'Change the settings and solve again'))));
  } else if (status.kind === 'suggestions') {
    const [job, { suggestions }] = await Promise.all([getInput(id, signal), getSuggestions(id, signal)]);
    showReview(main, status, job, suggestions, signal);
  } else {
    showResult(main, status, await getResult(id, signal), proposal, signal);
  }
}
