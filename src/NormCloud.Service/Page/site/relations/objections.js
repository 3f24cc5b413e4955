// Why a choice cannot stand: the service would refuse the net, or the choice contradicts earlier ones.
import { quote } from '../common/format.js';
import { labelOf } from '../common/words.js';
import { pathTo } from './net.js';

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
    const kept = job.options?.inForce === 'replaceable' ? [] : job.norms.filter(({ inForce }) => inForce).map(({ id }) => id);
    this.#required = new Set([...kept, ...job.options?.require ?? []]);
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

    return this.#againstRequired(choice, net) ?? this.#againstPowers(choice);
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
   * @param {Choice} choice
   * @param {Net} net
   */
  #againstRequired({ from, verdict, to }, net) {
    if (this.#required.size < 2 || verdict === 'unrelated') {
      return undefined;
    }

    /** @type {(id: string) => Reach} */
    const inheritors = (id) => (this.#job.options?.inheritConflicts ? net.above(id) : new Map([[id, undefined]]));
    const sides = {
      substitutable: () => [net.duplicates(from), net.duplicates(to)],
      generalises: () => [net.above(from), net.below(to)],
      exclusive: () => [inheritors(from), inheritors(to)],
    }[verdict]();
    const [one, other] = sides.map((side) => [...side.keys()].find((id) => this.#required.has(id)));
    if (one !== undefined && other !== undefined && one !== other) {
      return `${this.#name(one)} and ${this.#name(other)} are both in force or included by hand, and this would allow only one of them.`;
    }

    const parts = [...net.entriesOf(from)].filter(({ kind, ids }) => kind === 'generalises' && ids[0] === from).flatMap(({ ids }) => ids.slice(1));
    const completes = verdict === 'generalises' && parts.length > 0 && [...parts, to].every((id) => this.#required.has(id));
    return completes && this.#job.options?.siblingRule !== false
      ? `All the parts of ${this.#name(from)} would be in force or included by hand, and a broader proposal may not be selected part by part.`
      : undefined;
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
    for (const { kind, ids } of net.entriesOf(one)) {
      const other = kind === 'exclusive' ? ids.find((id) => others.has(id)) : undefined;
      if (other !== undefined) {
        const back = pathTo(others, other).reverse().map((step) => ({ ...step, from: step.to, to: step.from }));
        return [...pathTo(ones, one), { from: one, kind, to: other }, ...back];
      }
    }
  }

  return undefined;
}
