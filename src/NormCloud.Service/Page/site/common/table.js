import { el } from './dom.js';

/** @import { Child } from './dom.js' */

/**
 * @template Row
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: Row) => Child} cell
 * @property {string} [className] "number" aligns its figures.
 */

/**
 * A table whose first column names each row. A stacked one turns its rows into blocks on a narrow screen.
 * @template Row
 * @param {(Column<Row> | false)[]} wanted
 * @param {Row[]} rows
 * @param {{stacked?: boolean}} [options]
 */
export function table(wanted, rows, { stacked = false } = {}) {
  const columns = wanted.filter((column) => column !== false);
  const heads = columns.map(({ title, className = '' }) => el('th', { scope: 'col', className }, title));
  // Row by row, since a printed table can have more of them than a call takes arguments.
  const body = el('tbody');
  for (const row of rows) {
    body.append(el('tr', {}, ...columns.map(({ title, cell, className = '' }, at) => {
      const element = at === 0 ? el('th', { scope: 'row', className }, cell(row)) : el('td', { className }, cell(row));
      element.dataset.title = title;
      return element;
    })));
  }

  return el('div', { className: 'table' },
    el('table', { className: stacked ? 'stacked' : '' }, el('thead', {}, el('tr', {}, ...heads)), body));
}
