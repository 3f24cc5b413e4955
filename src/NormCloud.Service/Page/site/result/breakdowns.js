// The selection beside other ways to choose, by group and by value.
import { bar, card, el, hint } from '../common/dom.js';
import { amount, count, score } from '../common/format.js';
import { measure } from '../common/words.js';

/** @import { Result, Rival } from '../common/documents.js' */

const MOST_GROUPS = 200;
const MOST_UNSCROLLED = 6;

/** @param {Result} result */
export function comparisonCard(result) {
  const { mostVotesFirst, official } = result.comparison;
  /** @type {(label: string, rival: Rival) => Bar} */
  const row = (label, rival) => ({
    label,
    value: rival.totals.representation,
    details: [
      `${amount(rival.selected.length)} selected`,
      rival.totals.cost > 0 && `cost\u00a0${amount(rival.totals.cost)}`,
      result.settings.weights.representation < 1 && `score\u00a0${score(rival.score)}`,
      !rival.sound && 'breaks a rule or a budget of this decision',
    ],
  });
  return card(`${measure(result.settings.representation)}, compared`,
    bars([row('This selection', { ...result, sound: true }), row('Most votes first', mostVotesFirst), ...(official ? [row('Official winners', official)] : [])]),
    hint('Most votes first goes down the list by votes and skips what breaks a rule or does not fit. ',
      'Maximising the total favours cheap proposals and is not proportional; budgets per group limit what each can take.'));
}

/** @param {Result} result */
export function groupsCard({ groups, totals }) {
  const rows = groups.map(({ group, cost, budget, selected, norms }) => ({
    label: group,
    value: totals.cost > 0 ? cost : selected,
    details: [`${amount(selected)} of ${amount(norms)} selected`, budget !== undefined && `budget\u00a0${amount(budget)}`],
  })).sort((a, b) => b.value - a.value);
  return rows.length > 0 && card(totals.cost > 0 ? 'Spending per group' : 'Selected per group',
    bars(rows.slice(0, MOST_GROUPS)),
    groups.some(({ budget }) => budget !== undefined) && hint('The bars compare the groups with each other, not with their budgets.'),
    rows.length > MOST_UNSCROLLED && hint(`${count(rows.length, 'group')}${rows.length > MOST_GROUPS ? `, of which the first ${MOST_GROUPS} are shown` : ''}.`));
}

/** @param {Result} result */
export function valuesCard({ values }) {
  return values.length > 0 && card('Selected proposals that promote each value',
    bars(values.map(({ value, promotedBy, demotedBy }) => ({ label: value, value: promotedBy, details: [demotedBy > 0 && `harmed by ${amount(demotedBy)}`] }))),
    hint('The most preferred value comes first.'));
}

/** @typedef {{label: string, value: number, details: (string | false)[]}} Bar */

/** @param {Bar[]} rows */
function bars(rows) {
  const most = Math.max(...rows.map(({ value }) => value));
  return el('ul', rows.length > MOST_UNSCROLLED ? { className: 'bars scrolling', tabIndex: 0 } : { className: 'bars' },
    ...rows.map(({ label, value, details }) => el('li', {},
      el('span', {}, label, ' ', el('span', { className: 'hint' }, details.filter(Boolean).join(' · '))),
      el('strong', {}, amount(value)),
      bar(value, most))));
}
