import { amountInput, checkedField, readAmount, writeAmount } from '../common/amount-input.js';
import { holding, LABELS } from '../common/controls.js';
import { disclosure, el, field, hint } from '../common/dom.js';
import { fold, searchFor } from '../common/format.js';
import { Pager } from '../common/pager.js';

/** @import { Patch, ValidationReport } from '../common/documents.js' */

const PAGE_FIELDS = 48;

/** A budget for each group, however many there are. */
export class GroupBudgets {
  /** @type {string[]} */
  #names = [];

  /** @type {Map<string, number>} */
  #stated = new Map();

  /**
   * Made when first shown.
   * @type {Map<string, {input: HTMLInputElement, element: HTMLElement, edited: boolean}>}
   */
  #fields = new Map();

  #search = el('input', { type: 'search', oninput: () => this.#list() });
  #finder = field('Find a group', this.#search);

  /** @type {Pager<string>} */
  #pager = new Pager(PAGE_FIELDS, 'No group matches.', (names) => el('div', { className: 'fields' }, ...names.map((name) => this.#fieldOf(name))));

  element = holding('group-budget', disclosure(LABELS['group-budget'], el('div', { className: 'stack' },
    hint('Groups can overlap. A proposal that is in several counts in full against the budget of each.'), this.#finder, this.#pager.element)));

  constructor() {
    this.element.hidden = true;
  }

  /** @param {ValidationReport} report */
  show({ groups = [], groupBudgets = {}, totalCost }) {
    this.#stated = new Map(Object.entries(groupBudgets));
    const names = [...new Set([...(totalCost ? groups : []), ...this.#stated.keys()])];
    if (JSON.stringify(names) !== JSON.stringify(this.#names)) {
      this.#names = names;
      this.element.hidden = names.length === 0;
      this.#finder.hidden = names.length <= PAGE_FIELDS;
      this.#list();
    }

    for (const [name, { input, edited }] of this.#fields) {
      if (!edited) {
        input.value = writeAmount(this.#stated.get(name));
      }
    }
  }

  /** A field on another page is not in the form, so the form cannot refuse it. This brings it back. */
  revealRefused() {
    const refused = this.#names.filter((name) => this.#fields.get(name)?.input.validity.valid === false);
    if (refused.some((name) => !this.#fields.get(name)?.input.isConnected)) {
      this.#pager.show(refused);
    }
  }

  /** @param {Patch} patch */
  addTo(patch) {
    const names = new Set(this.#names);
    const edits = [...this.#fields].filter(([name, { edited }]) => edited && names.has(name));
    if (edits.length > 0) {
      patch.groupBudgets = Object.fromEntries(edits.map(([name, { input }]) => [name, readAmount(input)]));
    }
  }

  #list() {
    const matches = searchFor(this.#search.value);
    this.#pager.show(this.#names.filter((name) => matches(fold(name))));
  }

  /** @param {string} name */
  #fieldOf(name) {
    const known = this.#fields.get(name);
    if (known) {
      return known.element;
    }

    const input = amountInput({ placeholder: 'None', value: writeAmount(this.#stated.get(name)) });
    const made = { input, element: checkedField(name, input), edited: false };
    input.addEventListener('input', () => {
      made.edited = true;
    });
    this.#fields.set(name, made);
    return made.element;
  }
}
