// Every proposal with its reason.
import { card, el, field, select } from '../common/dom.js';
import { amount, fold, searchFor } from '../common/format.js';
import { Pager } from '../common/pager.js';
import { whenPrinting } from '../common/printing.js';
import { table } from '../common/table.js';
import { badge, outcomeWords, titleOf } from '../common/words.js';

/** @import { Decision, Outcome, Result } from '../common/documents.js' */
/** @import { Proposals } from './proposals.js' */

const PAGE_ROWS = 25;

/**
 * @param {Result} result
 * @param {Proposals} proposals
 */
export function proposalTable({ decisions, groups }, proposals) {
  const hasVotes = decisions.some(({ support }) => support !== undefined);
  const hasCosts = decisions.some(({ cost }) => cost !== undefined);
  const search = el('input', { type: 'search', placeholder: 'Title or number' });
  const outcome = select([['', 'All'], ...outcomeOptions(decisions)]);
  const group = select([['', 'All']]);
  groups.forEach((entry) => group.append(el('option', { value: entry.group }, entry.group)));
  const order = select([['', 'As in the file']]);
  order.prepend(...(hasVotes ? [el('option', { value: 'support', selected: true }, 'Most votes')] : []));
  order.append(...(hasCosts ? [el('option', { value: 'cost' }, 'Highest cost')] : []));

  /** @type {Pager<Decision>} */
  const pager = new Pager(PAGE_ROWS, 'No proposal matches.', (page) => table([
    { title: 'Proposal', className: 'title', cell: ({ id }) => proposals.link(id) },
    hasVotes && { title: 'Votes', className: 'number', cell: ({ support }) => amount(support) },
    hasCosts && { title: 'Cost', className: 'number', cell: ({ cost }) => amount(cost) },
    { title: 'Outcome', className: 'outcome', cell: (decision) => badge(outcomeWords(decision.outcome)) },
    { title: 'Reason', className: 'reason', cell: reason },
  ], page, { stacked: true }));

  /** @type {string[] | undefined} */
  let texts;

  function filter() {
    const hasWords = searchFor(search.value);
    /** @param {number} at */
    const isFound = (at) => !search.value || hasWords((texts ??= decisions.map(({ id, title = '' }) => fold(`${id} ${title}`)))[at] ?? '');
    const matches = decisions.filter((decision, at) => (!outcome.value || decision.outcome === outcome.value)
      && (!group.value || decision.groups?.includes(group.value))
      && isFound(at));
    const key = order.value;
    if (key === 'support' || key === 'cost') {
      matches.sort((a, b) => (b[key] ?? 0) - (a[key] ?? 0));
    }

    pager.show(matches);
  }

  // The filters are not printed, and a part must not pass for the whole.
  const scope = el('p', { hidden: true });
  whenPrinting(scope, (printing) => {
    const chosen = [search.value, ...[outcome, group].map((list) => list.value && list.selectedOptions[0]?.text)].filter(Boolean);
    scope.hidden = !printing || chosen.length === 0;
    scope.textContent = `Of all ${amount(decisions.length)}, only those that match: ${chosen.join(', ')}.`;
  });

  const filters = el('div', { className: 'filters', role: 'search', oninput: filter },
    field('Search', search), field('Outcome', outcome), groups.length > 0 && field('Group', group), order.length > 1 && field('Order', order));
  filter();
  return card('Every proposal and its reason', filters, scope, pager.element);
}

/**
 * The sentence opens with the title, whole or cut short, which its row already shows.
 * @param {Decision} decision
 */
function reason(decision) {
  const cut = /^"(.*?)…"/s.exec(decision.text);
  const opening = cut && titleOf(decision).startsWith(cut[1] ?? '') ? cut[0] : `"${titleOf(decision)}"`;
  return decision.text.startsWith(opening) ? `It${decision.text.slice(opening.length)}` : decision.text;
}

/**
 * @param {Decision[]} decisions
 * @returns {[value: string, label: string][]}
 */
function outcomeOptions(decisions) {
  /** @type {Map<Outcome, number>} */
  const totals = new Map([['selected', 0]]);
  decisions.forEach(({ outcome }) => totals.set(outcome, (totals.get(outcome) ?? 0) + 1));
  return [...totals].map(([outcome, total]) => [outcome, `${outcomeWords(outcome)[2]} (${amount(total)})`]);
}
