import { card, disclosure, el, facts, hint } from '../common/dom.js';
import { percent, seconds } from '../common/format.js';
import { REPRESENTATIONS, sourceFacts } from '../common/words.js';

/** @import { Result } from '../common/documents.js' */

/**
 * What someone needs in order to check the decision.
 * @param {Result} result
 * @param {...HTMLElement} downloads
 */
export function recordCard({ settings, solver, source, inputHash, tiesBroken }, ...downloads) {
  const { representation, cost, values } = settings.weights;
  return card('For the record',
    hint('With these two files and the command ', el('code', {}, 'normcloud verify'), ', anyone can recheck the rules and the score.'),
    el('div', { className: 'actions' }, ...downloads),
    disclosure('How it was decided', facts([
      ['A proposal counts for', REPRESENTATIONS[settings.representation]],
      ['Weights', `representation ${percent(representation)}, low cost ${percent(cost)}, values ${percent(values)}`],
      ['Ties', tiesBroken !== undefined && (tiesBroken ? 'Broken by representation, then cost, then id' : 'Time ran out before they were all broken')],
      ...sourceFacts(source),
      ['Solved', `in ${seconds(solver.seconds)} by NormCloud ${solver.version}`],
      ['Fingerprint of the input', el('code', {}, inputHash)],
    ])));
}
