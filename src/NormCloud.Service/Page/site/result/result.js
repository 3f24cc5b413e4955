import { getFile } from '../common/api.js';
import { amountInput, readAmount } from '../common/amount-input.js';
import { card, el, field, hint, show } from '../common/dom.js';
import { amount, moment } from '../common/format.js';
import { actionButton, attempt, warningNotice } from '../common/notices.js';
import { badge, nameOf, WHAT_IF } from '../common/words.js';
import { tryWhatIf } from '../jobs/what-if.js';
import { Proposals } from '../proposals/proposals.js';
import { proposalTable } from '../proposals/proposal-table.js';
import { comparisonCard, groupsCard, valuesCard } from './breakdowns.js';
import { alternativesCard, changeCard } from './differences.js';
import { headline, verdict } from './headline.js';
import { recordCard } from './record.js';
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
  const proposals = new Proposals(status, result.decisions, signal);
  const hasVotes = result.decisions.some(({ support }) => support);
  const outlet = el('div');
  /** @type {(label: string, part: string, ending: string) => HTMLElement} */
  const download = (label, part, ending) =>
    actionButton(label, outlet, async () => save(await getFile(status.id, part), nameOf(status) + ending));

  show(main, nameOf(status),
    el('div', { className: 'byline' },
      el('p', {}, result.change && badge(WHAT_IF), ...verdict(result), el('span', { className: 'hint' }, moment(status.createdAt))),
      el('div', { className: 'actions' },
        download('Download CSV', 'result?format=csv', '.csv'),
        download('Download xlsx', 'result?format=xlsx', '.xlsx'))),
    outlet,
    warningNotice(result.warnings),
    changeCard(result, proposals),
    headline(result, hasVotes),
    el('div', { className: 'columns' },
      (hasVotes || result.comparison.official) && comparisonCard(result),
      result.sweep?.length ? sweepCard(result, result.sweep, signal) : null,
      groupsCard(result),
      valuesCard(result)),
    proposalTable(result, proposals),
    alternativesCard(result, proposals),
    el('div', { className: 'columns' },
      result.decisions.some(({ cost }) => cost) && budgetCard(status),
      recordCard(result, download('Download the input', 'input', ' input.json'), download('Download the result', 'result', ' result.json'))));
  if (proposal) {
    proposals.open(proposal);
  }
}

/** @param {JobStatus} job */
function budgetCard(job) {
  const budget = amountInput({ required: true, pattern: '.*\\d.*' });
  const go = el('button', {}, 'Solve with this budget');
  const outlet = el('div');
  const form = el('form', { className: 'inline' }, field('Another budget', budget), go);
  form.onsubmit = (event) => {
    event.preventDefault();
    return attempt(go, outlet, () => tryWhatIf(job, `with a budget of ${amount(readAmount(budget))}`, { budget: readAmount(budget) }));
  };
  return card('Try another budget', hint('This decision stays as it is. The new one shows what would enter and what would leave.'), form, outlet);
}

/**
 * A plain link could not carry the key, so the file is fetched first.
 * @param {Blob} content
 * @param {string} name
 */
function save(content, name) {
  const href = URL.createObjectURL(content);
  el('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
