// Finds any two proposals by search.
import { button, card, el, field, fill, hint } from '../common/dom.js';
import { amount, fold, searchFor } from '../common/format.js';
import { labelOf } from '../common/words.js';
import { particulars } from './pair.js';

/** @import { Norm } from '../common/documents.js' */

const MOST_LISTED = 8;

/**
 * @param {Norm[]} norms
 * @param {(one: string, other: string) => void} ask
 */
export function finderCard(norms, ask) {
  /** @type {{norm: Norm, heading: string, text: string}[] | undefined} */
  let index;

  /** @param {string} typed */
  function find(typed) {
    index ??= norms.map((norm) => ({ norm, heading: fold(`${norm.id} ${labelOf(norm)}`), text: fold(norm.description ?? '') }));
    const matches = searchFor(typed);
    const byId = index.filter(({ norm }) => norm.id === typed.trim());
    const byTitle = index.filter(({ heading }) => matches(heading));
    const byText = index.filter(({ heading, text }) => matches(`${heading} ${text}`));
    return [...new Set([...byId, ...byTitle, ...byText])].map(({ norm }) => norm);
  }

  const one = searchBox('Find this one', find);
  const other = searchBox('Find that one', find);
  const complaint = el('p', { className: 'refusal', role: 'status' });
  const compare = button('Put them side by side', () => {
    const first = one.picked();
    const second = other.picked();
    complaint.textContent = first === undefined || second === undefined || first === second ? 'Pick two different proposals, one on each side.' : '';
    if (first !== undefined && second !== undefined && first !== second) {
      ask(first, second);
    }
  });
  return card('Relate any two', el('div', { className: 'pair' }, one.element, other.element), compare, complaint);
}

/**
 * @param {string} label
 * @param {(typed: string) => Norm[]} find
 */
function searchBox(label, find) {
  const search = el('input', { type: 'search', placeholder: 'Words or number' });
  const list = el('div', { className: 'found', role: 'radiogroup', ariaLabel: `${label}: matches` });
  const note = hint();
  note.role = 'status';
  search.oninput = () => {
    const blank = search.value.trim() === '';
    const found = blank ? [] : find(search.value);
    fill(list, ...found.slice(0, MOST_LISTED).map((norm, at) => el('label', { className: 'choice' },
      el('input', { type: 'radio', name: label, value: norm.id, checked: at === 0 }),
      el('span', {}, labelOf(norm), ' ', el('span', { className: 'hint' }, particulars(norm))))));
    const more = found.length > MOST_LISTED ? `${amount(found.length - MOST_LISTED)} more match. Add a word to narrow them.` : '';
    note.textContent = !blank && found.length === 0 ? 'No proposal matches.' : more;
  };
  return {
    element: el('div', { className: 'noted' }, field(label, search), list, note),
    picked: () => /** @type {HTMLInputElement | null} */ (list.querySelector(':checked'))?.value,
  };
}
