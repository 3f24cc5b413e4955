// Two proposals side by side, and the other near-copies of their text.
import { el, hint, portalLink } from '../common/dom.js';
import { amount, count, money, shorten } from '../common/format.js';
import { labelOf } from '../common/words.js';
import { marked, sharedWords } from './marking.js';

/** @import { Norm, Suggestion } from '../common/documents.js' */
/** @import { Ledger } from '../relations/ledger.js' */

const EXCERPT = 160;

/**
 * @param {Suggestion} suggestion
 * @param {Ledger} ledger
 */
export function sideBySide({ norms: ids, shared }, { norms, job }) {
  const pair = ids.map((id) => norms.get(id) ?? { id });
  const words = shared ?? sharedWords(pair, job.norms);
  return el('div', { className: 'pair' }, ...pair.map((norm, at) => el('article', {},
    el('p', { className: 'side' }, at === 0 ? 'This' : 'That'),
    el('h3', { dir: 'auto' }, ...marked(labelOf(norm), words)),
    hint(particulars(norm, job.source?.currency), ' ', portalLink(norm.url)),
    norm.description && el('p', { className: 'description', dir: 'auto', tabIndex: 0 }, ...marked(norm.description, words)))));
}

/**
 * Enough to tell two proposals of one title apart.
 * @param {Norm} norm
 * @param {string} [currency]
 */
export const particulars = ({ id, support, cost, groups = [] }, currency) => [
  `No. ${id}`,
  support !== undefined && count(support, 'vote'),
  cost !== undefined && `costs ${money(cost, currency)}`,
  ...groups,
].filter(Boolean).join(' · ');

/**
 * @param {string[]} members
 * @param {Ledger} ledger
 * @param {HTMLButtonElement} confirm
 */
export function clusterList(members, { norms, decided }, confirm) {
  // One that was already told apart from another member must not be swept in unnoticed.
  const all = new Set(members);
  const apart = new Set([...decided.values()]
    .filter(({ from, verdict, to }) => verdict !== 'substitutable' && all.has(from) && all.has(to))
    .flatMap(({ from, to }) => [from, to]));
  const boxes = members.map((id) => el('input', { type: 'checkbox', value: id, checked: !apart.has(id) }));
  const element = el('fieldset', { className: 'cluster' },
    el('legend', {}, `These ${amount(members.length)} are near-copies of one text. Untick any that asks for something else.`),
    confirm,
    el('ul', {}, ...boxes.map((box) => {
      const norm = norms.get(box.value) ?? { id: box.value };
      return el('li', {}, el('label', { className: 'choice' }, box, el('span', {},
        labelOf(norm), ' ', el('span', { className: 'hint' }, particulars(norm), norm.description && ` · ${shorten(norm.description, EXCERPT)}`))));
    })));
  return { element, ticked: () => boxes.filter(({ checked }) => checked).map(({ value }) => value) };
}
