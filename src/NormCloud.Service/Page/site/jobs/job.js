// Follows a job until it ends, then shows its result or says why there is none.
import { ApiError, cancel, getResult, getStatus } from '../common/api.js';
import { bar, el, facts, fill, hint, show } from '../common/dom.js';
import { score, seconds } from '../common/format.js';
import { actionButton, problemNotice } from '../common/notices.js';
import { badge, nameOf, STATES } from '../common/words.js';
import { showResult } from '../result/result.js';

/** @import { JobStatus } from '../common/documents.js' */

const FIRST_PAUSE_MS = 150;
const LONGEST_PAUSE_MS = 1000;

/**
 * @param {HTMLElement} main
 * @param {string} id
 * @param {string | undefined} proposal One to open.
 * @param {AbortSignal} signal
 */
export async function showJob(main, id, proposal, signal) {
  fill(main, el('p', { className: 'hint', role: 'status' }, 'Loading…'));
  const status = await follow(main, await getStatus(id, signal), signal);
  if (status.resultUrl) {
    showResult(main, status, await getResult(id, signal), proposal, signal);
  } else {
    show(main, nameOf(status), el('div', { className: 'card' }, badge(STATES[status.state]),
      el('p', {}, status.error?.message ?? 'It was stopped before solving began, so it has no result.')));
  }
}

/** @param {JobStatus} status */
const isUnfinished = ({ state }) => state === 'queued' || state === 'running';

/**
 * @param {HTMLElement} main
 * @param {JobStatus} status
 * @param {AbortSignal} signal
 */
async function follow(main, status, signal) {
  if (!isUnfinished(status)) {
    return status;
  }

  const state = el('p', { role: 'status' });
  const figures = el('div');
  const connection = el('div');
  const outlet = el('div');
  const stop = actionButton('Stop and keep the best so far', outlet, async () => {
    await cancel(status.id);
    stop.textContent = 'Stopping…';
  });
  show(main, nameOf(status), el('div', { className: 'card progress' },
    state, figures, connection, outlet, stop, hint('You can leave this page. The work goes on, and is listed under Earlier decisions.')));

  let announced = '';
  for (let pause = FIRST_PAUSE_MS; isUnfinished(status); pause = Math.min(pause * 1.5, LONGEST_PAUSE_MS)) {
    if (status.state !== announced) {
      announced = status.state;
      fill(state, badge(STATES[status.state]));
    }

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
function progressFigures({ progress }) {
  return progress ? [
    facts([['Best score so far', score(progress.bestScore)], ['No selection can exceed', score(progress.bound)], ['Time spent', seconds(progress.elapsedSeconds)]]),
    bar(progress.bestScore, progress.bound),
    hint('The selection is proved best when the two scores meet.'),
  ] : [];
}
