// Every rule that applies and the official result, side by side.
import { card, el, hint } from '../common/dom.js';
import { amount, count } from '../common/format.js';
import { actionButton } from '../common/notices.js';
import { Pager } from '../common/pager.js';
import { optionsFor, RULES } from '../common/rules.js';
import { table } from '../common/table.js';
import { tryWhatIf } from '../common/what-if.js';
import { badge, ruleOf } from '../common/words.js';

/** @import { Decision, Patch, Result, RuleOutcome } from '../common/documents.js' */
/** @import { Proposals } from '../proposals/proposals.js' */

const PAGE_ROWS = 15;

/** @param {RuleOutcome} outcome */
const nameOfRule = ({ rule }) => RULES[rule]?.name ?? rule;

/**
 * @param {Result} result
 * @param {RuleOutcome[]} rules
 * @param {Proposals} proposals
 */
export function rulesCard(result, rules, proposals) {
  const outlet = el('div');
  const unit = result.source?.currency ? ` (${result.source.currency})` : '';
  const hasBallots = rules.some(({ votersWithNothing }) => votersWithNothing !== undefined);
  const hasCosts = rules.some(({ totals }) => totals?.cost);
  const isCostWeighted = ruleOf(result) === 'best-score' && result.settings.representation === 'cost-weighted';
  const own = isCostWeighted && rules.some(({ rule }) => rule === 'cost-weighted') ? 'cost-weighted' : ruleOf(result);

  /** @param {RuleOutcome} outcome */
  function adopt(outcome) {
    const { rule } = outcome;
    if (rule === own) {
      return badge(['good', '✓', 'This decision']);
    }

    if (rule === 'official') {
      return null;
    }

    /** @type {Patch} */
    const patch = rule === 'cost-weighted' ? { representation: rule, options: optionsFor('best-score') } : { options: optionsFor(rule) };
    if (rule === 'best-score' && isCostWeighted) {
      patch.representation = 'support';
    }

    const solve = () => tryWhatIf(proposals.job, `by ${nameOfRule(outcome)}`, { ...patch, options: { ...patch.options, compare: false } });
    return actionButton('Use this rule', outlet, solve, { ariaLabel: `Use this rule: ${nameOfRule(outcome)}` });
  }

  const figures = table([
    { title: 'Rule', className: 'title', cell: ruleCell },
    { title: 'Selected', className: 'number', cell: ({ selected }) => amount(selected?.length) },
    { title: 'Their votes', className: 'number', cell: ({ votes }) => amount(votes) },
    hasCosts && { title: `Money used${unit}`, className: 'number', cell: ({ totals }) => amount(totals?.cost) },
    hasBallots && { title: 'Voters with nothing', className: 'number', cell: ({ votersWithNothing }) => amount(votersWithNothing) },
    hasBallots && hasCosts && {
      title: `Approved funding per voter${unit}`,
      className: 'number',
      cell: ({ fundingPerVoter }) => amount(rounded(fundingPerVoter)),
    },
    { title: 'Choose', className: 'choose', cell: adopt },
  ], rules, { stacked: true });
  const element = card('The rules side by side',
    figures,
    hint(hasBallots
      ? 'A voter has nothing if no proposal that they voted for is selected. '
        + 'Approved funding is the cost of a voter’s selected proposals, averaged over all voters.'
      : 'With a file of ballots, this would also show Equal Shares, Wide reach and how many voters each rule leaves with nothing.'),
    outlet,
    ...differences(result, rules.filter(({ selected }) => selected), proposals));
  element.classList.add('comparison');
  return element;
}

/** @param {number | undefined} funding Cents say nothing beside hundreds. */
const rounded = (funding) => (funding !== undefined && funding >= 100 ? Math.round(funding) : funding);

/** @param {RuleOutcome} outcome */
function ruleCell(outcome) {
  return el('span', {}, nameOfRule(outcome), ' ',
    outcome.status === 'skipped' && badge(['caution', '!', 'Time ran out']),
    outcome.status === 'feasible' && badge(['caution', '!', 'Not proved best']),
    outcome.sound === false && badge(['bad', '×', 'Breaks a rule or a budget']),
    el('span', { className: 'hint' }, RULES[outcome.rule]?.favours));
}

/**
 * @param {Result} result
 * @param {RuleOutcome[]} rules
 * @param {Proposals} proposals
 */
function differences({ decisions }, rules, proposals) {
  const selections = rules.map((outcome) => ({ name: nameOfRule(outcome), ids: new Set(outcome.selected) }));
  /** @param {Decision} decision */
  const takers = ({ id }) => selections.filter(({ ids }) => ids.has(id)).length;
  const agreed = decisions.filter((decision) => takers(decision) === selections.length).length;
  const disputed = decisions.filter((decision) => takers(decision) % selections.length !== 0).sort((a, b) => (b.support ?? 0) - (a.support ?? 0));

  /** @type {Pager<Decision>} */
  const pager = new Pager(PAGE_ROWS, 'They all select the same proposals.', (page) => table([
    { title: 'Proposal', className: 'title', cell: ({ id }) => proposals.link(id) },
    { title: 'Votes', className: 'number', cell: ({ support }) => amount(support) },
    decisions.some(({ cost }) => cost) && { title: 'Cost', className: 'number', cell: ({ cost }) => amount(cost) },
    ...selections.map(({ name, ids }) => ({
      title: name,
      className: 'tick labelled',
      cell: (/** @type {Decision} */ { id }) => ids.has(id) && el('span', { role: 'img', ariaLabel: 'Selected' }, '✓'),
    })),
  ], page, { stacked: true }));
  pager.show(disputed);
  return [
    el('h3', {}, 'Where they differ'),
    agreed > 0 && hint(`All of them select ${count(agreed, 'proposal')}, which this list leaves out.`),
    pager.element,
  ];
}
