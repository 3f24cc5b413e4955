// Every relation, the file's own among them, with a way to remove each.
import { actions, button, card, el, field, select } from '../common/dom.js';
import { amount, fold, searchFor } from '../common/format.js';
import { Pager } from '../common/pager.js';
import { table } from '../common/table.js';
import { labelOf } from '../common/words.js';
import { RELATION_WORDS } from '../relations/relations-file.js';

/** @import { Ledger } from '../relations/ledger.js' */
/** @import { Entry } from '../relations/net.js' */
/** @typedef {Entry | {kind: 'unrelated', ids: string[]}} Row */

const PAGE_ROWS = 15;
const MOST_NAMED = 5;

/**
 * @param {Ledger} ledger
 * @param {(one: string, other: string) => void} ask
 * @param {() => void} changed
 */
export function relationList(ledger, ask, changed) {
  const search = el('input', { type: 'search', placeholder: 'Title or number' });
  const kind = select([['', 'All relations'], ...Object.entries(RELATION_WORDS)]);

  /** @param {string} id */
  const nameOf = (id) => labelOf(ledger.norms.get(id) ?? { id });

  /** @param {string[]} ids */
  const names = (ids) => el('span', {},
    ...ids.slice(0, MOST_NAMED).map((id) => el('span', { className: 'named' }, nameOf(id), ' ', el('span', { className: 'hint' }, `No. ${id}`))),
    ids.length > MOST_NAMED && `and ${amount(ids.length - MOST_NAMED)} more`);

  /** @param {Row} row */
  function controls(row) {
    const [one = '', other = ''] = row.ids;
    const which = `${nameOf(one)} and ${nameOf(other)}`;
    return actions(
      row.ids.length === 2 && button('Change', () => ask(one, other), { className: 'link', ariaLabel: `Change ${which}` }),
      row.kind !== 'unrelated' && button('Remove', () => {
        ledger.remove(row);
        changed();
        pager.element.focus({ preventScroll: true });
      }, { className: 'link', ariaLabel: `Remove ${which}` }));
  }

  /** @type {Pager<Row>} */
  const pager = new Pager(PAGE_ROWS, 'There are none.', (page) => table([
    { title: 'This', className: 'title', cell: ({ ids }) => names(ids.slice(0, 1)) },
    { title: 'Relation', cell: (row) => el('span', { className: 'badge' }, RELATION_WORDS[row.kind]) },
    { title: 'That', className: 'title', cell: ({ ids }) => names(ids.slice(1)) },
    { title: 'Edit', cell: controls },
  ], page, { stacked: true }));

  /** @returns {Row[]} Newest first. */
  function rows() {
    const matches = searchFor(search.value);
    /** @type {Row[]} */
    const all = kind.value === 'unrelated'
      ? [...ledger.decided.values()].filter(({ verdict }) => verdict === 'unrelated').map(({ from, to }) => ({ kind: 'unrelated', ids: [from, to] }))
      : [...ledger.net.entries].filter((entry) => !kind.value || entry.kind === kind.value);
    return all.filter(({ ids }) => !search.value || matches(fold(ids.map((id) => `${id} ${nameOf(id)}`).join(' ')))).reverse();
  }

  const filters = el('div', { className: 'filters', oninput: () => pager.show(rows()) }, field('Search the relations', search), field('Show', kind));
  return { element: card('Relations so far', filters, pager.element), draw: () => pager.update(rows()) };
}
