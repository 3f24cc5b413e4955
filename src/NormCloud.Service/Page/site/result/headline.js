import { bar, el } from '../common/dom.js';
import { amount, count, percent, score, signed } from '../common/format.js';
import { badge, measure } from '../common/words.js';

/** @import { Child } from '../common/dom.js' */
/** @import { Result } from '../common/documents.js' */

/** @param {Result} result */
export function verdict(result) {
  return result.status === 'optimal'
    ? [badge(['good', '✓', 'Proved best']), el('span', {}, 'No selection that keeps the rules scores higher.')]
    : [badge(['caution', '!', 'Not proved best']), el('span', {}, `Solving stopped early. This keeps every rule and scores ${score(result.score)}; none can exceed ${score(result.bound)}.`)];
}

/**
 * @param {Result} result
 * @param {boolean} hasVotes
 */
export function headline(result, hasVotes) {
  const { totals, settings, selected, decisions } = result;
  const rival = result.comparison.mostVotesFirst.totals.representation;
  const lead = totals.representation - rival;
  return el('dl', { className: 'headline' },
    figure('Selected', amount(selected.length), `of ${count(decisions.length, 'proposal')}`, bar(selected.length, decisions.length)),
    settings.budget === undefined
      ? totals.cost > 0 && figure('Cost', amount(totals.cost), 'with no overall budget')
      : figure('Cost', amount(totals.cost), `of a budget of ${amount(settings.budget)}`, bar(totals.cost, settings.budget)),
    figure(measure(settings.representation), amount(totals.representation), `for a score of ${score(result.score)}`),
    hasVotes && figure('Against most votes first',
      lead === 0 ? 'Level' : rival > 0 ? signed(lead / rival, percent) : signed(lead),
      `in ${measure(settings.representation).toLowerCase()}`));
}

/**
 * @param {string} label
 * @param {string} value
 * @param {string} context
 * @param {Child} [picture]
 */
function figure(label, value, context, picture) {
  return el('div', { className: 'card' },
    el('dt', {}, label), el('dd', {}, el('strong', { className: value.length > 12 ? 'long' : '' }, value), el('span', { className: 'hint' }, context), picture));
}
