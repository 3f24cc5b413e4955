// How one selection differs from another: a revised one from its original, and the runners-up from the best.
import { getStatus } from '../common/api.js';
import { button, card, el, facts, fill, hint } from '../common/dom.js';
import { amount, count, money, percent, quote, signed } from '../common/format.js';
import { whenPrinting } from '../common/printing.js';
import { table } from '../common/table.js';
import { badge, jobLink, measure, nameOf, outcomeWords } from '../common/words.js';

/** @import { Child } from '../common/dom.js' */
/** @import { Result, Selection } from '../common/documents.js' */
/** @import { Proposals } from '../proposals/proposals.js' */

const NAMED_AT_FIRST = 8;

/**
 * @param {Result} result
 * @param {Proposals} proposals
 * @param {AbortSignal} signal
 */
export function changeCard({ change, settings, source, rules }, proposals, signal) {
  // A comparison of the rules is its original over again.
  if (!change || (rules && change.entered.length + change.left.length === 0)) {
    return null;
  }

  const original = el('p');
  const { originalJobId } = change;
  if (originalJobId) {
    getStatus(originalJobId, signal).then(
      (status) => fill(original, 'Compared with ', el('a', { href: jobLink(status.id) }, quote(nameOf(status))), '.'),
      () => fill(original, 'Compared with an earlier decision, which cannot be opened.'));
  }

  /** @param {string} id */
  const withOutcome = (id) => {
    const decision = proposals.find(id);
    return [proposals.link(id), ' ', decision && badge(outcomeWords(decision.outcome))];
  };
  return card('What changed',
    original,
    facts([
      [measure(settings.representation), signed(change.representation)],
      ['Cost', change.cost !== 0 && signed(change.cost, (size) => money(size, source?.currency))],
    ]),
    change.entered.length + change.left.length === 0 ? hint('The same proposals are selected.') : el('div', { className: 'columns' },
      el('div', {}, el('h3', {}, `Entered (${amount(change.entered.length)})`), names(change.entered, (id) => [proposals.link(id)])),
      el('div', {}, el('h3', {}, `Left (${amount(change.left.length)})`), names(change.left, withOutcome))));
}

/**
 * @param {Result} result
 * @param {Proposals} proposals
 */
export function alternativesCard(result, proposals) {
  /** @type {(ids: string[], others: string[]) => HTMLElement} */
  const namesNotIn = (ids, others) => {
    const known = new Set(others);
    return names(ids.filter((id) => !known.has(id)), (id) => [proposals.link(id)]);
  };
  /** @param {Selection} other */
  const standing = ({ score }) => (score === result.score ? 'A tie' : result.score > 0 ? `${percent(1 - score / result.score)} worse` : 'Worse');
  return result.alternatives && card('The next best selections',
    hint(result.allTiesListed ? 'Every selection that ties with the best is listed.' : 'There may be further selections that tie with the best.'),
    result.alternativesProved === false && hint('Solving stopped before these were proved to be the next best.'),
    result.alternatives.length > 0 && table([
      { title: 'Against the best', cell: standing },
      { title: measure(result.settings.representation), className: 'number', cell: ({ totals }) => amount(totals.representation) },
      { title: 'Cost', className: 'number', cell: ({ totals }) => amount(totals.cost) },
      { title: 'Adds', className: 'labelled', cell: ({ selected }) => namesNotIn(selected, result.selected) },
      { title: 'Drops', className: 'labelled', cell: ({ selected }) => namesNotIn(result.selected, selected) },
    ], result.alternatives, { stacked: true }));
}

/**
 * @param {string[]} ids
 * @param {(id: string) => Child[]} describe
 */
function names(ids, describe) {
  const list = el('ul', { className: 'names' });
  let unfolded = false;

  /** @param {boolean} whole */
  function draw(whole) {
    fill(list);
    ids.slice(0, whole ? ids.length : NAMED_AT_FIRST).forEach((id) => list.append(el('li', {}, ...describe(id))));
    if (!whole && ids.length > NAMED_AT_FIRST) {
      list.append(el('li', {}, button(`Show ${count(ids.length - NAMED_AT_FIRST, 'other')}`, () => {
        unfolded = true;
        draw(true);
        list.children[NAMED_AT_FIRST]?.querySelector('button')?.focus();
      })));
    }
  }

  draw(false);
  whenPrinting(list, (printing) => draw(printing || unfolded));
  return ids.length > 0 ? list : hint('Nothing');
}
