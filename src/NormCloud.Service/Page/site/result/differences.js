// How one selection differs from another: a what-if from its original, and the runners-up from the best.
import { button, card, el, facts, hint } from '../common/dom.js';
import { amount, score, signed } from '../common/format.js';
import { table } from '../common/table.js';
import { jobLink, measure } from '../common/words.js';

/** @import { Result } from '../common/documents.js' */
/** @import { Proposals } from '../proposals/proposals.js' */

const NAMED_AT_FIRST = 8;

/**
 * @param {Result} result
 * @param {Proposals} proposals
 */
export function changeCard({ change, settings }, proposals) {
  return change && card('What changed',
    facts([
      [measure(settings.representation), signed(change.representation)],
      ['Cost', signed(change.cost)],
      ['Score', signed(change.score, score)],
    ]),
    el('div', { className: 'columns' },
      el('div', {}, el('h3', {}, `Entered (${amount(change.entered.length)})`), names(change.entered, proposals)),
      el('div', {}, el('h3', {}, `Left (${amount(change.left.length)})`), names(change.left, proposals))),
    change.originalJobId && el('p', {}, el('a', { href: jobLink(change.originalJobId) }, 'Back to the original decision')));
}

/**
 * @param {Result} result
 * @param {Proposals} proposals
 */
export function alternativesCard(result, proposals) {
  /** @type {(ids: string[], others: string[]) => HTMLElement} */
  const namesNotIn = (ids, others) => {
    const known = new Set(others);
    return names(ids.filter((id) => !known.has(id)), proposals);
  };
  return result.alternatives && card('The next best selections',
    hint(result.allTiesListed ? 'Every selection that ties with the best is listed.' : 'There may be further selections that tie with the best.'),
    result.alternativesProved === false && hint('Solving stopped before these were proved to be the next best.'),
    result.alternatives.length > 0 && table([
      { title: 'Score', cell: (other) => `${score(other.score)}${other.score === result.score ? ' (a tie)' : ''}` },
      { title: measure(result.settings.representation), className: 'number', cell: ({ totals }) => amount(totals.representation) },
      { title: 'Cost', className: 'number', cell: ({ totals }) => amount(totals.cost) },
      { title: 'Adds', className: 'labelled', cell: ({ selected }) => namesNotIn(selected, result.selected) },
      { title: 'Drops', className: 'labelled', cell: ({ selected }) => namesNotIn(result.selected, selected) },
    ], result.alternatives, { stacked: true }));
}

/**
 * @param {string[]} ids
 * @param {Proposals} proposals
 */
function names(ids, proposals) {
  /** @param {string} id */
  const item = (id) => el('li', {}, proposals.link(id));
  const list = el('ul', { className: 'names' }, ...ids.slice(0, NAMED_AT_FIRST).map(item));
  if (ids.length > NAMED_AT_FIRST) {
    const more = el('li', {}, button(`Show ${amount(ids.length - NAMED_AT_FIRST)} more`, () => {
      more.remove();
      ids.slice(NAMED_AT_FIRST).forEach((id) => list.append(item(id)));
      list.children[NAMED_AT_FIRST]?.querySelector('button')?.focus();
    }));
    list.append(more);
  }

  return ids.length > 0 ? list : hint('Nothing');
}
