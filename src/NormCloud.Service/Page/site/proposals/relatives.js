/** @import { Decision, Relations } from '../common/documents.js' */
/** @typedef {'broader' | 'narrower' | 'exclusive' | 'substitutable'} Kinship What the other proposal is to this one. */

/** @type {Partial<Record<Decision['outcome'], Kinship>>} */
const KINSHIP_OF_CAUSE = { covered: 'broader', 'narrower-selected': 'narrower' };

/**
 * The proposals directly related to one, and any more distant that decided its outcome.
 * @param {Relations} relations
 * @param {Decision} decision
 * @returns {Map<string, Kinship>}
 */
export function relatives({ generalises = [], exclusive = [], substitutable = [] }, { id, outcome, because }) {
  /** @type {Map<string, Kinship>} */
  const found = new Map();
  for (const other of substitutionClass(substitutable, id)) {
    found.set(other, 'substitutable');
  }

  for (const other of exclusive.filter((list) => list.includes(id)).flat()) {
    found.set(other, 'exclusive');
  }

  for (const [general, specific] of generalises) {
    if (specific === id) {
      found.set(general, 'broader');
    } else if (general === id) {
      found.set(specific, 'narrower');
    }
  }

  const kinship = KINSHIP_OF_CAUSE[outcome];
  if (kinship) {
    because.forEach((other) => found.set(other, kinship));
  }

  found.delete(id);
  return found;
}

/**
 * Lists that share a proposal form one class.
 * @param {string[][]} lists
 * @param {string} id
 */
function substitutionClass(lists, id) {
  /** @type {Map<string, string[][]>} */
  const listsOf = new Map();
  for (const list of lists) {
    for (const member of list) {
      const own = listsOf.get(member) ?? [];
      own.push(list);
      listsOf.set(member, own);
    }
  }

  // A set's iterator also visits what is added on the way.
  const reached = new Set(listsOf.get(id));
  /** @type {Set<string>} */
  const members = new Set();
  for (const list of reached) {
    for (const member of list.filter((other) => !members.has(other))) {
      members.add(member);
      listsOf.get(member)?.forEach((other) => reached.add(other));
    }
  }

  return members;
}
