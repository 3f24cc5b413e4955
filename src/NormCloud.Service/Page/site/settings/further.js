// The settings that few decisions need.
import { holding, LABELS } from '../common/controls.js';
import { button, disclosure, el, select } from '../common/dom.js';
import { isCount } from '../common/rules.js';
import { labelOf, REPRESENTATIONS } from '../common/words.js';
import { Setting } from './inputs.js';

/** @import { Job, Options, Patch, Rule, ValidationReport } from '../common/documents.js' */

export class Further {
  #representation = new Setting('representation', select(Object.entries(REPRESENTATIONS)));
  #timeLimit = new Setting('time-limit', el('input', { type: 'number', min: '0', max: '1500', step: 'any' }));
  #alternatives = new Setting('alternatives', el('input', { type: 'number', min: '0', max: '100', placeholder: 'As the file says' }));
  #breakTies = new Setting('break-ties', orAsStated([['true', 'By votes, then cost, then number'], ['false', 'Leave unbroken']]));
  #engine = new Setting('engine', orAsStated([['auto', 'NormCloud'], ['cp-sat', 'CP-SAT alone, a slower second opinion']]));
  #inForce = new Setting('in-force', orAsStated([['preserve', 'Are kept'], ['replaceable', 'May be replaced']]));
  #siblingRule = new Setting('sibling-rule', orAsStated([['true', 'May not be selected together'], ['false', 'May be selected together']]));
  #byHand = el('ul', { className: 'names' });

  /**
   * What is still required and forbidden, once the official has released any.
   * @type {{require: string[], forbid: string[]} | undefined}
   */
  #kept;

  #instructions = holding('require', el('fieldset', { hidden: true, tabIndex: -1 }, el('legend', {}, LABELS.require), this.#byHand));

  element = disclosure('More settings', el('div', { className: 'stack' },
    el('div', { className: 'fields' },
      ...[this.#representation, this.#timeLimit, this.#alternatives, this.#breakTies, this.#engine, this.#inForce, this.#siblingRule]
        .map(({ element }) => element)),
    this.#instructions));

  /** @param {Job | undefined} job A stored one, which says more than its validation does. */
  constructor(job) {
    if (job) {
      const { alternatives = 0, breakTies = false, engine = 'auto', inForce = 'preserve', siblingRule = true } = job.options ?? {};
      this.#alternatives.show(`${alternatives}`);
      this.#breakTies.show(`${breakTies}`);
      this.#engine.show(engine);
      this.#inForce.show(inForce);
      this.#siblingRule.show(`${siblingRule}`);
      this.#listInstructions(job);
    } else {
      // No setting takes back what a file requires or forbids, so such an error leads to the file.
      this.#instructions.remove();
    }
  }

  /** @param {ValidationReport} report */
  show(report) {
    this.#representation.show(report.representation);
    this.#timeLimit.show(`${report.timeLimitSeconds}`);
  }

  /** @param {Rule} rule */
  suit(rule) {
    this.#alternatives.offer(rule === 'best-score');
    this.#breakTies.offer(rule === 'best-score');
    this.#engine.offer(!isCount(rule));
  }

  /**
   * @param {Patch & {options: Options}} patch
   * @param {Rule} rule
   */
  addTo(patch, rule) {
    /** @param {Setting<HTMLInputElement | HTMLSelectElement>} setting */
    const isGiven = ({ edited, input }) => edited && input.value !== '';
    if (isGiven(this.#representation)) {
      patch.representation = this.#representation.input.value;
    }

    Object.assign(patch.options,
      isGiven(this.#timeLimit) && { timeLimitSeconds: this.#timeLimit.input.valueAsNumber },
      isGiven(this.#inForce) && { inForce: this.#inForce.input.value },
      isGiven(this.#siblingRule) && { siblingRule: this.#siblingRule.input.value === 'true' },
      rule === 'best-score' && isGiven(this.#alternatives) && { alternatives: this.#alternatives.input.valueAsNumber },
      rule === 'best-score' && isGiven(this.#breakTies) && { breakTies: this.#breakTies.input.value === 'true' },
      !isCount(rule) && isGiven(this.#engine) && { engine: this.#engine.input.value },
      this.#kept);
  }

  /** @param {Job} job */
  #listInstructions({ norms, options }) {
    const lists = { require: options?.require ?? [], forbid: options?.forbid ?? [] };
    const labels = new Map(norms.map((norm) => [norm.id, labelOf(norm)]));
    for (const [list, words] of /** @type {const} */ ([['require', 'Included'], ['forbid', 'Left out']])) {
      for (const id of lists[list]) {
        const item = el('li', {}, `${words}: ${labels.get(id)} `, button('Release', () => {
          lists[list] = lists[list].filter((other) => other !== id);
          this.#kept = lists;
          item.remove();
          this.#instructions.focus();
          this.element.dispatchEvent(new Event('change', { bubbles: true }));
        }, { className: 'link', ariaLabel: `Release ${labels.get(id)}` }));
        this.#byHand.append(item);
      }
    }

    this.#instructions.hidden = !this.#byHand.hasChildNodes();
  }
}

/** @param {[value: string, label: string][]} options */
function orAsStated(options) {
  return select([['', 'As the file says'], ...options]);
}
