// The ways to choose, each with what it favours.

/** @import { Completion, Options, Rule, RuleOutcome } from './documents.js' */

/** @type {Record<RuleOutcome['rule'], {name: string, favours: string}>} */
export const RULES = {
  'best-score': {
    name: 'Best total',
    favours: 'Gets the most votes out of the budget, which favours cheap proposals and can drop the most voted one.',
  },
  'most-votes-first': {
    name: 'Most votes first',
    favours: 'Goes down the list and skips what does not fit, which favours the most popular proposals, however costly.',
  },
  'most-votes-no-skip': {
    name: 'Most votes first, no skipping',
    favours: 'Stops at the first proposal that does not fit, which favours strict order over using all the money.',
  },
  'equal-shares': {
    name: 'Equal Shares',
    favours: 'Gives every voter an equal part of the budget, which favours fairness to minorities and small districts.',
  },
  'wide-reach': {
    name: 'Wide reach',
    favours: 'Gets the most votes while leaving no more voters with nothing than Equal Shares does, which favours reaching many.',
  },
  'cost-weighted': {
    name: 'Best total, by cost',
    favours: 'Puts the most money into what voters approved, which does not favour cheap proposals.',
  },
  official: {
    name: 'Official result',
    favours: 'The winners that the file marks.',
  },
};

/** @type {Rule[]} */
export const SELECTABLE_RULES = ['best-score', 'most-votes-first', 'most-votes-no-skip', 'equal-shares', 'wide-reach'];

/** @type {Completion} */
export const USUAL_COMPLETION = 'add-one-then-most-votes';

/** @type {Record<Completion, string>} */
export const COMPLETIONS = {
  'add-one-then-most-votes': 'Raise the shares, then go by most votes',
  'add-one': 'Raise the shares until nothing more fits',
  'add-one-to-overspend': 'Raise the shares until the budget would be overspent',
  none: 'Leave it unspent',
};

/** @param {Rule} rule */
export const usesShares = (rule) => rule === 'equal-shares' || rule === 'wide-reach';

/** @param {Rule} rule */
export const isCount = (rule) => rule !== 'best-score' && rule !== 'wide-reach';

/**
 * The options that put a job under a rule. They drop what the service refuses under it.
 * @param {Rule} rule
 * @param {Completion} [completion] Left as it is, if absent and the rule has one.
 * @returns {Options}
 */
export const optionsFor = (rule, completion) => ({
  rule,
  ...(usesShares(rule) ? completion && { completion } : { completion: null }),
  ...(rule !== 'best-score' && { alternatives: 0, breakTies: false }),
  ...(isCount(rule) && { engine: 'auto' }),
});
