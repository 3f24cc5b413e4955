// Asks about one pair at a time, and takes the answer from a button or its key.
import { actions, button, choice, el, fill, hint } from '../common/dom.js';
import { amount, count, quote } from '../common/format.js';
import { labelOf } from '../common/words.js';
import { pairKey } from '../relations/ledger.js';
import { RELATION_WORDS } from '../relations/relations-file.js';
import { clusterList, sideBySide } from './pair.js';

/** @import { Suggestion } from '../common/documents.js' */
/** @import { Ledger } from '../relations/ledger.js' */
/** @import { Choice, Verdict } from '../relations/saved.js' */
/** @import { Queue } from './queue.js' */

export class Desk {
  #ledger;
  #queue;
  #changed;

  /** @type {Map<string, HTMLButtonElement>} */
  #buttons = new Map();

  /**
   * A pair that comes before the queue: one that was searched for, or whose decision was just undone.
   * @type {Suggestion | undefined}
   */
  #picked;

  /** @type {Suggestion | undefined} */
  #shown;

  /** @type {ReturnType<typeof clusterList> | undefined} */
  #cluster;

  #left = el('span', { className: 'hint' });
  #reason = el('p', { className: 'sentence' });
  #pair = el('div');
  #nearCopies = el('div');
  #objection = el('div');
  #done = el('p', { className: 'hint', role: 'status' });
  #useKeys = el('input', { type: 'checkbox', checked: true });
  #answers = el('div', { className: 'answers' },
    this.#key('1', 'The same', () => this.#answer('substitutable')),
    this.#key('2', 'This includes that', () => this.#answer('generalises')),
    this.#key('3', 'That includes this', () => this.#answer('generalises', true)),
    this.#key('4', 'Cannot both be done', () => this.#answer('exclusive')),
    this.#key('5', 'Unrelated', () => this.#answer('unrelated')));
  #skip = this.#key('S', 'Skip', () => this.#pass());
  #undo = this.#key('U', 'Undo', () => this.#takeBack());
  #all = this.#key('A', 'All the ticked ones are the same', () => this.#answerCluster());

  element = el('section', { className: 'card desk', ariaLabel: 'Are these two related?', tabIndex: -1 },
    el('header', {}, el('h2', {}, 'Are these two related?'), this.#left, choice('Answer with keys', this.#useKeys)),
    el('div', { className: 'stack', ariaLive: 'polite' }, this.#reason, this.#pair),
    el('div', { className: 'answering' }, this.#answers, this.#objection, actions(this.#undo, this.#skip, this.#done)),
    this.#nearCopies);

  /**
   * @param {Ledger} ledger
   * @param {Queue} queue
   * @param {() => void} changed
   */
  constructor(ledger, queue, changed) {
    this.#ledger = ledger;
    this.#queue = queue;
    this.#changed = changed;
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const typing = event.target instanceof Element && event.target.matches('input:not([type=checkbox]), select, dialog *');
    if (typing || !this.#useKeys.checked || event.repeat || event.altKey || event.ctrlKey || event.metaKey) {
      return;
    }

    // The place of a key serves where its sign does not: a French keyboard's digits need Shift, and a Greek one has no U.
    const placed = /^[a-z]$/i.test(event.key) ? undefined : /^(?:Digit|Key)(.)$/.exec(event.code)?.[1];
    const control = this.#buttons.get(event.key.toUpperCase()) ?? this.#buttons.get(placed ?? '');
    // A key must not answer for a pair that has been scrolled out of sight.
    if (control?.checkVisibility() && isInSight(this.element)) {
      event.preventDefault();
      control.click();
    }
  }

  /**
   * @param {string} one
   * @param {string} other
   */
  ask(one, other) {
    this.#picked = this.#queue.about(one, other);
    this.draw();
    this.element.focus({ preventScroll: true });
    this.element.scrollIntoView();
  }

  draw() {
    const open = this.#queue.open();
    const shown = this.#picked ?? open[0];
    const members = shown ? this.#queue.clusterOf(shown) : [];
    const hadFocus = this.element.contains(document.activeElement);
    this.#shown = shown;
    this.#cluster = members.length > 2 ? clusterList(members, this.#ledger, this.#all) : undefined;
    this.#left.textContent = open.length > 0 ? `${count(open.length, 'suggestion')} left, likeliest first. Stop whenever they no longer help.` : '';
    this.#reason.textContent = shown ? this.#introduce(shown, members.length) : 'There are no more suggestions.';
    this.#answers.hidden = this.#skip.hidden = !shown;
    this.#undo.ariaDisabled = String(!this.#ledger.canUndo);
    fill(this.#pair, shown ? sideBySide(shown, this.#ledger) : this.#offerSkipped());
    fill(this.#nearCopies, this.#cluster?.element);
    fill(this.#objection);
    if (hadFocus && !(this.element.contains(document.activeElement) && document.activeElement?.checkVisibility())) {
      this.element.focus({ preventScroll: true });
    }
  }

  /**
   * @param {string} key
   * @param {string} label
   * @param {() => void} action
   */
  #key(key, label, action) {
    const control = button(label, action, { ariaKeyShortcuts: key });
    control.prepend(el('kbd', { ariaHidden: 'true' }, key));
    this.#buttons.set(key, control);
    return control;
  }

  /**
   * @param {Suggestion} suggestion
   * @param {number} copies
   */
  #introduce({ norms: [one, other], because, relation }, copies) {
    const [standing] = this.#ledger.net.between(one, other);
    const words = standing?.kind === 'generalises' && standing.ids[0] === other ? 'is included in' : standing && RELATION_WORDS[standing.kind];
    return [
      because || 'You picked these two.',
      words ? `They are recorded as “${words}”; an answer replaces that.` : relation === 'substitutable' && 'The likely answer is “the same”.',
      copies > 2 && `They are among ${amount(copies)} near-copies, listed below.`,
    ].filter(Boolean).join(' ');
  }

  #offerSkipped() {
    const { skipped } = this.#queue;
    if (skipped.size === 0) {
      return hint('You can still relate any two below, or go on to solve.');
    }

    return button(`Ask the ${amount(skipped.size)} skipped again`, () => {
      skipped.clear();
      this.draw();
    });
  }

  /** @param {Verdict} verdict */
  #answer(verdict, reversed = false) {
    if (this.#shown) {
      const [one, other] = this.#shown.norms;
      this.#decide([reversed ? { from: other, verdict, to: one } : { from: one, verdict, to: other }]);
    }
  }

  #answerCluster() {
    const [from, ...others] = this.#cluster?.ticked() ?? [];
    if (from === undefined || others.length === 0) {
      this.#object('Tick at least two.');
    } else {
      this.#decide(others.map((to) => ({ from, verdict: 'substitutable', to })));
    }
  }

  /** @param {Choice[]} choices */
  #decide(choices) {
    const objection = this.#ledger.decide(choices);
    if (objection) {
      this.#object(objection);
      return;
    }

    this.#picked = undefined;
    this.#done.textContent = `Recorded: ${this.#describe(choices)}.`;
    this.#changed();
  }

  /** @param {string} objection */
  #object(objection) {
    fill(this.#objection, el('p', { className: 'notice problem', role: 'alert' }, el('strong', {}, 'Not recorded. '), objection));
    this.#done.textContent = '';
    this.#objection.scrollIntoView({ block: 'nearest' });
  }

  #pass() {
    if (this.#shown && !this.#picked) {
      this.#queue.skipped.add(pairKey(...this.#shown.norms));
    }

    this.#picked = undefined;
    this.#done.textContent = 'Skipped.';
    this.draw();
  }

  #takeBack() {
    const action = this.#ledger.undo();
    if (action) {
      const [first] = action.choices;
      const { norms } = this.#ledger;
      this.#picked = first && norms.has(first.from) && norms.has(first.to) ? this.#queue.again(first.from, first.to) : undefined;
      this.#done.textContent = `Undone: ${first ? this.#describe(action.choices) : 'the removal of a relation'}.`;
      this.#changed();
    }
  }

  /** @param {Choice[]} choices */
  #describe(choices) {
    const { from, verdict, to } = /** @type {Choice} */ (choices[0]);
    const [one, other] = [from, to].map((id) => quote(labelOf(this.#ledger.norms.get(id) ?? { id })));
    if (choices.length > 1) {
      return `${one} and ${amount(choices.length)} others are the same`;
    }

    return verdict === 'generalises'
      ? `${one} includes ${other}`
      : `${one} and ${other} ${verdict === 'exclusive' ? '' : 'are '}${RELATION_WORDS[verdict]}`;
  }
}

/** @param {HTMLElement} element */
function isInSight(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}
