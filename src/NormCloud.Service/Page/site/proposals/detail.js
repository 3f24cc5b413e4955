// One proposal: its reason, its related proposals, and what it would take to turn its outcome.
import { actions, button, disclosure, el, facts, fill, hint, portalLink } from '../common/dom.js';
import { amount, money, shorten } from '../common/format.js';
import { actionButton, problemNotice } from '../common/notices.js';
import { tryWhatIf } from '../common/what-if.js';
import { badge, outcomeWords, titleOf } from '../common/words.js';
import { centreDrawing, drawing } from './drawing.js';
import { relatives } from './relatives.js';

/** @import { Decision, Job } from '../common/documents.js' */
/** @import { Proposals } from './proposals.js' */

/**
 * @param {HTMLDialogElement} dialog
 * @param {Decision} decision
 * @param {Proposals} proposals
 */
export async function showDetail(dialog, decision, proposals) {
  const selected = decision.outcome === 'selected';
  const heading = el('h2', { tabIndex: -1 }, titleOf(decision));
  const outlet = el('div');
  const related = el('div', { className: 'stack' }, hint('Loading…'));
  const turn = actionButton(selected ? 'Leave this one out' : 'Include this one', outlet, async () => {
    const difference = `${selected ? 'without' : 'with'} “${shorten(titleOf(decision), 60)}”`;
    await tryWhatIf(proposals.job, difference, turnOutcome(await proposals.input(), decision));
  }, { className: 'primary' });

  dialog.ariaLabel = titleOf(decision);
  fill(dialog,
    el('header', {}, heading, button('Close', () => dialog.close())),
    badge(outcomeWords(decision.outcome)),
    el('p', { className: 'sentence' }, decision.text),
    facts([
      ['Votes', amount(decision.support)],
      ['Cost', money(decision.cost, proposals.currency)],
      ['Groups', decision.groups?.join(', ')],
      ['Number', decision.id],
    ]),
    actions(turn, el('span', { className: 'hint' }, 'Solves a copy and shows what changes. This decision stays as it is.')),
    outlet,
    related);
  heading.focus();

  try {
    const job = await proposals.input();
    const { description, url } = job.norms.find(({ id }) => id === decision.id) ?? {};
    fill(related,
      el('h3', {}, 'Related proposals'),
      await drawing(decision, relatives(job.relations ?? {}, decision), proposals),
      description && disclosure('Description', el('p', { className: 'description' }, description)),
      portalLink(url));
    centreDrawing(related);
  } catch (error) {
    fill(related, problemNotice(error));
  }
}

/**
 * A merge patch replaces a list whole, so it must repeat what the job already requires and forbids.
 * @param {Job} job
 * @param {Decision} decision
 */
function turnOutcome({ options }, { id, outcome }) {
  /** @type {(ids: string[] | undefined, wanted: boolean) => string[]} */
  const list = (ids = [], wanted) => [...ids.filter((other) => other !== id), ...(wanted ? [id] : [])];
  return { options: { require: list(options?.require, outcome !== 'selected'), forbid: list(options?.forbid, outcome === 'selected') } };
}
