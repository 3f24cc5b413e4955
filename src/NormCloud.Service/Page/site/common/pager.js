import { button, el, fill } from './dom.js';
import { amount } from './format.js';
import { whenPrinting } from './printing.js';

/** @import { Child } from './dom.js' */

/**
 * Keeps one page of a long list in the document, which keeps it quick, and all of it on paper.
 * @template Row
 */
export class Pager {
  #size;
  #render;
  #none;
  #first = 0;

  /** @type {Row[]} */
  #rows = [];

  #position = el('span', { role: 'status' });
  #previous = button('Previous', () => this.#turn(-1));
  #next = button('Next', () => this.#turn(1));
  #page = el('div');

  element = el('div', { className: 'paged', tabIndex: -1 },
    el('div', { className: 'pager' }, this.#position, this.#previous, this.#next), this.#page);

  /**
   * @param {number} size
   * @param {string} none What an empty list says.
   * @param {(rows: Row[]) => Child} render
   */
  constructor(size, none, render) {
    this.#size = size;
    this.#none = none;
    this.#render = render;
    whenPrinting(this.element, (printing) => this.#draw(printing));
  }

  /** @param {Row[]} rows */
  show(rows) {
    this.#first = 0;
    this.update(rows);
  }

  /** @param {Row[]} rows Shown from the same page, if they still reach it. */
  update(rows) {
    this.#rows = rows;
    while (this.#first > 0 && this.#first >= rows.length) {
      this.#first -= this.#size;
    }

    this.#draw();
  }

  /** @param {number} pages */
  #turn(pages) {
    const target = this.#first + pages * this.#size;
    if (target >= 0 && target < this.#rows.length) {
      this.#first = target;
      this.#draw();
    }
  }

  #draw(whole = false) {
    const total = this.#rows.length;
    const first = whole ? 0 : this.#first;
    const page = whole ? this.#rows : this.#rows.slice(first, first + this.#size);
    this.#position.textContent = total === 0 ? this.#none : `${amount(first + 1)}–${amount(first + page.length)} of ${amount(total)}`;
    this.#previous.hidden = this.#next.hidden = total <= this.#size;
    this.#previous.ariaDisabled = String(first === 0);
    this.#next.ariaDisabled = String(first + this.#size >= total);
    fill(this.#page, total > 0 && this.#render(page));
  }
}
