import { actions, card, disclosure, el, facts, hint } from '../common/dom.js';
import { amount, money, percent, seconds } from '../common/format.js';
import { COMPLETIONS, isCount, RULES } from '../common/rules.js';
import { REPRESENTATIONS, ruleOf, sourceFacts } from '../common/words.js';
import { downloadsOf } from './sharing.js';

/** @import { JobStatus, Result } from '../common/documents.js' */

/**
 * What someone needs in order to check the decision.
 * @param {Result} result
 * @param {JobStatus} job
 */
export function recordCard(result, job) {
  const { settings, solver, source, inputHash, tiesBroken, equalShares } = result;
  const { representation, cost, values } = settings.weights;
  const rule = ruleOf(result);
  const outlet = el('div');
  const download = downloadsOf(job, outlet);
  return card('For the record',
    hint('With the input and the result as files, anyone who has NormCloud can check this decision.'),
    actions(download('Download the input', 'input', ' input.json'), download('Download the result', 'result', ' result.json')),
    outlet,
    disclosure('How it was decided', facts([
      ['Rule', RULES[rule].name],
      ['Money left over', settings.completion && COMPLETIONS[settings.completion]],
      ['Each voter’s share', equalShares && money(equalShares.share, source?.currency)],
      ['A proposal counts for', REPRESENTATIONS[settings.representation]],
      ['What mattered', !isCount(rule) && `support ${percent(representation)}, low cost ${percent(cost)}, values ${percent(values)}`],
      ['Most proposals to select', amount(settings.maxSelected ?? undefined)],
      ['Fewest votes to qualify', amount(settings.minSupport ?? undefined)],
      ['Votes of duplicates', settings.poolSupport ? 'Added up' : 'Kept apart'],
      ['Conflicts of a part', settings.inheritConflicts ? 'Hold for the broader proposal too' : 'Hold for that part alone'],
      ['Ties', tiesBroken !== undefined && (tiesBroken ? 'Broken by votes, then cost, then number' : 'Time ran out before they were all broken')],
      ...sourceFacts(source),
      ['Solved', `in ${seconds(solver.seconds)} by NormCloud ${solver.version}`],
      ['Fingerprint of the input', el('code', {}, inputHash)],
    ])));
}
