// What the page calls the API's states and outcomes. Each has a sign and words, so that none rests on colour.
import { el } from './dom.js';
import { amount } from './format.js';

/** @import { JobStatus, Norm, Outcome, Representation, Result, Source } from './documents.js' */
/** @typedef {[tone: 'good' | 'plain' | 'caution' | 'bad', sign: string, words: string]} Badge */

/** @type {Record<Outcome, Badge>} */
const OUTCOMES = {
  selected: ['good', '✓', 'Selected'],
  'over-budget': ['caution', '○', 'No money left'],
  conflict: ['bad', '×', 'Incompatible'],
  covered: ['plain', '↑', 'Covered by a broader one'],
  'narrower-selected': ['plain', '↓', 'Narrower one selected'],
  substituted: ['plain', '≈', 'Duplicate selected'],
  'sibling-rule': ['plain', '…', 'Last part of a broader one'],
  'no-gain': ['plain', '=', 'Adds nothing'],
  forbidden: ['bad', '–', 'Ruled out'],
  'below-minimum': ['caution', '<', 'Too few votes'],
  'no-place-left': ['caution', '○', 'No place left'],
  'no-support': ['plain', '0', 'No votes'],
  'count-ended': ['caution', '○', 'The count had ended'],
  'backers-short': ['caution', '○', 'Its voters’ shares ran out'],
};

/**
 * @param {Outcome} outcome One that a later service adds is at least known to have lost.
 * @returns {Badge}
 */
export const outcomeWords = (outcome) => OUTCOMES[outcome] ?? ['plain', '○', 'Not selected'];

/** @type {Record<JobStatus['state'], Badge>} */
export const STATES = {
  queued: ['plain', '…', 'Waiting'],
  running: ['caution', '›', 'Working'],
  succeeded: ['good', '✓', 'Finished'],
  failed: ['bad', '×', 'Failed'],
  canceled: ['plain', '–', 'Stopped'],
};

/** @type {Badge} */
export const REVISED = ['plain', '↻', 'Revised'];

/** @type {Badge} */
export const REVIEW = ['plain', '≈', 'Review of relations'];

/** @type {Record<Representation, string>} */
export const REPRESENTATIONS = {
  support: 'Its votes and those of the proposals it covers',
  'cost-weighted': 'Its votes times its cost',
  inclusion: 'One, plus one for each proposal it covers',
  generalisation: 'Its share of the broadest proposal above it',
  unit: 'One',
  custom: 'The power stated in the file',
};

/** @type {Record<Representation, string>} */
const MEASURES = {
  support: 'Votes represented',
  'cost-weighted': 'Votes times cost',
  inclusion: 'Proposals represented',
  generalisation: 'Broad aims represented',
  unit: 'Proposals counted',
  custom: 'Power represented',
};

const DUTIES = { obligation: 'must', permission: 'may', prohibition: 'must not' };

/** What a table's column can hold, by the name that the service gives it. */
export const COLUMNS = new Map([
  ['id', 'Ids'],
  ['title', 'Titles'],
  ['description', 'Descriptions'],
  ['support', 'Votes'],
  ['cost', 'Costs'],
  ['groups', 'Districts or other groups'],
  ['state', 'States, such as rejected'],
  ['eligibility', 'Eligibility'],
  ['officialWinner', 'Official winners'],
  ['url', 'Links'],
  ['latitude', 'Latitudes'],
  ['longitude', 'Longitudes'],
  ['withdrawn', 'Withdrawals'],
  ['retired', 'Retirements'],
  ['amendment', 'Amendments'],
  ['feasibility', 'Feasibility'],
  ['inForce', 'Already in force'],
  ['promotes', 'Values promoted'],
  ['demotes', 'Values harmed'],
  ['generalises', 'Includes'],
  ['generalisedBy', 'Is included in'],
  ['exclusive', 'Cannot be done with'],
  ['substitutable', 'Is the same as'],
  ['power', 'Powers'],
  ['operator', 'Must, may or must not'],
  ['addressee', 'Who is addressed'],
  ['action', 'Actions'],
]);

/** @param {Badge} words */
export const badge = ([tone, sign, words]) =>
  el('span', { className: `badge ${tone}` }, el('span', { ariaHidden: 'true' }, sign), words);

/**
 * What a selection's total representation is a count of.
 * @param {Representation} representation
 */
export const measure = (representation) => MEASURES[representation];

/** @param {{id: string, title?: string}} proposal */
export const titleOf = (proposal) => proposal.title ?? proposal.id;

/**
 * What the service calls a norm of a job in its results.
 * @param {Norm} norm
 */
export function labelOf({ id, title, operator, addressee = 'everyone', action }) {
  const duty = action && operator ? `${addressee} ${DUTIES[operator]} ${action}` : action;
  return title?.trim() || duty || id;
}

/** @param {Result} result */
export const ruleOf = (result) => result.settings.rule ?? 'best-score';

/** @param {JobStatus} job */
export const nameOf = (job) => job.name || 'Unnamed decision';

/** @param {string} id */
export const jobLink = (id) => `#/jobs/${encodeURIComponent(id)}`;

/**
 * @param {string} id
 * @param {string} [control] One to go to.
 */
export const settingsLink = (id, control) => `#/settings/${encodeURIComponent(id)}${control ? `/${control}` : ''}`;

/**
 * @param {Source | undefined} source
 * @returns {[term: string, detail: string | undefined][]}
 */
export const sourceFacts = (source) => [
  ['Read as', source?.format.replace(/^(csv|tsv|json)$|^./, (start) => start.toUpperCase())],
  ['Columns used', Object.entries(source?.columns ?? {})
    .map(([name, header]) => `${(COLUMNS.get(name) ?? name).toLowerCase()} from “${header}”`)
    .join(', ')],
  ['Rows left out', Object.entries(source?.leftOut ?? {}).map(([reason, rows]) => `${amount(rows)} ${reason}`).join(', ')],
];
