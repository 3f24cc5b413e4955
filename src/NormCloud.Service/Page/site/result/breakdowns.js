// The selection beside other ways to choose, by group and by value.
import { bar, card, el, hint } from '../common/dom.js';
import { amount, score } from '../common/format.js';
import { table } from '../common/table.js';
import { measure } from '../common/words.js';

/** @import { Result, Rival } from '../common/documents.js' */

const MOST_GROUPS = 200;

/** @type {(text: string, part: number, whole: number) => HTMLElement} */
const barred = (text, part, whole) => el('span', { className: 'barred' }, text, bar(part, whole));

/** @param {Result} result */
export function comparisonCard(result) {
  const { mostVotesFirst, official } = result.comparison;
  /** @type {(Rival & {method: string})[]} */
  const rows = [
    { ...result, sound: true, method: 'This selection' },
    { ...mostVotesFirst, method: 'Most votes first' },
    ...(official ? [{ ...official, method: 'Official winners' }] : []),
  ];
  const most = Math.max(...rows.map(({ totals }) => totals.representation));
  return card('Compared with other ways to choose',
    table([
      { title: 'Method', cell: ({ method }) => method },
      { title: measure(result.settings.representation), className: 'wide labelled', cell: ({ totals }) => barred(amount(totals.representation), totals.representation, most) },
      { title: 'Selected', className: 'number', cell: ({ selected }) => amount(selected.length) },
      rows.some(({ totals }) => totals.cost > 0) && { title: 'Cost', className: 'number', cell: ({ totals }) => amount(totals.cost) },
      result.settings.weights.representation < 1 && { title: 'Score', className: 'number', cell: (row) => score(row.score) },
    ], rows, { stacked: true }),
    official?.sound === false && hint('The official winners break a rule or a budget of this decision.'),
    hint('Most votes first goes down the list by votes and skips what breaks a rule or does not fit. ',
      'Maximising the total favours cheap proposals and is not proportional; budgets per group keep a share for each.'));
}

/** @param {Result} result */
export function groupsCard({ groups, totals }) {
  const shown = groups.length > MOST_GROUPS ? groups.toSorted((a, b) => b.cost - a.cost).slice(0, MOST_GROUPS) : groups;
  const most = Math.max(...shown.map(({ cost }) => cost));
  const budgeted = groups.some(({ budget }) => budget !== undefined);
  return groups.length > 0 && card(totals.cost > 0 ? 'Spending per group' : 'Selected per group',
    el('div', { className: 'scrolling' }, table([
      { title: 'Group', cell: ({ group }) => group },
      totals.cost > 0 && { title: 'Cost', className: 'wide labelled', cell: ({ cost }) => barred(amount(cost), cost, most) },
      budgeted && { title: 'Budget', className: 'number', cell: ({ budget }) => amount(budget) || 'none' },
      { title: 'Selected', className: 'number', cell: ({ selected, norms }) => `${amount(selected)} of ${amount(norms)}` },
    ], shown, { stacked: true })),
    shown.length < groups.length && hint(`These are the ${MOST_GROUPS} that spend most, of ${amount(groups.length)} groups.`));
}

/** @param {Result} result */
export function valuesCard({ values, selected }) {
  return values.length > 0 && card('Values, most preferred first', el('div', { className: 'scrolling' }, table([
    { title: 'Value', cell: ({ value }) => value },
    { title: 'Selected proposals that promote it', className: 'wide labelled', cell: ({ promotedBy }) => barred(amount(promotedBy), promotedBy, selected.length) },
    values.some(({ demotedBy }) => demotedBy > 0) && { title: 'That harm it', className: 'number', cell: ({ demotedBy }) => amount(demotedBy) },
  ], values)));
}
