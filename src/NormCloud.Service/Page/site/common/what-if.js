import { whatIf } from './api.js';
import { shorten } from './format.js';
import { jobLink, nameOf } from './words.js';

/** @import { JobStatus, Patch } from './documents.js' */

/**
 * Solves a changed copy of a job and goes to it. Its name says how it differs, so that
 * neither it nor its downloads can pass for the decision itself.
 * @param {JobStatus} job
 * @param {string} difference
 * @param {Patch} patch
 */
export async function tryWhatIf(job, difference, patch) {
  const copy = await whatIf(job.id, { ...patch, name: `${shorten(nameOf(job), 120)}, ${difference}` });
  location.hash = jobLink(copy.id);
}
