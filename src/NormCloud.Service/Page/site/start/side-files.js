// The files that may go with the proposals.
import { holding, LABELS } from '../common/controls.js';
import { button, disclosure, el, field, hint } from '../common/dom.js';
import { attach } from '../common/upload.js';

export class SideFiles {
  #parts = [
    sideFile('ballots', 'Who voted for what: a row for each vote, with the ballot’s number and the proposal’s. Nothing about a voter is kept.'),
    sideFile('relations', 'Answers that were downloaded from a review, or any table with the columns from, relation and to.'),
  ];

  element = disclosure('Add ballots or relations', el('div', { className: 'columns' }, ...this.#parts.map(({ element }) => element)));

  /** @param {FormData} data */
  async addTo(data) {
    for (const { part, input } of this.#parts) {
      if (input.files?.[0]) {
        await attach(data, part, input.files[0]);
      }
    }
  }
}

/**
 * @param {'ballots' | 'relations'} part
 * @param {string} note
 */
function sideFile(part, note) {
  const input = el('input', { type: 'file' });
  const remove = button(`Remove the ${part}`, () => {
    input.value = '';
    input.focus();
    input.dispatchEvent(new Event('change', { bubbles: true }));
  }, { className: 'link', hidden: true });
  input.onchange = () => {
    remove.hidden = !input.files?.length;
  };
  return { part, input, element: holding(part, el('div', { className: 'noted' }, field(LABELS[part], input), hint(note), remove)) };
}
