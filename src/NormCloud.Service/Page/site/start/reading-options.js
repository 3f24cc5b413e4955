import { disclosure, el, field, select } from '../common/dom.js';

/** @import { Diagnostic } from '../common/documents.js' */

/** What settles a file that cannot be read as it stands. Each label names its option, as the errors do. */
export class ReadingOptions {
  #relations = el('input', { type: 'file' });

  /** @type {[option: string, label: string, control: HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement][]} */
  #options = [
    ['decimal-mark', 'What 1.200 means', select([['', 'Work it out'], ['comma', '1200: the decimal mark is a comma'], ['point', '1.2: the decimal mark is a point']])],
    ['missing-cost', 'Rows without a cost', select([['', 'Report them'], ['zero', 'Count them as zero'], ['leave-out', 'Leave them out']])],
    ['language', 'Translation', el('input', { placeholder: 'ca' })],
    ['sheet', 'Sheet, or file in a zip', el('input')],
    ['encoding', 'Encoding', el('input', { placeholder: 'windows-1250' })],
    ['column', 'Columns, one a line', el('textarea', { rows: 2, placeholder: 'cost=Importe' })],
    ['where', 'Only rows with', el('textarea', { rows: 2, placeholder: 'Year=2027' })],
  ];

  element = disclosure('Add a file of relations, or change how the file is read', el('div', { className: 'fields' },
    field('Relations: from, relation, to', this.#relations),
    ...this.#options.map(([option, label, control]) => field(el('span', {}, `${label} `, el('code', { className: 'hint' }, `--${option}`)), control))));

  /** @param {() => void} changed */
  constructor(changed) {
    this.element.onchange = changed;
  }

  /** @param {FormData} data */
  addTo(data) {
    for (const [option, , control] of this.#options) {
      control.value.split('\n').filter((line) => line.trim()).forEach((line) => data.append(option, line));
    }

    for (const file of this.#relations.files ?? []) {
      data.append('relations', file);
    }
  }

  /** @param {Diagnostic[]} errors */
  openFor(errors) {
    this.element.open ||= errors.some(({ message }) => this.#options.some(([option]) => message.includes(`--${option}`)));
  }
}
