// What settles a file that cannot be read as it stands.
import { holding, LABELS } from '../common/controls.js';
import { button, disclosure, el, field, hint, select } from '../common/dom.js';
import { COLUMNS } from '../common/words.js';

/** @import { Control } from '../common/controls.js' */

export class ReadingOptions {
  /** @type {[Control, HTMLInputElement | HTMLSelectElement][]} */
  #options = [
    ['decimal-mark', select([['', 'Work it out'], ['comma', '1200: a comma comes before cents'], ['point', '1.2: a point comes before cents']])],
    ['missing-cost', select([['', 'Report them'], ['zero', 'Count them as free'], ['leave-out', 'Leave them out']])],
    ['long-text', select([['', 'Report them'], ['cut', 'Cut them short']])],
    ['sheet', el('input')],
    ['language', el('input', { placeholder: 'Such as ca or es' })],
    ['encoding', el('input', { placeholder: 'Such as windows-1250' })],
  ];

  #columns = new Rows('column', 'Name another column', () => [
    field('What it holds', select([...COLUMNS])),
    field('Heading of that column', el('input')),
  ]);

  #skipped = new Rows('skip-column', 'Leave another unread', () => [field('Leave unread the column of', select([['', 'Nothing'], ...COLUMNS]))]);

  #filters = new Rows('where', 'Add a condition', () => [field('Under the heading', el('input')), field('The cell must say', el('input'))]);

  element = disclosure('Change how the file is read', el('div', { className: 'stack' },
    el('div', { className: 'fields' }, ...this.#options.map(([control, input]) => holding(control, field(LABELS[control], input)))),
    this.#columns.element,
    hint('To add up two columns of votes, join their headings with a plus sign: Online+Paper.'),
    this.#skipped.element,
    this.#filters.element));

  /** @param {FormData} data */
  addTo(data) {
    this.#options.filter(([, { value }]) => value.trim()).forEach(([control, { value }]) => data.append(control, value));
    this.#columns.values.filter(([, heading]) => heading).forEach(([name, heading]) => data.append('column', `${name}=${heading}`));
    this.#skipped.values.filter(([name]) => name).forEach(([name]) => data.append('column', `${name}=`));
    this.#filters.values.filter((row) => row.every(Boolean)).forEach(([heading, text]) => data.append('where', `${heading}=${text}`));
  }
}

/** A row of fields that can be repeated. */
class Rows {
  #rows = el('div', { className: 'stack' });

  /**
   * @param {Control} control
   * @param {string} more
   * @param {() => HTMLElement[]} fields
   */
  constructor(control, more, fields) {
    const add = () => this.#rows.appendChild(el('div', { className: 'fields' }, ...fields()));
    add();
    this.element = holding(control, el('fieldset', {}, el('legend', {}, LABELS[control]), this.#rows,
      button(more, () => inputsOf(add())[0]?.focus(), { className: 'link' })));
  }

  get values() {
    return [...this.#rows.children].map((row) => inputsOf(row).map(({ value }) => value.trim()));
  }
}

/** @param {Element} row */
const inputsOf = (row) => /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([...row.querySelectorAll('input, select')]);
