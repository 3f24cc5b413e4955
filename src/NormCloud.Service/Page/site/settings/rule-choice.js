// The rule, each with what it favours. The one that the file names is offered, and never applied unasked.
import { holding, LABELS, leadTo } from '../common/controls.js';
import { button, el, fill, hint, select } from '../common/dom.js';
import { COMPLETIONS, optionsFor, RULES, SELECTABLE_RULES, USUAL_COMPLETION, usesShares } from '../common/rules.js';
import { Setting } from './inputs.js';

/** @import { Completion, Options, Rule, ValidationReport } from '../common/documents.js' */

export class RuleChoice {
  #edited = false;

  /** @type {ValidationReport | undefined} */
  #report;

  #radios = new Map(SELECTABLE_RULES.map((rule) => [rule, el('input', {
    type: 'radio',
    name: 'rule',
    checked: rule === 'best-score',
    ariaLabel: RULES[rule].name,
    oninput: () => this.#edit(),
  })]));

  #completion = new Setting('completion', select(Object.entries(COMPLETIONS)));
  #offer = el('div');
  #needs = el('div');

  element = holding('rule', el('fieldset', { className: 'rules' },
    el('legend', {}, LABELS.rule),
    this.#offer,
    ...[...this.#radios].map(([rule, radio]) => {
      radio.setAttribute('aria-describedby', `favours-${rule}`);
      return el('label', { className: 'choice' }, radio,
        el('span', {}, el('strong', {}, RULES[rule].name), el('span', { className: 'hint', id: `favours-${rule}` }, RULES[rule].favours)));
    }),
    this.#needs,
    this.#completion.element));

  constructor() {
    this.#draw();
  }

  /** @returns {Rule} */
  get rule() {
    return [...this.#radios].find(([, radio]) => radio.checked)?.[0] ?? 'best-score';
  }

  /** @param {ValidationReport} report */
  show(report) {
    this.#report = report;
    if (!this.#edited) {
      this.#check(report.rule ?? 'best-score');
    }

    this.#completion.show(report.completion ?? USUAL_COMPLETION);
    this.#draw();
  }

  /** @param {{options: Options}} patch */
  addTo({ options }) {
    // Outside a comparison, a completion needs a rule that uses it.
    if (this.#edited || this.#completion.edited || options.compare === false) {
      Object.assign(options, optionsFor(this.rule, /** @type {Completion} */ (this.#completion.input.value)));
    }
  }

  /** @param {Rule} rule */
  #check(rule) {
    this.#radios.forEach((radio, other) => {
      radio.checked = other === rule;
    });
  }

  #edit() {
    this.#edited = true;
    this.#draw();
  }

  #draw() {
    const { voters, source } = this.#report ?? {};
    const lacksBallots = this.#report !== undefined && !voters;
    this.#radios.forEach((radio, rule) => {
      radio.disabled = lacksBallots && usesShares(rule) && !radio.checked;
    });
    this.#completion.offer(usesShares(this.rule));
    fill(this.#needs, lacksBallots && (source?.voteType
      ? hint('The last two need ballots that approve proposals, and this file’s give points or ranks.')
      : hint('The last two need to know who voted for what, from a file of ballots. ', leadTo('ballots'))));
    fill(this.#offer, source?.rule && this.#offerOf(source.rule, source.completion));
  }

  /**
   * @param {Rule} rule
   * @param {Completion} completion
   */
  #offerOf(rule, completion = USUAL_COMPLETION) {
    const isChosen = rule === this.rule && (!usesShares(rule) || completion === this.#completion.input.value);
    return el('p', { className: 'notice' }, 'The file says that this vote is counted by ', el('strong', {}, RULES[rule].name), '. ',
      !isChosen && button('Use the file’s rule', () => {
        this.#check(rule);
        this.#completion.input.value = completion;
        this.#completion.edited = true;
        this.#edit();
        this.#radios.get(rule)?.focus();
        this.element.dispatchEvent(new Event('change', { bubbles: true }));
      }));
  }
}
