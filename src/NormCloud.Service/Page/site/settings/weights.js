import { LABELS } from '../common/controls.js';
import { el, hint } from '../common/dom.js';
import { percent } from '../common/format.js';

/** @import { Weights } from '../common/documents.js' */

const AIMS = /** @type {const} */ ([['representation', 'Support'], ['cost', 'Low cost'], ['values', 'Values']]);

/** Three sliders, each shown as its share of their sum, which is how the service reads them. */
export class WeightSliders {
  #sliders = AIMS.map(([aim, label]) => ({
    aim,
    label,
    input: el('input', {
      type: 'range',
      min: '0',
      max: '100',
      value: aim === 'representation' ? '100' : '0',
      ariaLabel: `Weight of ${label.toLowerCase()}`,
    }),
    share: el('span'),
  }));

  element = el('fieldset', { oninput: () => this.#showShares(this.weights) },
    el('legend', {}, LABELS.weights),
    ...this.#sliders.map(({ label, input, share }) => el('label', { className: 'weight' }, el('span', {}, label), input, share)),
    hint('Support is votes, where the file has them.'));

  constructor() {
    this.#showShares(this.weights);
  }

  get shareOfValues() {
    return shareOf(this.weights, 'values');
  }

  /** @type {Weights} */
  get weights() {
    const weights = { representation: 0, cost: 0, values: 0 };
    for (const { aim, input } of this.#sliders) {
      weights[aim] = input.valueAsNumber;
    }

    return weights;
  }

  set weights(weights) {
    for (const { aim, input } of this.#sliders) {
      input.valueAsNumber = Math.round(100 * shareOf(weights, aim));
    }

    this.#showShares(weights);
  }

  /** @param {Weights} weights */
  #showShares(weights) {
    for (const { aim, input, share } of this.#sliders) {
      share.textContent = input.ariaValueText = percent(shareOf(weights, aim));
    }
  }
}

/**
 * @param {Weights} weights
 * @param {keyof Weights} aim
 */
const shareOf = (weights, aim) => weights[aim] / (weights.representation + weights.cost + weights.values) || 0;
