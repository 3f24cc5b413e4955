import { ApiError } from './api.js';
import { disclosure, el, fill } from './dom.js';
import { count } from './format.js';
import { table } from './table.js';

/** @import { Diagnostic } from './documents.js' */

/** @param {unknown} error */
export function problemNotice(error) {
  const errors = error instanceof ApiError ? error.errors : [];
  const message = error instanceof Error ? error.message : String(error);
  return el('div', { className: 'notice problem', role: 'alert' },
    el('p', {}, el('strong', {}, errors.length > 0 ? `${count(errors.length, 'thing')} to correct` : message)),
    errors.length > 0 && errorTable(errors));
}

/** @param {Diagnostic[]} warnings */
export function warningNotice(warnings) {
  return warnings.length > 0 && el('div', { className: 'notice warning' },
    disclosure(`${count(warnings.length, 'note')} on the input`, el('ul', {}, ...warnings.map(({ message }) => el('li', {}, message)))));
}

/**
 * Runs what a button asks for. The button rests meanwhile, and a failure shows in the outlet.
 * @param {HTMLButtonElement} control
 * @param {HTMLElement} outlet
 * @param {() => Promise<unknown>} action
 */
export async function attempt(control, outlet, action) {
  // A button that is truly disabled would lose the keyboard's focus.
  if (control.ariaDisabled === 'true') {
    return;
  }

  control.ariaDisabled = 'true';
  fill(outlet);
  try {
    await action();
  } catch (error) {
    fill(outlet, problemNotice(error));
    outlet.scrollIntoView({ block: 'nearest' });
  } finally {
    control.ariaDisabled = null;
  }
}

/**
 * @param {string} label
 * @param {HTMLElement} outlet
 * @param {() => Promise<unknown>} action
 * @param {Partial<HTMLButtonElement>} [properties]
 */
export function actionButton(label, outlet, action, properties = {}) {
  const control = el('button', { type: 'button', ...properties }, label);
  control.onclick = () => attempt(control, outlet, action);
  return control;
}

/** @param {Diagnostic[]} errors */
function errorTable(errors) {
  const manyFiles = new Set(errors.map(({ file }) => file).filter(Boolean)).size > 1;
  /** @param {Diagnostic} error */
  const place = ({ file, row, column, path }) =>
    [manyFiles && file, row !== undefined && `Row ${row}`, column].filter(Boolean).join(', ') || path || file || 'The file';
  return table([{ title: 'Where', cell: place, className: 'place' }, { title: 'What to do', cell: ({ message }) => message }], errors, { stacked: true });
}
