import { bar, el } from '../common/dom.js';
import { amount, count, money, nearness, percent, signed } from '../common/format.js';
import { RULES } from '../common/rules.js';
import { badge, measure, ruleOf } from '../common/words.js';

/** @import { Child } from '../common/dom.js' */
/** @import { Result } from '../common/documents.js' */

/** @param {Result} result */
export function verdict(result) {
  const rule = ruleOf(result);
  if (result.status === 'counted') {
    return [badge(['good', '✓', 'Counted']), el('span', {}, el('strong', {}, `${RULES[rule].name}. `), RULES[rule].favours)];
  }

  const rivals = rule === 'wide-reach' ? 'keeps the rules and serves as many voters as Equal Shares' : 'keeps the rules';
  const near = `Solving stopped early. This ${rivals}, and reaches at least ${nearness(result.score, result.bound)} of what is possible.`;
  return result.status === 'optimal'
    ? [badge(['good', '✓', 'Proved best']), el('span', {}, `No selection that ${rivals} does better.`)]
    : [badge(['caution', '!', 'Not proved best']), el('span', {}, near)];
}

/**
 * @param {Result} result
 * @param {boolean} hasVotes
 */
export function headline(result, hasVotes) {
  const { totals, settings, selected, decisions, source } = result;
  const { voters, votersServed = 0 } = totals;
  const cost = money(totals.cost, source?.currency);
  const places = settings.maxSelected ? `, with ${count(settings.maxSelected, 'place')}` : '';
  return el('dl', { className: 'headline' },
    figure('Selected', amount(selected.length), `of ${count(decisions.length, 'proposal')}${places}`, bar(selected.length, decisions.length)),
    settings.budget === undefined
      ? totals.cost > 0 && figure('Cost', cost, 'with no overall budget')
      : figure('Cost', cost, `of a budget of ${money(settings.budget, source?.currency)}`, bar(totals.cost, settings.budget)),
    figure(measure(settings.representation), amount(totals.representation), representedBy(result)),
    voters ? figure('Voters served', amount(votersServed), `of ${amount(voters)} get something`, bar(votersServed, voters)) : null,
    hasVotes && ruleOf(result) !== 'most-votes-first' && againstMostVotes(result));
}

/** @param {Result} result */
function representedBy({ decisions, settings, totals }) {
  const cast = decisions.reduce((votes, { support = 0 }) => votes + support, 0);
  // A part of two selected proposals counts for both, so the total can pass what was cast.
  return settings.representation === 'support' && totals.representation <= cast ? `of ${count(cast, 'vote')} cast` : 'by the selected proposals';
}

/** @param {Result} result */
function againstMostVotes({ totals, comparison, settings }) {
  const rival = comparison.mostVotesFirst.totals.representation;
  const lead = totals.representation - rival;
  const value = lead === 0 ? 'None' : rival > 0 ? signed(lead / rival, percent) : signed(lead);
  return figure('Difference', value, `in ${measure(settings.representation).toLowerCase()}, against most votes first`);
}

/**
 * @param {string} label
 * @param {string} value
 * @param {string} context
 * @param {Child} [picture]
 */
function figure(label, value, context, picture) {
  return el('div', { className: 'card' },
    el('dt', {}, label),
    el('dd', {}, el('strong', { className: value.length > 10 ? 'long' : '' }, value), el('span', { className: 'hint' }, context), picture));
}
