// The selection beside most votes first and the official winners, by group and by value.
import { compare } from '../common/api.js';
import { bar, card, el, hint } from '../common/dom.js';
import { amount, count, money } from '../common/format.js';
import { actionButton } from '../common/notices.js';
import { Pager } from '../common/pager.js';
import { RULES } from '../common/rules.js';
import { jobLink, measure, ruleOf } from '../common/words.js';

/** @import { JobStatus, Result, Rival } from '../common/documents.js' */
/** @typedef {{label: string, value: number, details: (string | false)[]}} Bar */

const PAGE_BARS = 60;
const MOST_IN_ONE_COLUMN = 8;

/**
 * @param {Result} result
 * @param {JobStatus} job
 */
export function comparisonCard(result, job) {
  const { mostVotesFirst, official } = result.comparison;
  const rule = ruleOf(result);
  /** @type {(label: string, rival: Rival) => Bar} */
  const row = (label, rival) => ({
    label,
    value: rival.totals.representation,
    details: [
      `${amount(rival.selected.length)} selected`,
      rival.totals.cost > 0 && `cost\u00a0${money(rival.totals.cost, result.source?.currency)}`,
      !rival.sound && 'breaks a rule or a budget of this decision',
    ],
  });
  const rows = [
    row('This selection', { ...result, sound: true }),
    ...(rule === 'most-votes-first' ? [] : [row('Most votes first', mostVotesFirst)]),
    ...(official ? [row('Official winners', official)] : []),
  ];
  const outlet = el('div');
  return card(`${measure(result.settings.representation)}, compared`,
    bars(rows, largest(rows)),
    hint(`This selection is by the rule “${RULES[rule].name}”. ${RULES[rule].favours}`),
    actionButton('Compare all the rules', outlet, async () => {
      location.hash = jobLink((await compare(job.id)).id);
    }),
    outlet);
}

/** @param {Result} result */
export function groupsCard({ groups, totals, decisions, source }) {
  if (groups.length === 0) {
    return null;
  }

  const rows = groups.map(({ group, cost, budget, selected, norms }) => ({
    label: group,
    value: totals.cost > 0 ? cost : selected,
    details: [`${amount(selected)} of ${amount(norms)} selected`, budget !== undefined && `budget\u00a0${money(budget, source?.currency)}`],
  })).sort((a, b) => b.value - a.value);
  const overlapping = decisions.filter((decision) => (decision.groups?.length ?? 0) > 1).length;
  const ungrouped = decisions.filter((decision) => decision.outcome === 'selected' && !decision.groups).length;
  const most = largest(rows);

  /** @type {Pager<Bar>} */
  const pager = new Pager(PAGE_BARS, '', (page) => bars(page, most));
  pager.show(rows);
  const element = card(totals.cost > 0 ? 'Spending per group' : 'Selected per group',
    overlapping > 0 && el('p', {}, el('strong', {}, 'These groups overlap. '),
      `${count(overlapping, 'proposal')} ${overlapping === 1 ? 'is' : 'are'} in several, and a selected one counts in full in each. `,
      'So the bars do not add up to the total.'),
    rows.length > PAGE_BARS ? pager.element : bars(rows, most),
    ungrouped > 0 && hint(`Selected and in no group: ${amount(ungrouped)}.`),
    groups.some(({ budget }) => budget !== undefined) && hint('The bars compare the groups with each other, not with their budgets.'));
  element.classList.toggle('wide', rows.length > MOST_IN_ONE_COLUMN);
  return element;
}

/** @param {Result} result */
export function valuesCard({ values }) {
  const rows = values.map(({ value, promotedBy, demotedBy }) => ({
    label: value,
    value: promotedBy,
    details: [demotedBy > 0 && `harmed by ${amount(demotedBy)}`],
  }));
  return rows.length > 0 && card('Selected proposals that promote each value',
    bars(rows, largest(rows)),
    hint('The values that count most come first.'));
}

/** @param {Bar[]} rows */
const largest = (rows) => rows.reduce((most, { value }) => Math.max(most, value), 0);

/**
 * @param {Bar[]} rows
 * @param {number} most
 */
function bars(rows, most) {
  return el('ul', { className: 'bars' }, ...rows.map(({ label, value, details }) => el('li', {},
    el('span', {}, label, ' ', el('span', { className: 'hint' }, details.filter(Boolean).join(' · '))),
    el('strong', {}, amount(value)),
    bar(value, most))));
}
