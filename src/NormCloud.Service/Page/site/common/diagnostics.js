// Puts the service's errors and warnings, which speak of flags, pointers and norms, into the page's words.
// It goes by the shape of a message more than by its code, so that one it has never met comes out plain too.
import { controlOfFile, isControl, LABELS } from './controls.js';

/** @import { Control } from './controls.js' */
/** @import { Diagnostic } from './documents.js' */

// A flag with its argument, where that is a placeholder or an assignment.
const FLAG = /(?<![\w-])--([a-z][a-z-]*)((?: \S*=[^\s,.]*| [A-Z]{2,}\b)?)/g;
const POINTER = /(?<=^|[\s(])\/[a-z]\w*(?:\/[^\s,.)]+)*/gi;
const OPTION = /\b(?:options\.)?([a-z]+(?:[A-Z][a-z]+)+)\b|\boptions\.([a-z]+)/g;
const PURPOSE = /^((?:If|To|For) .*?),? (?:give|name|say)\b/;
const QUOTED = /(?<=^|[\s(])".*?"(?=$|[\s.,;:?)])/gs;

/** @type {Record<string, Control>} */
const ALIASES = {
  'time-limit-seconds': 'time-limit',
  'group-budgets': 'group-budget',
  'value-order': 'values',
  forbid: 'require',
};

/**
 * Said in place of a sentence that tells which flag to give.
 * @type {Partial<Record<Control, string>>}
 */
const REMEDIES = {
  column: 'You can say which column holds what.',
  'skip-column': 'You can have the column left unread.',
  where: 'You can have only some of the rows read.',
  sheet: 'You can name the one to read.',
  'decimal-mark': 'Say which mark this file puts before the cents.',
  'missing-cost': 'Fill it in, or say what to do with rows without a cost.',
  'long-text': 'You can have long texts cut.',
  ballots: 'Add a file of ballots, or choose another rule.',
  budget: 'Set the budget.',
  require: 'To bar a proposal, open it in the result and leave it out.',
};

/**
 * Where the message alone would lead elsewhere, or speaks to a programmer.
 * @type {Record<string, {controls: Control[], text?: string}>}
 */
const BY_CODE = {
  'weight-needs-budget': { controls: ['weights'], text: 'Low cost can only matter where there is a budget. Set one, or move “Low cost” to 0%.' },
  'weight-needs-values': { controls: ['weights'], text: 'No proposal names a value. Move “Values” to 0%.' },
  'values-without-weight': { controls: ['weights'], text: 'Values are ranked but count for 0%, so their order changes nothing.' },
  'values-not-ranked': { controls: ['values'], text: 'Proposals name values, but these change nothing until you rank them.' },
  'unknown-value': { controls: ['values'] },
  'relations-unstated': {
    controls: ['review'],
    text: 'Some proposals of this vote excluded each other, which its file cannot state. See its comment, and mark them in a review.',
  },
  'two-rankings': { controls: ['values'], text: 'The file ranks the values in two ways. Keep one of them.' },
  'needs-ballots': { controls: ['rule', 'ballots'] },
  'needs-budget': { controls: ['budget', 'rule'] },
  'score-unused': { controls: ['rule'], text: 'This rule goes by votes alone. Low cost and values do not change what it selects.' },
  'missing-power': { controls: ['representation'] },
  'required-breaks-rule': { controls: ['require', 'in-force'] },
  'required-and-forbidden': { controls: ['require', 'in-force'] },
};

/** @type {{controls: Control[], text: string}} */
const WITHOUT_COSTS = {
  controls: ['budget'],
  text: 'This file has no costs, so a budget cannot limit anything. Clear it, and say how many proposals to select at most.',
};

/** Every other warning, known or not, is taken to be able to change the winners. */
const HARMLESS = new Set([
  'encoding-guessed', 'unknown-field', 'setting-unused', 'columns-unread', 'shortcut-dropped', 'powers-rounded', 'power-unused',
  'value-cancels', 'score-unused', 'ids-qualified', 'coordinates-unread', 'text-cut',
]);

/** @type {[RegExp, string][]} */
const TERMS = [
  [/\bnorm(s?)\b/g, 'proposal$1'],
  [/\bNorm(s?)\b/g, 'Proposal$1'],
  [/\b([Tt]he|[Tt]his) job\b/g, '$1 decision'],
  [/\bsupports\b(?= or ballots|, or)/g, 'votes'],
  [/\bMETA\b/g, 'The file'],
  [/\ba job\b/g, 'a file'],
  [/\bread as the support\b/g, 'read as the votes'],
  [/\b(?:best-score|[Tt]he rule of the best score)\b/g, 'Best total'],
  [/\bmost-votes-first\b/g, 'Most votes first'],
  [/\bmost-votes-no-skip\b/g, 'Most votes first, no skipping'],
  [/\bequal-shares\b/g, 'Equal Shares'],
  [/\bwide-reach\b/g, 'Wide reach'],
];

/** @param {Diagnostic} warning */
export const canChangeWinners = ({ code }) => !HARMLESS.has(code);

/**
 * @param {Diagnostic} diagnostic
 * @returns {{place: string, text: string, controls: Control[]}}
 */
export function explain(diagnostic) {
  const { code, path, message, file } = diagnostic;
  const known = code === 'missing-cost' && message.includes('--column') ? WITHOUT_COSTS : BY_CODE[code];
  const { text, named } = reword(message);
  const at = controlAt(path);
  const controls = known?.controls ?? [controlOfFile(file), ...named, at];
  return {
    place: placeOf(diagnostic, at),
    text: known?.text ?? text,
    controls: [...new Set(controls)].filter(isControl),
  };
}

/**
 * @param {string} message
 * @returns {{text: string, named: (Control | undefined)[]}} The controls that it names come with it.
 */
export function reword(message) {
  // What stands in quotes is the user's own text, and stays as it is.
  /** @type {string[]} */
  const quoted = [];
  const masked = message.replace(QUOTED, (text) => `\ue000${quoted.push(text) - 1}\ue001`);
  const sentences = masked.split(/(?<=[.?])\s+(?=[A-Z\ue000-])/).map(withoutFlags);
  const named = sentences.map(({ control }) => control);
  const plain = [...new Set(sentences.map(({ text }) => text))].filter(Boolean).join(' ')
    .replace(POINTER, (pointer) => labelFor(controlAt(pointer)) ?? 'a part of the file')
    .replace(OPTION, (whole, camel, simple) => {
      named.push(controlNamed(camel ?? simple));
      return labelFor(camel ?? simple) ?? (whole.startsWith('options.') ? 'a setting' : whole);
    });
  const text = TERMS.reduce((words, [term, plainly]) => words.replace(term, plainly), plain);
  return { text: text.replace(/\ue000(\d+)\ue001/g, (mark, at) => quoted[at] ?? mark), named };
}

/**
 * A message's first sentence says what is wrong, and is kept. Later ones give advice, which is no use if the page lacks the control.
 * @param {string} sentence
 * @param {number} at
 * @returns {{text: string, control?: Control}}
 */
function withoutFlags(sentence, at) {
  const [flag] = sentence.matchAll(FLAG);
  if (!flag) {
    return { text: sentence };
  }

  const control = flag[1] === 'column' && flag[2]?.endsWith('=') ? 'skip-column' : controlNamed(flag[1]);
  const labelled = sentence.replace(FLAG, (_, name) => labelFor(name) ?? 'a setting');
  if (at === 0 || !control) {
    return { text: at === 0 ? labelled : '', control };
  }

  const purpose = PURPOSE.exec(sentence.slice(0, flag.index))?.[1];
  const text = purpose ? `${purpose}, use ${labelFor(control)}.` : REMEDIES[control] ?? labelled;
  return { text, control: control === 'require' ? undefined : control };
}

/** @param {string | undefined} name A flag's, or a field's of a job. */
function controlNamed(name = '') {
  const kebab = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return isControl(kebab) ? kebab : Object.hasOwn(ALIASES, kebab) ? ALIASES[kebab] : undefined;
}

/** @param {string | undefined} name */
function labelFor(name) {
  const control = controlNamed(name);
  return control && `“${LABELS[control]}”`;
}

/** @param {string} path */
function controlAt(path) {
  const name = /^(?:--|\/options\/|\/)([\w-]+)/.exec(path)?.[1];
  // These two pointers lead into the job's own file, and not to a file beside it.
  return path.startsWith('/relations') || path.startsWith('/ballots/') ? undefined : controlNamed(name);
}

/**
 * @param {Diagnostic} diagnostic
 * @param {Control | undefined} control
 */
function placeOf({ path, file, row, column }, control) {
  const norm = /^\/norms\/(\d+)/.exec(path)?.[1];
  const inFile = [controlOfFile(file) && file, row !== undefined && `Row ${row}`, column].filter(Boolean).join(', ');
  return inFile || (norm ? `Proposal ${Number(norm) + 1} of the file` : control ? LABELS[control] : 'The file');
}
