// The page's only way to the service: the public API that portals use.
import { askForKey, storedKey } from './key.js';

/** @import { Job, JobList, JobStatus, Patch, Problem, Result, Suggestion, ValidationReport } from './documents.js' */

/** A refusal by the service or, with status 0, a failure to reach it. */
export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {Problem} problem
   */
  constructor(status, problem) {
    super(problem.detail ?? problem.title ?? `The service answered with status ${status}.`);
    this.status = status;
    this.code = problem.code;
    this.errors = problem.errors ?? [];
  }

  get isPassing() {
    return this.status === 0 || this.status >= 502;
  }
}

/**
 * @param {string} path
 * @param {RequestInit & {headers?: Record<string, string>}} request
 * @returns {Promise<Response>}
 */
async function send(path, request) {
  const key = storedKey();
  const headers = { ...request.headers, ...(key && { Authorization: `Bearer ${key}` }) };
  const response = await fetch(`api/v1/${path}`, { ...request, headers }).catch(() => {
    request.signal?.throwIfAborted();
    throw new ApiError(0, { detail: request.body instanceof FormData
      ? 'The file could not be sent. If it has changed since you chose it, choose it again; otherwise check that the service is running.'
      : 'The service cannot be reached. Check the connection, and that it is running.' });
  });
  if (response.ok) {
    return response;
  }

  if (response.status === 401 && await askForKey(key)) {
    return send(path, request);
  }

  throw new ApiError(response.status, await response.json().catch(() => ({})));
}

/** @type {(...call: Parameters<typeof send>) => Promise<any>} */
const json = async (path, request) => (await send(path, request)).json();

/** @param {string} id */
const job = (id) => `jobs/${encodeURIComponent(id)}`;

/** @type {(body: FormData, signal: AbortSignal) => Promise<ValidationReport>} */
export const validate = (body, signal) => json('validate', { method: 'POST', body, signal });

/** @type {(body: FormData) => Promise<JobStatus>} */
export const submit = (body) => json('jobs', { method: 'POST', body });

/** @type {(body: FormData) => Promise<JobStatus>} */
export const suggest = (body) => json('suggestions', { method: 'POST', body });

/** @type {(id: string) => Promise<JobStatus>} */
export const compare = (id) => json(`${job(id)}/compare`, { method: 'POST' });

/** @type {(id: string, patch: Patch) => Promise<JobStatus>} */
export const whatIf = (id, patch) => json(`${job(id)}/what-if`,
  { method: 'POST', headers: { 'Content-Type': 'application/merge-patch+json' }, body: JSON.stringify(patch) });

/** @type {(nextLink: string | null, signal: AbortSignal) => Promise<JobList>} */
export const listJobs = (nextLink, signal) => json(`jobs${new URL(nextLink ?? '', location.origin).search}`, { signal });

/** @type {(id: string, signal: AbortSignal) => Promise<JobStatus>} */
export const getStatus = (id, signal) => json(job(id), { signal });

/** @type {(id: string, signal: AbortSignal) => Promise<Result>} */
export const getResult = (id, signal) => json(`${job(id)}/result`, { signal });

/** @type {(id: string, signal: AbortSignal) => Promise<{suggestions: Suggestion[]}>} */
export const getSuggestions = (id, signal) => json(`${job(id)}/result`, { signal });

/** @type {(id: string, signal: AbortSignal) => Promise<Job>} */
export const getInput = (id, signal) => json(`${job(id)}/input`, { signal });

/** @type {(id: string, part: string) => Promise<Blob>} */
export const getFile = async (id, part) => (await send(`${job(id)}/${part}`, {})).blob();

/** @type {(id: string, locale: string, ballots: boolean) => Promise<Response>} */
export const publish = (id, locale, ballots) => send(`${job(id)}/publish?locale=${locale}&ballots=${ballots}`, { method: 'POST' });

/** @param {string} id */
export const withdraw = (id) => send(`${job(id)}/publish`, { method: 'DELETE' });

/** @param {string} id */
export const cancel = (id) => send(`${job(id)}/cancel`, { method: 'POST' });

/** @param {string} id */
export const erase = (id) => send(job(id), { method: 'DELETE' });
