// All the settings of a decision. What was edited comes out as a merge patch on the job.
import { el } from '../common/dom.js';
import { isCount } from '../common/rules.js';
import { Further } from './further.js';
import { GroupBudgets } from './group-budgets.js';
import { checkbox, Setting } from './inputs.js';
import { Limits } from './limits.js';
import { Priorities } from './priorities.js';
import { RuleChoice } from './rule-choice.js';

/** @import { Job, Options, Patch, ValidationReport } from '../common/documents.js' */

const SWEEP_TENTHS = [5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

export class Settings {
  #defaultName;
  #isStored;
  #sweepsUnasked;
  #limits;
  #further;
  #name = new Setting('name', el('input'));
  #rule = new RuleChoice();
  #priorities = new Priorities();
  #groupBudgets = new GroupBudgets();
  #sweep = new Setting('sweep', checkbox());
  #compare = new Setting('compare', checkbox());

  /** @type {ValidationReport | undefined} */
  #report;

  /**
   * @param {string} defaultName
   * @param {Job | undefined} job The stored job, unless these are the settings of a file.
   * @param {boolean} sweeps Whether other budgets are tried unless the official says no.
   */
  constructor(defaultName, job, sweeps) {
    this.#defaultName = defaultName;
    this.#isStored = job !== undefined;
    this.#sweepsUnasked = sweeps;
    this.#limits = new Limits(!job);
    this.#further = new Further(job);
    this.#name.show(defaultName);
    this.#compare.show(job?.options?.compare ?? false);
    this.element = el('div', { className: 'stack settings', oninput: () => this.#suit(), onchange: () => this.#suit() },
      this.#name.element,
      this.#limits.element,
      this.#groupBudgets.element,
      this.#rule.element,
      this.#priorities.element,
      this.#limits.relationsElement,
      el('fieldset', {}, el('legend', {}, 'With the result'), el('div', { className: 'columns' }, this.#compare.element, this.#sweep.element)),
      this.#further.element);
    this.#suit();
  }

  get name() {
    return this.#name.input.value.trim() || this.#defaultName;
  }

  /** @param {ValidationReport} report */
  show(report) {
    this.#report = report;
    this.#name.show(report.name ?? this.#defaultName);
    [this.#limits, this.#groupBudgets, this.#rule, this.#priorities, this.#further].forEach((part) => part.show(report));
    this.#suit();
  }

  revealRefused() {
    this.#groupBudgets.revealRefused();
  }

  /** @returns {Patch & {options: Options}} */
  edits() {
    const patch = { options: this.#compare.edited ? { compare: this.#compare.input.checked } : {} };
    [this.#limits, this.#groupBudgets, this.#rule, this.#priorities].forEach((part) => part.addTo(patch));
    this.#further.addTo(patch, this.#rule.rule);
    if (this.#limits.isBudgetEdited && this.#limits.budget === null) {
      Object.assign(patch.options, { sweep: [] });
    }

    return patch;
  }

  /** The edits with what only a submission needs. Kept out of a check, that cannot be mistaken for the file's own. */
  submission() {
    const patch = this.edits();
    if (this.#name.edited || (this.#report && !this.#report.name)) {
      patch.name = this.name;
    }

    const { budget } = this.#limits;
    const hasOwnSweep = this.#report?.sweep?.length && !(this.#isStored && this.#limits.isBudgetEdited);
    if (!this.#sweep.input.checked) {
      patch.options.sweep = [];
    } else if (budget && !hasOwnSweep) {
      patch.options.sweep = [...new Set(SWEEP_TENTHS.map((tenths) => Number((budget * tenths / 10).toFixed(2))))];
    }

    return patch;
  }

  #suit() {
    const { rule } = this.#rule;
    this.#priorities.element.hidden = isCount(rule);
    this.#further.suit(rule);
    // Wide reach may take its whole time limit for one budget.
    this.#sweep.show(rule !== 'wide-reach' && (this.#sweepsUnasked || Boolean(this.#report?.sweep?.length)));
    this.#sweep.offer(!this.#report || Boolean(this.#report.totalCost));
  }
}
