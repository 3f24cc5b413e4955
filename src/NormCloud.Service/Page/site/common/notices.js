import { ApiError } from './api.js';
import { hasFilePicker, leadsTo } from './controls.js';
import { canChangeWinners, explain, reword } from './diagnostics.js';
import { actions, disclosure, el, fill } from './dom.js';
import { count } from './format.js';
import { table } from './table.js';

/** @import { Diagnostic } from './documents.js' */

/** Refusals of a request whose own words are for a portal's programmer. */
const REFUSALS = new Map([
  ['no-job', 'This decision is not here. It may have been deleted or erased, or belong to another portal.'],
  ['no-valid-key', 'This service needs a key. Try again, and give yours when the page asks.'],
  ['over-quota', 'Your portal has as many unfinished jobs as it may. Wait for one, or stop one under Earlier decisions.'],
  ['not-finished', 'This decision is still being solved. Try again when it has finished.'],
  ['internal', 'The service failed. Try again, and tell whoever runs it if that does not help.'],
]);

/** @param {unknown} error */
export function problemNotice(error) {
  const errors = error instanceof ApiError ? error.errors.map(explain) : [];
  const controls = errors.flatMap((explained) => explained.controls);
  if (hasFilePicker() || errors.some((explained) => explained.controls.length === 0)) {
    controls.push('file');
  }

  return el('div', { className: 'notice problem', role: 'alert' },
    el('p', {}, el('strong', {}, errors.length > 0 ? `${count(errors.length, 'thing')} to correct` : messageOf(error))),
    errors.length > 0 && errorTable(errors),
    errors.length > 0 && actions(...leadsTo(controls)));
}

/**
 * Those that can change the winners are in plain sight, and the rest fold away.
 * @param {Diagnostic[]} warnings
 */
export function warningNotices(warnings) {
  const weighty = warnings.filter(canChangeWinners);
  const slight = warnings.filter((warning) => !canChangeWinners(warning));
  return [
    weighty.length > 0 && el('div', { className: 'notice warning' },
      el('p', {}, el('strong', {}, `${weighty.length === 1 ? 'This' : 'These'} can change who wins`)), warningList(weighty)),
    slight.length > 0 && disclosure(`${count(slight.length, 'note')} on the file`, warningList(slight)),
  ];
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

/** @param {unknown} error */
function messageOf(error) {
  if (error instanceof ApiError) {
    return REFUSALS.get(error.code ?? '') ?? reword(error.message).text;
  }

  return error instanceof Error ? error.message : String(error);
}

/** @param {ReturnType<typeof explain>[]} errors */
function errorTable(errors) {
  const element = table([
    { title: 'Where', className: 'place', cell: ({ place }) => place },
    { title: 'What to do', cell: ({ text }) => text },
  ], errors, { stacked: true });
  // A long list scrolls, and the keyboard must be able to scroll it.
  element.tabIndex = 0;
  return element;
}

/** @param {Diagnostic[]} warnings */
function warningList(warnings) {
  return el('ul', { className: 'warnings' }, ...warnings.map((warning) => {
    const { place, text, controls } = explain(warning);
    return el('li', {}, warning.row !== undefined && `${place}: `, text, ' ', ...leadsTo(controls));
  }));
}
