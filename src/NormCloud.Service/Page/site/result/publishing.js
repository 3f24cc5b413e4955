// A result's public address: making it, copying it and ending it.
import { getStatus, publish, withdraw } from '../common/api.js';
import { actions, choice, el, fill, hint } from '../common/dom.js';
import { moment } from '../common/format.js';
import { actionButton } from '../common/notices.js';

/** @import { JobStatus } from '../common/documents.js' */

const PATIENCE_MS = 60_000;

/**
 * @param {JobStatus} job
 * @param {HTMLSelectElement} language
 * @param {boolean} hasBallots
 * @param {HTMLElement} outlet
 */
export function publishing(job, language, hasBallots, outlet) {
  const element = el('div', { className: 'publishing' });
  const ballots = el('input', { type: 'checkbox', checked: job.publication?.ballots ?? false });
  const ballotsChoice = hasBallots && choice('Publish the ballots too, without who cast them', ballots);
  const release = () => publish(job.id, language.value, ballots.checked);

  /** @type {(label: string, change: () => Promise<unknown>) => HTMLElement} */
  const step = (label, change) => actionButton(label, outlet, async () => {
    await change();
    draw(await getStatus(job.id, AbortSignal.timeout(PATIENCE_MS)));
    element.querySelector('button')?.focus();
  });

  /** @param {JobStatus} status */
  function draw({ publication, expiresAt }) {
    if (!publication) {
      fill(element,
        actions(step('Publish', release), ballotsChoice),
        hint('Publishing makes a link that anyone can open, to the report and the proposals’ data. ',
          expiresAt && `Unless it is published, the service erases this decision on ${moment(expiresAt)}.`));
      return;
    }

    const { href } = new URL(`.${publication.url}`, location.href);
    const copied = el('span', { role: 'status' });
    const copy = actionButton('Copy the link', outlet, async () => {
      await navigator.clipboard.writeText(href);
      copied.textContent = 'Copied.';
    });
    const end = async () => confirm('Withdraw this result? Its link stops working for good.') && withdraw(job.id);
    fill(element,
      el('p', {}, 'Published at ', el('a', { href, target: '_blank', rel: 'noreferrer' }, href)),
      actions(copy, copied, step('Withdraw', end), step('Publish again', release), ballotsChoice),
      hint('It is kept while it is published. Publishing again applies another language or choice at the same link.'));
  }

  draw(job);
  return element;
}
