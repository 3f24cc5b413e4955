// Follows a job until it ends, and shows how it is getting on.
import { ApiError, cancel, getStatus } from './api.js';
import { bar, el, facts, fill, hint } from './dom.js';
import { amount, nearness, seconds } from './format.js';
import { actionButton, problemNotice } from './notices.js';
import { badge, STATES } from './words.js';

/** @import { JobStatus } from './documents.js' */

const FIRST_PAUSE_MS = 150;
const LONGEST_PAUSE_MS = 1000;

/** @param {JobStatus} status */
export const isUnfinished = ({ state }) => state === 'queued' || state === 'running';

/**
 * @param {HTMLElement} place Where its progress shows.
 * @param {JobStatus} status
 * @param {AbortSignal} signal
 */
export async function waitFor(place, status, signal) {
  const state = el('p', { role: 'status' });
  const figures = el('div');
  const connection = el('div');
  const outlet = el('div');
  const stop = actionButton('Stop', outlet, async () => {
    await cancel(status.id);
    stop.dataset.pressed = '';
  });
  fill(place, el('div', { className: 'stack progress' }, state, figures, connection, outlet, stop));

  let announced = '';
  for (let pause = FIRST_PAUSE_MS; isUnfinished(status); pause = Math.min(pause * 1.5, LONGEST_PAUSE_MS)) {
    const ahead = queueWords(status);
    if (status.state + ahead !== announced) {
      announced = status.state + ahead;
      fill(state, badge(STATES[status.state]), ' ', ahead);
    }

    stop.textContent = 'pressed' in stop.dataset ? 'Stopping…' : hasSelection(status) ? 'Stop and keep the best so far' : 'Stop';
    fill(figures, ...progressFigures(status));
    await new Promise((resolve) => setTimeout(resolve, pause));
    try {
      status = await getStatus(status.id, signal);
      fill(connection);
    } catch (error) {
      if (!(error instanceof ApiError && error.isPassing)) {
        throw error;
      }

      if (!connection.hasChildNodes()) {
        fill(connection, problemNotice(`${error.message} This page keeps trying.`));
      }
    }
  }

  return status;
}

/** @param {JobStatus} status */
export const queueWords = ({ jobsAhead }) =>
  (jobsAhead ? `${amount(jobsAhead)} of your portal’s jobs ${jobsAhead === 1 ? 'is' : 'are'} ahead of it.` : '');

/** @param {JobStatus} status */
const hasSelection = ({ progress }) => (progress?.bound ?? 0) > 0;

/** @param {JobStatus} status */
function progressFigures(status) {
  const { progress } = status;
  return progress && hasSelection(status) ? [
    facts([
      ['The best so far reaches at least', `${nearness(progress.bestScore, progress.bound)} of what is possible`],
      ['Time spent', seconds(progress.elapsedSeconds)],
    ]),
    bar(progress.bestScore, progress.bound),
    hint('At 100% the selection is proved best.'),
  ] : [];
}
