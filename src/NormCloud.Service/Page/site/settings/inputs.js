// A setting shows the file's own value until it is edited, and is sent only then, so that the rest stay exact.
import { checkedField } from '../common/amount-input.js';
import { holding, LABELS } from '../common/controls.js';
import { choice, el, field, hint } from '../common/dom.js';

/** @import { Control } from '../common/controls.js' */

/** @template {HTMLInputElement | HTMLSelectElement} Input */
export class Setting {
  edited = false;

  /**
   * @param {Control} control
   * @param {Input} input
   * @param {string} [note]
   */
  constructor(control, input, note) {
    this.input = input;
    this.element = holding(control, labelled(LABELS[control], input, note ? hint(note) : null));
    input.addEventListener('input', () => {
      this.edited = true;
    });
  }

  /** @param {string | boolean} value */
  show(value) {
    if (this.edited) {
      return;
    }

    if (typeof value === 'boolean') {
      Object.assign(this.input, { checked: value });
    } else if (this.input.value !== value) {
      this.input.value = value;
    }
  }

  /** @param {boolean} applies One that does not is hidden, and cannot stop its form. */
  offer(applies) {
    this.element.hidden = !applies && this.input.validity.valid;
  }
}

export const checkbox = (checked = false) => el('input', { type: 'checkbox', checked });

/**
 * @param {string} label
 * @param {HTMLInputElement | HTMLSelectElement} input
 * @param {HTMLElement | null} note
 */
function labelled(label, input, note) {
  if (input instanceof HTMLSelectElement) {
    return el('div', { className: 'noted' }, field(label, input), note);
  }

  return input.type === 'checkbox' ? el('div', { className: 'noted' }, choice(label, input), note) : checkedField(label, input, note);
}
