// Every proposal with its reason. Only one page of rows is ever in the document, which keeps large results quick.
import { button, card, el, field, fill, select } from '../common/dom.js';
import { amount, fold } from '../common/format.js';
import { table } from '../common/table.js';
import { badge, OUTCOMES, titleOf } from '../common/words.js';

/** @import { Decision, Result } from '../common/documents.js' */
/** @import { Proposals } from './proposals.js' */

const PAGE_ROWS = 25;

/**
 * @param {Result} result
 * @param {Proposals} proposals
 */
export function proposalTable({ decisions, groups }, proposals) {
  const hasVotes = decisions.some(({ support }) => support !== undefined);
  const hasCosts = decisions.some(({ cost }) => cost !== undefined);
  const search = el('input', { type: 'search', placeholder: 'Title or id' });
  const outcome = select([['', 'All'], ...outcomeOptions(decisions)]);
  const group = select([['', 'All']]);
  groups.forEach((entry) => group.append(el('option', { value: entry.group }, entry.group)));
  const order = select([['', 'As in the file']]);
  order.prepend(...(hasVotes ? [el('option', { value: 'support', selected: true }, 'Most votes')] : []));
  order.append(...(hasCosts ? [el('option', { value: 'cost' }, 'Highest cost')] : []));

  const rows = el('div');
  const position = el('span', { role: 'status' });
  const previous = button('Previous', () => turn(-1));
  const next = button('Next', () => turn(1));

  /** @type {string[] | undefined} */
  let texts;
  let matches = decisions;
  let first = 0;

  function filter() {
    const words = fold(search.value).split(/\s+/).filter(Boolean);
    /** @param {number} at */
    const hasWords = (at) => words.every((word) => (texts ??= decisions.map(({ id, title = '' }) => fold(`${id} ${title}`)))[at]?.includes(word));
    matches = decisions.filter((decision, at) => (!outcome.value || decision.outcome === outcome.value)
      && (!group.value || decision.groups?.includes(group.value))
      && hasWords(at));
    const key = order.value;
    if (key === 'support' || key === 'cost') {
      matches.sort((a, b) => (b[key] ?? 0) - (a[key] ?? 0));
    }

    first = 0;
    draw();
  }

  /** @param {number} pages */
  function turn(pages) {
    const target = first + pages * PAGE_ROWS;
    if (target >= 0 && target < matches.length) {
      first = target;
      draw();
    }
  }

  function draw() {
    const page = matches.slice(first, first + PAGE_ROWS);
    position.textContent = page.length === 0 ? 'No proposal matches.' : `${amount(first + 1)}–${amount(first + page.length)} of ${amount(matches.length)}`;
    previous.hidden = next.hidden = matches.length <= PAGE_ROWS;
    previous.ariaDisabled = String(first === 0);
    next.ariaDisabled = String(first + PAGE_ROWS >= matches.length);
    fill(rows, page.length > 0 && table([
      { title: 'Proposal', className: 'title', cell: ({ id }) => proposals.link(id) },
      hasVotes && { title: 'Votes', className: 'number', cell: ({ support }) => amount(support) },
      hasCosts && { title: 'Cost', className: 'number', cell: ({ cost }) => amount(cost) },
      { title: 'Outcome', className: 'outcome', cell: (decision) => badge(OUTCOMES[decision.outcome]) },
      { title: 'Reason', className: 'reason', cell: reason },
    ], page, { stacked: true }));
  }

  const filters = el('div', { className: 'filters', role: 'search', oninput: filter },
    field('Search', search), field('Outcome', outcome), groups.length > 0 && field('Group', group), order.length > 1 && field('Order', order));
  filter();
  return card('Every proposal and its reason', filters, el('div', { className: 'pager' }, position, previous, next), rows);
}

/**
 * The sentence opens with the title, which its row already shows.
 * @param {Decision} decision
 */
function reason(decision) {
  const opening = `"${titleOf(decision)}"`;
  return decision.text.startsWith(opening) ? `It${decision.text.slice(opening.length)}` : decision.text;
}

/**
 * @param {Decision[]} decisions
 * @returns {[value: string, label: string][]}
 */
function outcomeOptions(decisions) {
  return Object.entries(OUTCOMES).flatMap(([outcome, [, , words]]) => {
    const total = decisions.filter((decision) => decision.outcome === outcome).length;
    return total > 0 ? [[outcome, `${words} (${amount(total)})`]] : [];
  });
}
