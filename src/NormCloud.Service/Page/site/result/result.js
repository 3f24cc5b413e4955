import { getFile } from '../common/api.js';
import { amountInput, checkedField, readAmount } from '../common/amount-input.js';
import { holding, LABELS } from '../common/controls.js';
import { actions, card, el, fill, hint, show } from '../common/dom.js';
import { amount, moment } from '../common/format.js';
import { actionButton, attempt, warningNotices } from '../common/notices.js';
import { attach } from '../common/upload.js';
import { tryWhatIf } from '../common/what-if.js';
import { badge, jobLink, nameOf, REVISED, settingsLink } from '../common/words.js';
import { Proposals } from '../proposals/proposals.js';
import { proposalTable } from '../proposals/proposal-table.js';
import { startReview } from '../review/start-review.js';
import { comparisonCard, groupsCard, valuesCard } from './breakdowns.js';
import { alternativesCard, changeCard } from './differences.js';
import { headline, verdict } from './headline.js';
import { placesOffer, relationsOffer, ruleOffer } from './offers.js';
import { recordCard } from './record.js';
import { rulesCard } from './rule-comparison.js';
import { sharingCard } from './sharing.js';
import { sweepCard } from './sweep.js';

/** @import { JobStatus, Result } from '../common/documents.js' */

/**
 * @param {HTMLElement} main
 * @param {JobStatus} status
 * @param {Result} result
 * @param {string | undefined} proposal One to open.
 * @param {AbortSignal} signal
 */
export function showResult(main, status, result, proposal, signal) {
  const proposals = new Proposals(status, result, signal);
  const hasVotes = result.decisions.some(({ support }) => support);
  const otherWarnings = result.warnings.filter(({ code }) => code !== 'nothing-limited');
  const change = changeCard(result, proposals, signal);
  const outlet = el('div');

  async function review() {
    const data = new FormData();
    await attach(data, 'file', new File([await getFile(status.id, 'input')], 'job.json'));
    location.hash = jobLink((await startReview(data, result.decisions.length)).id);
  }

  const warnings = el('div', { className: 'stack' });
  show(main, nameOf(status),
    el('div', { className: 'byline' },
      el('p', {}, change && badge(REVISED), ...verdict(result), el('span', { className: 'hint' }, moment(status.createdAt))),
      actions(
        holding('review', actionButton(LABELS.review, outlet, review)),
        el('a', { href: settingsLink(status.id), className: 'button' }, 'Change the settings'))),
    outlet,
    otherWarnings.length < result.warnings.length && placesOffer(result, status),
    warnings,
    relationsOffer(result, proposals),
    !result.rules && ruleOffer(result, status),
    headline(result, hasVotes),
    change,
    result.rules && rulesCard(result, result.rules, proposals),
    sharingCard(status, result),
    el('div', { className: 'columns' },
      !result.rules && (hasVotes || result.comparison.official) && comparisonCard(result, status),
      result.sweep?.length ? sweepCard(result, result.sweep, signal) : null,
      groupsCard(result),
      valuesCard(result)),
    proposalTable(result, proposals),
    alternativesCard(result, proposals),
    el('div', { className: 'columns' }, result.decisions.some(({ cost }) => cost) && budgetCard(status), recordCard(result, status)));
  // A warning leads to a control of this view where there is one, so the view comes first.
  fill(warnings, ...warningNotices(otherWarnings));
  if (proposal) {
    proposals.open(proposal);
  }
}

/** @param {JobStatus} job */
function budgetCard(job) {
  const input = amountInput({ required: true, pattern: '.*\\d.*' });
  const go = el('button', {}, 'Solve with this budget');
  const outlet = el('div');
  const form = el('form', { className: 'inline' }, checkedField('Another budget', input), go);
  form.onsubmit = (event) => {
    event.preventDefault();
    const budget = readAmount(input) ?? 0;
    return attempt(go, outlet, () => tryWhatIf(job, `with a budget of ${amount(budget)}`, { budget }));
  };
  const element = card('Try another budget',
    hint('This decision stays as it is. The new one shows what would enter and what would leave.'),
    form,
    outlet);
  element.classList.add('offer');
  return element;
}
