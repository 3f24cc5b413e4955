// The ways in which a result leaves the page, and how long the service keeps it.
import { getFile } from '../common/api.js';
import { actions, button, card, el, hint } from '../common/dom.js';
import { save } from '../common/download.js';
import { moment } from '../common/format.js';
import { actionButton } from '../common/notices.js';
import { nameOf } from '../common/words.js';

/** @import { JobStatus } from '../common/documents.js' */

/**
 * A plain link could not carry the key, so the file is fetched first.
 * @param {JobStatus} job
 * @param {HTMLElement} outlet
 * @returns {(label: string, part: string, ending: string) => HTMLElement}
 */
export const downloadsOf = (job, outlet) => (label, part, ending) =>
  actionButton(label, outlet, async () => save(await getFile(job.id, part), nameOf(job) + ending));

/** @param {JobStatus} job */
export function sharingCard(job) {
  const outlet = el('div');
  const download = downloadsOf(job, outlet);
  const element = card('Share this result',
    actions(
      download('Download CSV', 'result?format=csv', '.csv'),
      download('Download xlsx', 'result?format=xlsx', '.xlsx'),
      button('Print', () => print())),
    outlet,
    job.expiresAt && hint(`The service erases this decision on ${moment(job.expiresAt)}. Download what you need to keep.`));
  element.classList.add('sharing');
  return element;
}
