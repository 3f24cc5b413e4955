// What the page calls the API's states and outcomes. Each has a sign and words, so that none rests on colour.
import { el } from './dom.js';
import { amount } from './format.js';

/** @import { Decision, JobStatus, Outcome, Representation, Source } from './documents.js' */
/** @typedef {[tone: 'good' | 'plain' | 'caution' | 'bad', sign: string, words: string]} Badge */

/** @type {Record<Outcome, Badge>} */
export const OUTCOMES = {
  selected: ['good', '✓', 'Selected'],
  'over-budget': ['caution', '○', 'No money left'],
  conflict: ['bad', '×', 'Incompatible'],
  covered: ['plain', '↑', 'Covered by a broader one'],
  'narrower-selected': ['plain', '↓', 'Narrower one selected'],
  substituted: ['plain', '≈', 'Equivalent selected'],
  'sibling-rule': ['plain', '…', 'Last part of a broader one'],
  'no-gain': ['plain', '=', 'Adds nothing'],
  forbidden: ['bad', '–', 'Ruled out'],
};

/** @type {Record<JobStatus['state'], Badge>} */
export const STATES = {
  queued: ['plain', '…', 'Waiting'],
  running: ['caution', '›', 'Solving'],
  succeeded: ['good', '✓', 'Finished'],
  failed: ['bad', '×', 'Failed'],
  canceled: ['plain', '–', 'Stopped'],
};

/** @type {Badge} */
export const WHAT_IF = ['caution', '?', 'What-if'];

/** @type {Record<Representation, string>} */
export const REPRESENTATIONS = {
  support: 'Its votes and those of the proposals it covers',
  inclusion: 'One, plus one for each proposal it covers',
  generalisation: 'Its share of the broadest proposal above it',
  unit: 'One',
  custom: 'The power stated in the file',
};

/** @param {Badge} words */
export const badge = ([tone, sign, words]) =>
  el('span', { className: `badge ${tone}` }, el('span', { ariaHidden: 'true' }, sign), words);

/**
 * What a selection's total representation is a count of.
 * @param {Representation} representation
 */
export const measure = (representation) => (representation === 'support' ? 'Votes represented' : 'Representation');

/** @param {Decision} decision */
export const titleOf = (decision) => decision.title ?? decision.id;

/** @param {JobStatus} job */
export const nameOf = (job) => job.name || 'Unnamed decision';

/** @param {string} id */
export const jobLink = (id) => `#/jobs/${encodeURIComponent(id)}`;

/**
 * @param {Source | undefined} source
 * @returns {[term: string, detail: string | undefined][]}
 */
export const sourceFacts = (source) => [
  ['Read as', source?.format],
  ['Columns used', Object.entries(source?.columns ?? {}).map(([name, header]) => `${name}: “${header}”`).join(', ')],
  ['Rows left out', Object.entries(source?.leftOut ?? {}).map(([reason, rows]) => `${amount(rows)} ${reason}`).join(', ')],
];
