// What limits the selection, and how relations count.
import { amountInput, readAmount, writeAmount } from '../common/amount-input.js';
import { el } from '../common/dom.js';
import { checkbox, Setting } from './inputs.js';

/** @import { Options, Patch, ValidationReport } from '../common/documents.js' */

export class Limits {
  #budget = new Setting('budget', amountInput({ placeholder: 'None' }));
  #currency = new Setting('currency', el('input', { placeholder: 'Such as EUR', maxLength: 8 }));
  #maxSelected = new Setting('max-selected', el('input', { type: 'number', min: '1', max: '1000000', placeholder: 'No limit' }));
  #minSupport = new Setting('min-support', amountInput({ placeholder: 'No minimum' }));
  #poolSupport = new Setting('pool-support', checkbox(true), 'An idea that was filed five times then does not lose to one that was filed once.');
  #inheritConflicts = new Setting('inherit-conflicts', checkbox(true),
    'If “Keep Mill Park dark” rules out lighting that park, it also rules out “Light every park”.');
  #format = 'json';

  element = el('div', { className: 'fields' }, ...[this.#budget, this.#currency, this.#maxSelected, this.#minSupport].map(({ element }) => element));

  relationsElement = el('fieldset', {},
    el('legend', {}, 'How relations count'), el('div', { className: 'columns' }, this.#poolSupport.element, this.#inheritConflicts.element));

  /** @param {boolean} isNew A new decision has both ways of counting relations on, though the service's default is off. */
  constructor(isNew) {
    this.#poolSupport.edited = isNew;
    this.#inheritConflicts.edited = isNew;
  }

  get budget() {
    return readAmount(this.#budget.input);
  }

  get isBudgetEdited() {
    return this.#budget.edited;
  }

  /** @param {ValidationReport} report */
  show(report) {
    const hasMoney = Boolean(report.totalCost) || report.budget !== undefined;
    this.#format = report.source?.format ?? this.#format;
    this.#budget.show(writeAmount(report.budget));
    this.#budget.offer(hasMoney || this.#budget.edited);
    this.#currency.show(report.source?.currency ?? '');
    this.#currency.offer(hasMoney || this.#currency.edited);
    this.#maxSelected.show(`${report.maxSelected ?? ''}`);
    this.#minSupport.show(writeAmount(report.minSupport));
    this.#poolSupport.show(report.poolSupport ?? false);
    this.#inheritConflicts.show(report.inheritConflicts ?? false);
  }

  /** @param {Patch & {options: Options}} patch */
  addTo(patch) {
    if (this.#budget.edited) {
      patch.budget = this.budget;
    }

    if (this.#currency.edited) {
      patch.source = { format: this.#format, currency: this.#currency.input.value.trim() || null };
    }

    if (this.#maxSelected.edited) {
      patch.options.maxSelected = this.#maxSelected.input.valueAsNumber || null;
    }

    if (this.#minSupport.edited) {
      patch.options.minSupport = readAmount(this.#minSupport.input);
    }

    if (this.#poolSupport.edited) {
      patch.options.poolSupport = this.#poolSupport.input.checked;
    }

    if (this.#inheritConflicts.edited) {
      patch.options.inheritConflicts = this.#inheritConflicts.input.checked;
    }
  }
}
