// The review of suggested pairs. Nothing in it changes a job: the decisions are applied when the official goes on to solve.
import { actions, button, card, el, fill, hint, show } from '../common/dom.js';
import { save } from '../common/download.js';
import { amount, count, moment, quote } from '../common/format.js';
import { nameOf, settingsLink } from '../common/words.js';
import { Ledger } from '../relations/ledger.js';
import { relationsFile } from '../relations/relations-file.js';
import { Desk } from './desk.js';
import { finderCard } from './finder.js';
import { Queue } from './queue.js';
import { relationList } from './relation-list.js';

/** @import { Job, JobStatus, Suggestion } from '../common/documents.js' */

/**
 * @param {HTMLElement} main
 * @param {JobStatus} status
 * @param {Job} job
 * @param {Suggestion[]} suggestions
 * @param {AbortSignal} signal
 */
export function showReview(main, status, job, suggestions, signal) {
  const ledger = new Ledger(status, job);
  const desk = new Desk(ledger, new Queue(suggestions, ledger), draw);
  /** @type {(one: string, other: string) => void} */
  const ask = (one, other) => desk.ask(one, other);
  const list = relationList(ledger, ask, draw);
  const tally = el('strong');
  const notices = el('div', { className: 'stack' });
  const carried = carriedWords(ledger);

  function draw() {
    tally.textContent = `${count(ledger.decided.size, 'pair')} decided, ${count(ledger.net.entries.size, 'relation')} in all.`;
    fill(notices,
      ledger.carriedFrom && el('p', { className: 'notice' }, carried, ' ', button('This is another vote: start afresh', () => {
        ledger.startAfresh();
        draw();
      }, { className: 'link' })),
      !ledger.isSaved && el('p', { className: 'notice problem', role: 'alert' },
        'This browser cannot store your answers, so a reload would lose them. Download them before you leave.'));
    desk.draw();
    list.draw();
  }

  function erase() {
    if (confirm('Erase all your answers on this vote from this browser? This cannot be undone.')) {
      ledger.erase();
      draw();
    }
  }

  show(main, `Related proposals in ${nameOf(status)}`,
    el('div', { className: 'byline' },
      el('p', {}, tally, el('span', { className: 'hint' }, 'Only what you confirm is applied.')),
      actions(
        button('Download your answers', () => save(relationsFile(ledger), `${nameOf(status)} relations.csv`)),
        el('a', { href: settingsLink(status.id), className: 'button primary' }, 'Go on to solve'))),
    notices,
    desk.element,
    finderCard(job.norms, ask),
    list.element,
    card('Where your answers are kept',
      hint('In this browser, where a newer export of the same vote finds them. To use them on another computer, download them, ',
        'and add that file to a new decision as its file of relations.'),
      status.expiresAt && hint(`The service erases these suggestions on ${moment(status.expiresAt)}. Your answers stay.`),
      button('Erase your answers', erase)));
  addEventListener('keydown', (event) => desk.press(event), { signal });
  addEventListener('storage', () => {
    ledger.refresh();
    draw();
  }, { signal });
  draw();
}

/** @param {Ledger} ledger */
function carriedWords({ carriedFrom, decided, doubted, absent }) {
  return carriedFrom && [
    `Carried over ${count(decided.size, 'answer')} from ${quote(carriedFrom.name)} of ${moment(carriedFrom.savedAt)}.`,
    doubted.size > 0 && `You are asked again about ${amount(doubted.size)}.`,
    absent > 0 && `Set aside, because a proposal is not in this file: ${amount(absent)}.`,
  ].filter(Boolean).join(' ');
}
