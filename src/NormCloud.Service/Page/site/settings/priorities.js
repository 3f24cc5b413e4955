// What a search weighs, and the order of the values.
import { holding, LABELS } from '../common/controls.js';
import { button, el, fill, hint } from '../common/dom.js';
import { percent } from '../common/format.js';
import { Ranking } from './ranking.js';
import { WeightSliders } from './weights.js';

/** @import { Patch, ValidationReport } from '../common/documents.js' */

/** What values get when they are first ranked: enough to turn close calls, and not to outvote the votes. */
const FIRST_SHARE = 0.25;

export class Priorities {
  #weights = new WeightSliders();
  #ranking = new Ranking(() => this.#rank());
  #weightsEdited = false;
  #rankingEdited = false;
  #isPartlyOrdered = false;
  #chains = el('div', { className: 'stack' });
  #effect = el('div', { role: 'status' });
  #values = holding('values', el('fieldset', { hidden: true }, el('legend', {}, LABELS.values), this.#chains, this.#ranking.element, this.#effect));

  element = el('div', { className: 'columns' }, holding('weights', this.#weights.element), this.#values);

  constructor() {
    this.#weights.element.addEventListener('input', () => {
      this.#weightsEdited = true;
      this.#draw();
    });
  }

  /** @param {ValidationReport} report */
  show({ weights, values, valueOrder = [], unrankedValues }) {
    if (!this.#weightsEdited) {
      this.#weights.weights = weights ?? { representation: 1, cost: 0, values: 0 };
    }

    if (!this.#rankingEdited) {
      const others = new Set([...valueOrder.flat(), ...unrankedValues]);
      this.#ranking.ranks = [...values, ...[...others].map((value) => [value])];
      this.#isPartlyOrdered = valueOrder.length > 0;
      fill(this.#chains,
        hint('The file orders them in part:'),
        el('ul', { className: 'names' }, ...valueOrder.map((chain) => el('li', {}, chain.join(' before ')))),
        button('Rank them all instead', () => {
          this.#rank();
          this.#ranking.element.querySelector('button')?.focus();
        }));
    }

    this.#draw();
  }

  /** @param {Patch} patch */
  addTo(patch) {
    const { weights } = this.#weights;
    if (this.#weightsEdited) {
      patch.weights = weights;
    }

    // A table names values without ranking them, and then the order on show is the one to use.
    const needsRanks = this.#weightsEdited && weights.values > 0 && !this.#isPartlyOrdered;
    if (this.#rankingEdited || needsRanks) {
      patch.values = this.#ranking.ranks;
    }

    if (this.#rankingEdited && this.#isPartlyOrdered) {
      patch.valueOrder = null;
    }
  }

  #rank() {
    this.#rankingEdited = true;
    this.#letValuesCount();
  }

  #letValuesCount() {
    const { representation, cost, values } = this.#weights.weights;
    if (values === 0) {
      const rest = (1 - FIRST_SHARE) / (representation + cost || 1);
      this.#weights.weights = { representation: representation * rest, cost: cost * rest, values: FIRST_SHARE };
      this.#weightsEdited = true;
    }

    this.#draw();
    this.element.dispatchEvent(new Event('change', { bubbles: true }));
  }

  #draw() {
    const share = this.#weights.shareOfValues;
    const showsChains = this.#isPartlyOrdered && !this.#rankingEdited;
    this.#values.hidden = this.#ranking.ranks.length === 0;
    this.#chains.hidden = !showsChains;
    this.#ranking.element.hidden = showsChains;
    fill(this.#effect, share > 0
      ? hint(`Values count for ${percent(share)}, as set under “${LABELS.weights}”.`)
      : hint('Values count for 0%, so this order changes nothing. ', button('Let it count', () => this.#letValuesCount(), { className: 'link' })));
  }
}
