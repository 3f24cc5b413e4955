// The two ways in which edited settings reach the service: as the fields that go with a file, or merged into a job.

/** @import { Patch } from '../common/documents.js' */

/**
 * @param {FormData} data
 * @param {Patch} patch
 */
export function addAsFields(data, { groupBudgets = {}, weights, values, source, options = {}, ...simple }) {
  const { sweep, timeLimitSeconds: timeLimit, completion, ...otherOptions } = options;
  const fields = {
    ...simple,
    ...otherOptions,
    timeLimit,
    // "none" is itself a completion, and the service drops the file's along with the file's rule.
    completion: completion ?? undefined,
    currency: source?.currency,
    weights: weights && JSON.stringify(weights),
    values: values && JSON.stringify(values),
    sweep: sweep?.length === 0 ? null : sweep && JSON.stringify(sweep),
  };
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined) {
      data.append(name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`), `${value ?? 'none'}`);
    }
  }

  for (const [group, budget] of Object.entries(groupBudgets)) {
    data.append('group-budget', `${group}=${budget ?? 'none'}`);
  }
}

/**
 * JSON merge patch (RFC 7396).
 * @param {unknown} target
 * @param {unknown} patch
 * @returns {unknown}
 */
export function merged(target, patch) {
  if (!isObject(patch)) {
    return patch;
  }

  const fields = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [name, value] of Object.entries(patch)) {
    fields.set(name, merged(fields.get(name), value));
  }

  return Object.fromEntries([...fields].filter(([, value]) => value !== null));
}

/**
 * @param {unknown} value
 * @returns {value is object}
 */
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
