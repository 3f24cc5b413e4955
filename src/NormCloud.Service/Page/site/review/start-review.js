import { suggest } from '../common/api.js';

const LARGE = 10_000;
const HUGE = 50_000;

/**
 * Has the service look for related pairs. The page loads them all, so a large vote gets fewer for each proposal.
 * @param {FormData} data The files and settings of a job.
 * @param {number} proposals
 */
export function startReview(data, proposals) {
  if (proposals > LARGE) {
    data.append('per-norm', proposals > HUGE ? '1' : '2');
  }

  return suggest(data);
}
