import { amountInput, readAmount, writeAmount } from '../common/amount-input.js';
import { choice, disclosure, el, field, fill, select } from '../common/dom.js';
import { REPRESENTATIONS } from '../common/words.js';
import { Ranking } from './ranking.js';
import { WeightSliders } from './weights.js';

/** @import { ValidationReport } from '../common/documents.js' */

const SWEEP_TENTHS = [5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
const MOST_GROUPS = 200;

/** Shows the file's own settings until one is edited, and sends only the edited ones, so that the rest stay exact. */
export class Settings {
  #fileName;

  /** @type {Set<object>} */
  #edited = new Set();

  #name = el('input');
  #budget = amountInput({ placeholder: 'None' });
  #sweep = el('input', { type: 'checkbox', checked: true });
  #weights = new WeightSliders();
  #ranking;
  #representation = select(Object.entries(REPRESENTATIONS));
  #timeLimit = el('input', { type: 'number', min: '0', max: '1500', step: 'any' });
  #alternatives = el('input', { type: 'number', min: '0', max: '100', placeholder: 'The file’s, or 0' });
  #breakTies = select([['', 'As the file says'], ['true', 'By representation, cost, then id'], ['false', 'Leave unbroken']]);
  #groupFields = el('div', { className: 'fields' });
  #groupSection = Object.assign(disclosure('Budgets per group', this.#groupFields), { hidden: true });

  /** @type {Map<string, HTMLInputElement>} */
  #groupBudgets = new Map();

  /** @type {ValidationReport | undefined} */
  #report;

  /**
   * @param {string} fileName
   * @param {() => void} changed
   */
  constructor(fileName, changed) {
    this.#fileName = this.#name.value = fileName.replace(/(?<=.)\.\w+$/, '');
    this.#ranking = new Ranking(() => {
      this.#edited.add(this.#ranking);
      changed();
    });
    this.#weights.element.addEventListener('input', () => this.#edited.add(this.#weights));
    this.elements = [
      el('div', { className: 'columns' },
        el('div', { className: 'stack' }, field('Name', this.#name), field('Budget', this.#budget), choice('Show what other budgets would buy', this.#sweep)),
        this.#weights.element,
        this.#ranking.element),
      this.#groupSection,
      disclosure('More settings', el('div', { className: 'fields' },
        field('A proposal counts for', this.#representation),
        field('Time limit in seconds', this.#timeLimit),
        field('Next best selections to list', this.#alternatives),
        field('Ties', this.#breakTies))),
    ];
    for (const element of this.elements) {
      element.addEventListener('input', ({ target }) => target && this.#edited.add(target));
      element.addEventListener('change', changed);
    }
  }

  /** @param {ValidationReport} report */
  show(report) {
    this.#report = report;
    this.#showUnlessEdited(this.#name, report.name ?? this.#fileName);
    this.#showUnlessEdited(this.#budget, writeAmount(report.budget));
    this.#showUnlessEdited(this.#timeLimit, `${report.timeLimitSeconds}`);
    this.#showUnlessEdited(this.#representation, report.representation);
    if (!this.#edited.has(this.#weights)) {
      this.#weights.weights = report.weights ?? { representation: 1, cost: 0, values: 0 };
    }

    if (!this.#edited.has(this.#ranking)) {
      this.#ranking.ranks = [...report.values, ...report.unrankedValues.map((value) => [value])];
    }

    this.#showGroups(report);
  }

  /** @param {FormData} data */
  addTo(data) {
    /** @type {(setting: string, control: object, text: string) => unknown} */
    const addIfEdited = (setting, control, text) => this.#edited.has(control) && data.append(setting, text);
    const { representation, cost, values } = this.#weights.weights;
    addIfEdited('name', this.#name, this.#name.value);
    addIfEdited('budget', this.#budget, `${readAmount(this.#budget) ?? 'none'}`);
    addIfEdited('weights', this.#weights, `${representation},${cost},${values}`);
    addIfEdited('representation', this.#representation, this.#representation.value);
    addIfEdited('time-limit', this.#timeLimit, this.#timeLimit.value);
    addIfEdited('alternatives', this.#alternatives, this.#alternatives.value);
    addIfEdited('break-ties', this.#breakTies, this.#breakTies.value);
    for (const [group, input] of this.#groupBudgets) {
      addIfEdited('group-budget', input, `${group}=${readAmount(input) ?? 'none'}`);
    }

    // A table names values without ranking them, and then the order on show is the one to use.
    if (this.#edited.has(this.#ranking) || (this.#edited.has(this.#weights) && values > 0)) {
      data.append('values', JSON.stringify(this.#ranking.ranks));
    }
  }

  /**
   * Adds what only a submission needs. Kept out of a check, it cannot be mistaken for the file's own.
   * @param {FormData} data
   */
  addDefaultsTo(data) {
    if (this.#report && !this.#report.name && !this.#edited.has(this.#name)) {
      data.append('name', this.#fileName);
    }

    const budget = readAmount(this.#budget);
    if (!this.#sweep.checked) {
      data.append('sweep', 'none');
    } else if (budget && !this.#report?.sweep?.length) {
      new Set(SWEEP_TENTHS.map((tenths) => (budget * tenths / 10).toFixed(2))).forEach((other) => data.append('sweep', other));
    }
  }

  /**
   * @param {HTMLInputElement | HTMLSelectElement} control
   * @param {string} value
   */
  #showUnlessEdited(control, value) {
    if (!this.#edited.has(control) && control.value !== value) {
      control.value = value;
    }
  }

  /** @param {ValidationReport} report */
  #showGroups({ groups = [], groupBudgets = {}, totalCost }) {
    const names = totalCost && groups.length <= MOST_GROUPS ? groups : [];
    if (JSON.stringify(names) !== JSON.stringify([...this.#groupBudgets.keys()])) {
      this.#groupBudgets = new Map(names.map((name) => [name, this.#groupBudgets.get(name) ?? amountInput({ placeholder: 'None' })]));
      fill(this.#groupFields, ...[...this.#groupBudgets].map(([name, input]) => field(name, input)));
      this.#groupSection.hidden = names.length === 0;
    }

    const stated = new Map(Object.entries(groupBudgets));
    this.#groupBudgets.forEach((input, name) => this.#showUnlessEdited(input, writeAmount(stated.get(name))));
  }
}
