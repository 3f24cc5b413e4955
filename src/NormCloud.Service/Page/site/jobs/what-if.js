import { whatIf } from '../common/api.js';
import { shorten } from '../common/format.js';
import { jobLink, nameOf } from '../common/words.js';

/** @import { JobStatus } from '../common/documents.js' */

/**
 * Solves a changed copy of a job and goes to it. Its name says how it differs, so that
 * neither it nor its downloads can pass for the decision itself.
 * @param {JobStatus} job
 * @param {string} difference
 * @param {object} patch
 */
export async function tryWhatIf(job, difference, patch) {
  const copy = await whatIf(job.id, { ...patch, name: `${shorten(nameOf(job), 120)}, ${difference}` });
  location.hash = jobLink(copy.id);
}
