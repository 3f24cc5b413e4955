// What a result calls for: a number of places, the vote's own rule, or relations that were confirmed and are not in it.
import { whatIf } from '../common/api.js';
import { checkedField } from '../common/amount-input.js';
import { LABELS } from '../common/controls.js';
import { el, fill } from '../common/dom.js';
import { amount, count } from '../common/format.js';
import { actionButton, attempt } from '../common/notices.js';
import { optionsFor, RULES, USUAL_COMPLETION, usesShares } from '../common/rules.js';
import { tryWhatIf } from '../common/what-if.js';
import { jobLink, ruleOf } from '../common/words.js';
import { Ledger } from '../relations/ledger.js';
import { mayHaveReview } from '../relations/saved.js';

/** @import { JobStatus, Result } from '../common/documents.js' */
/** @import { Proposals } from '../proposals/proposals.js' */

/**
 * @param {Result} result
 * @param {JobStatus} job
 */
export function placesOffer({ selected }, job) {
  const places = el('input', { type: 'number', min: '1', max: '1000000', required: true });
  const go = el('button', { className: 'primary' }, 'Select that many');
  const outlet = el('div');
  const form = el('form', { className: 'inline' }, checkedField(LABELS['max-selected'], places), go);
  form.onsubmit = (event) => {
    event.preventDefault();
    const maxSelected = places.valueAsNumber;
    return attempt(go, outlet, () => tryWhatIf(job, `at most ${amount(maxSelected)}`, { options: { maxSelected } }));
  };
  return el('div', { className: 'notice warning stack' },
    el('p', {}, el('strong', {}, 'Nothing limited this choice. '),
      `No budget and no number of places kept a proposal out, so ${amount(selected.length)} got in. For a shortlist, say how many you want.`),
    form,
    outlet);
}

/**
 * @param {Result} result
 * @param {JobStatus} job
 */
export function ruleOffer(result, job) {
  const { rule, completion = USUAL_COMPLETION } = result.source ?? {};
  if (!rule || (rule === ruleOf(result) && (!usesShares(rule) || completion === result.settings.completion))) {
    return null;
  }

  const outlet = el('div');
  const { name } = RULES[rule];
  return el('div', { className: 'notice' },
    el('p', {}, 'The file says that this vote is counted by ', el('strong', {}, name), ', which is not how this was chosen. ',
      actionButton('Count by the file’s rule', outlet, () => tryWhatIf(job, `by ${name}`, { options: optionsFor(rule, completion) }))),
    outlet);
}

/**
 * A newer export may be solved without a review. The decisions that this browser has for its vote are then offered.
 * @param {Result} result
 * @param {Proposals} proposals
 */
export function relationsOffer({ decisions }, proposals) {
  const place = el('div');
  const outlet = el('div');

  async function offer() {
    const ledger = new Ledger(proposals.job, await proposals.input());
    const { added, removed } = ledger.difference;
    const apply = async () => {
      location.hash = jobLink((await whatIf(proposals.job.id, { relations: ledger.relations })).id);
    };
    fill(place, added + removed > 0 && el('div', { className: 'notice warning' },
      el('p', {}, `This result does not use your review of this vote, which adds ${count(added, 'relation')}`,
        removed > 0 && ` and removes ${amount(removed)}`, '. ', actionButton('Solve with your review', outlet, apply)),
      outlet));
  }

  if (mayHaveReview(proposals.job, decisions)) {
    // The result stands without the offer.
    offer().catch(() => place.remove());
  }

  return place;
}
