// The controls that an error or a warning can lead to, under the names of the service's settings.
import { button, el } from './dom.js';
import { settingsLink } from './words.js';

/** The settings of a stored job have none of these. */
const OF_FILE = {
  file: 'Choose a corrected file',
  review: 'Find related proposals',
  relations: 'File of relations',
  ballots: 'File of ballots',
  column: 'Which column holds what',
  'skip-column': 'A column not to read',
  where: 'Read only some rows',
  sheet: 'Sheet, or file in a zip',
  language: 'Translation to read',
  'decimal-mark': 'What 1.200 means',
  'missing-cost': 'Rows without a cost',
  'long-text': 'Texts that are too long',
  encoding: 'Character set',
};

const OF_JOB = {
  name: 'Name',
  budget: 'Budget',
  currency: 'Currency',
  'group-budget': 'Budgets per group',
  'max-selected': 'Most proposals to select',
  'min-support': 'Fewest votes to qualify',
  'pool-support': 'Add up the votes of duplicates',
  'inherit-conflicts': 'A broader proposal has the conflicts of its parts',
  rule: 'How to choose',
  completion: 'Money that Equal Shares leaves over',
  compare: 'Compare all the rules',
  weights: 'What matters',
  values: 'Values, most preferred first',
  representation: 'A proposal counts for',
  'time-limit': 'Time limit in seconds',
  alternatives: 'Next best selections to list',
  'break-ties': 'Ties',
  engine: 'Who proves the result',
  sweep: 'Show what other budgets would buy',
  'in-force': 'Proposals already in force',
  'sibling-rule': 'All the parts of a broader proposal',
  require: 'Included or left out by hand',
};

export const LABELS = { ...OF_FILE, ...OF_JOB };

/** @typedef {keyof typeof LABELS} Control */

/**
 * @param {string | undefined} name
 * @returns {name is Control}
 */
export const isControl = (name) => name !== undefined && Object.hasOwn(LABELS, name);

/**
 * Marks the element that holds a control.
 * @template {HTMLElement} Holder
 * @param {Control} control
 * @param {Holder} holder
 */
export function holding(control, holder) {
  holder.dataset.control = control;
  return holder;
}

export const hasFilePicker = () => holderOf('file') !== null;

/** @param {Control} control */
export function goTo(control) {
  const holder = holderOf(control);
  // What did not seem to apply to this file was hidden, and the message shows that it does.
  for (let part = holder; part; part = part.parentElement) {
    part.hidden = false;
    if (part instanceof HTMLDetailsElement) {
      part.open = true;
    }
  }

  const inputs = holder?.querySelectorAll('input:enabled:not([hidden], [type=radio]:not(:checked)), select, button:not([hidden])');
  const target = /** @type {HTMLElement | undefined} */ (inputs?.[0] ?? holder);
  target?.focus({ preventScroll: true });
  target?.scrollIntoView({ block: 'center' });
}

/**
 * A way to the control: on this view if it is here, and else on the view that has it.
 * @param {Control} control
 */
export function leadTo(control) {
  const words = `Go to “${LABELS[control]}”`;
  if (control !== 'file' && holderOf(control)) {
    return button(words, () => goTo(control));
  }

  if (hasFilePicker()) {
    return button(LABELS.file, () => holderOf('file')?.click());
  }

  const job = /^#\/(?:jobs|settings)\/([^/]+)/.exec(location.hash)?.[1];
  return job && Object.hasOwn(OF_JOB, control)
    ? el('a', { href: settingsLink(decodeURIComponent(job), control), className: 'lead-on' }, words)
    : el('a', { href: '#/', className: 'lead-on' }, 'Start again from the file');
}

/**
 * Several controls can have one way to them, which then shows once.
 * @param {Control[]} controls
 */
export const leadsTo = (controls) => [...new Map(controls.map(leadTo).map((lead) => [lead.textContent, lead])).values()];

/**
 * The control in which a file of this name was chosen.
 * @param {string | undefined} name
 */
export const controlOfFile = (name) => /** @type {const} */ (['relations', 'ballots'])
  .find((control) => name !== undefined && holderOf(control)?.querySelector('input')?.files?.[0]?.name === name);

/**
 * @param {Control} control
 * @returns {HTMLElement | null}
 */
const holderOf = (control) => document.querySelector(`[data-control="${control}"]`);
