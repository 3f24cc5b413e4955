// Why a choice cannot stand: the service would refuse the net, or the choice contradicts earlier ones.
import { quote } from '../common/format.js';
import { labelOf } from '../common/words.js';
import { pathTo } from './net.js';
import { Required } from './required.js';

/** @import { Job, Norm, RelationKind } from '../common/documents.js' */
/** @import { Net, Reach, Step } from './net.js' */
/** @import { Choice } from './saved.js' */

const MOST_STEPS_SPELLED = 6;

/** @type {Record<RelationKind, string>} */
const VERBS = { generalises: 'includes', substitutable: 'is the same as', exclusive: 'cannot be done together with' };

export class Objections {
  #job;
  #norms;
  #required;

  /**
   * @param {Job} job
   * @param {Map<string, Norm>} norms
   */
  constructor(job, norms) {
    this.#job = job;
    this.#norms = norms;
    this.#required = new Required(job);
  }

  /**
   * @param {Choice} choice
   * @param {Net} net Without what the choice replaces.
   * @returns {string | undefined}
   */
  to(choice, net) {
    const { from, verdict, to } = choice;
    if (from === to) {
      return 'That is one proposal twice. Pick two different ones.';
    }

    const [listed] = net.between(from, to).filter(({ kind }) => kind !== verdict);
    const steps = listed ? [{ from, kind: listed.kind, to }] : this.#contradicted(choice, net);
    if (steps) {
      const circle = verdict === 'generalises' && steps.some(({ kind }) => kind === 'generalises');
      return `${circle ? 'That would run in a circle' : 'That contradicts what is already recorded'}: ${this.#spell(steps)}. `
        + `Remove ${steps.length === 1 ? 'that relation' : 'one of those relations'} first.`;
    }

    return this.#againstPowers(choice);
  }

  /**
   * @param {Choice} choice
   * @param {Net} net
   * @returns {Step[] | undefined}
   */
  #contradicted({ from, verdict, to }, net) {
    // This keeps a cluster of thousands linear.
    if (net.entriesOf(from).size === 0 || net.entriesOf(to).size === 0) {
      return undefined;
    }

    /** @type {(reach: Reach, end: string) => Step[] | undefined} */
    const path = (reach, end) => (reach.has(end) ? pathTo(reach, end) : undefined);
    const duplicates = net.duplicates(from);
    if (verdict === 'generalises') {
      return path(net.below(to, true), from);
    }

    if (verdict !== 'substitutable') {
      return path(duplicates, to);
    }

    return duplicates.has(to)
      ? undefined
      : path(net.below(from, true), to) ?? path(net.below(to, true), from) ?? conflictBetween(duplicates, net.duplicates(to), net);
  }

  /**
   * @param {Net} net With a choice made.
   * @returns {string | undefined}
   */
  toOutcome(net) {
    const clash = this.#required.clash(net)?.map((id) => this.#name(id));
    if (clash) {
      return `${clash.join(' and ')} are both in force or included by hand, and this would allow only one of them.`;
    }

    const parent = this.#required.completedParent(net);
    return parent && `All the parts of ${this.#name(parent)} would be in force or included by hand, and it may not be selected part by part.`;
  }

  /** @param {Choice} choice */
  #againstPowers({ from, verdict, to }) {
    const [broader = 0, narrower = 0] = [from, to].map((id) => this.#norms.get(id)?.power);
    return verdict === 'generalises' && this.#job.representation === 'custom' && narrower > broader
      ? `The file gives ${this.#name(to)} more power than ${this.#name(from)}, and a part cannot have more than the whole.`
      : undefined;
  }

  /** @param {Step[]} steps */
  #spell(steps) {
    const spelled = steps.slice(0, MOST_STEPS_SPELLED)
      .map(({ from, kind, to }, at) => `${at === 0 ? this.#name(from) : 'which'} ${VERBS[kind]} ${this.#name(to)}`);
    return spelled.join(', ') + (steps.length > MOST_STEPS_SPELLED ? ', and so on' : '');
  }

  /** @param {string} id */
  #name(id) {
    return quote(labelOf(this.#norms.get(id) ?? { id }));
  }
}

/**
 * Two proposals cannot be the same while their duplicates exclude each other: their votes would be added up.
 * @param {Reach} ones
 * @param {Reach} others
 * @param {Net} net
 * @returns {Step[] | undefined}
 */
function conflictBetween(ones, others, net) {
  for (const one of ones.keys()) {
    const other = net.exclusives(one).find((id) => others.has(id));
    if (other !== undefined) {
      const back = pathTo(others, other).reverse().map((step) => ({ ...step, from: step.to, to: step.from }));
      return [...pathTo(ones, one), { from: one, kind: 'exclusive', to: other }, ...back];
    }
  }

  return undefined;
}
