// The parts of the API's documents that the page reads. /api/v1/openapi.json describes them in full.

export interface Diagnostic {
  code: string;
  path: string;
  message: string;
  value?: string;
  file?: string;
  row?: number;
  column?: string;
}

export interface Problem {
  title?: string;
  detail?: string;
  code?: string;
  errors?: Diagnostic[];
}

export type Representation = 'unit' | 'inclusion' | 'generalisation' | 'support' | 'custom' | 'cost-weighted';

export type Rule = 'best-score' | 'most-votes-first' | 'most-votes-no-skip' | 'equal-shares' | 'wide-reach';

export type Completion = 'none' | 'add-one' | 'add-one-to-overspend' | 'add-one-then-most-votes';

/** How a job chooses, as the job, its validation and its result all name it. */
export interface Choosing {
  rule?: Rule;
  completion?: Completion | null;
  minSupport?: number | null;
  maxSelected?: number | null;
  inheritConflicts?: boolean;
  poolSupport?: boolean;
}

export interface Weights {
  representation: number;
  cost: number;
  values: number;
}

export interface Source {
  format: string;
  columns?: Record<string, string>;
  rows?: number;
  leftOut?: Record<string, number>;
  currency?: string;
  rule?: Rule;
  completion?: Completion;
  voteType?: string;
}

export interface ValidationReport extends Choosing {
  name?: string;
  norms: number;
  relations: { generalises: number; exclusive: number; substitutable: number };
  totalCost?: number;
  totalSupport?: number;
  budget?: number;
  groups?: string[];
  groupBudgets?: Record<string, number>;
  representation: Representation;
  weights?: Weights;
  values: string[][];
  valueOrder?: string[][];
  unrankedValues: string[];
  voters?: number;
  timeLimitSeconds: number;
  sweep?: number[];
  source?: Source;
  warnings: Diagnostic[];
}

export interface JobStatus {
  id: string;
  name: string | null;
  state: 'queued' | 'running' | 'succeeded' | 'failed' | 'canceled';
  kind: 'selection' | 'suggestions';
  createdAt: string;
  expiresAt: string | null;
  publication: { url: string; locale: string; ballots: boolean } | null;
  jobsAhead: number | null;
  progress: { bestScore: number; bound: number; elapsedSeconds: number } | null;
  resultUrl: string | null;
  error: { code: string; message: string } | null;
  originalJobId: string | null;
}

export interface JobList {
  items: JobStatus[];
  nextLink: string | null;
}

export type RelationKind = 'generalises' | 'exclusive' | 'substitutable';

export interface Relations {
  generalises?: [general: string, specific: string][];
  exclusive?: string[][];
  substitutable?: string[][];
}

export interface Norm {
  id: string;
  title?: string;
  description?: string;
  url?: string;
  operator?: 'obligation' | 'permission' | 'prohibition';
  addressee?: string;
  action?: string;
  cost?: number;
  support?: number;
  power?: number;
  groups?: string[];
  inForce?: boolean;
}

export interface Options extends Choosing {
  timeLimitSeconds?: number;
  siblingRule?: boolean;
  inForce?: string;
  require?: string[];
  forbid?: string[];
  alternatives?: number;
  breakTies?: boolean;
  engine?: string;
  sweep?: number[];
  compare?: boolean;
}

export interface Job {
  name?: string;
  norms: Norm[];
  relations?: Relations;
  representation?: Representation;
  options?: Options;
  source?: Source;
}

/** A JSON merge patch on a job. Null removes a field. */
export interface Patch {
  name?: string;
  relations?: Relations;
  representation?: string;
  budget?: number | null;
  groupBudgets?: Record<string, number | null>;
  weights?: Weights;
  values?: string[][];
  valueOrder?: null;
  options?: Options;
  source?: { format: string; currency: string | null };
}

export interface Suggestion {
  norms: [string, string];
  because: string;
  relation?: RelationKind;
  shared?: string[];
  cluster?: number;
}

export type Outcome =
  | 'selected' | 'forbidden' | 'covered' | 'substituted' | 'conflict'
  | 'narrower-selected' | 'sibling-rule' | 'over-budget' | 'no-gain'
  | 'below-minimum' | 'no-place-left' | 'no-support' | 'count-ended' | 'backers-short';

export interface Decision {
  id: string;
  outcome: Outcome;
  because: string[];
  text: string;
  title?: string;
  cost?: number;
  support?: number;
  groups?: string[];
}

export interface Totals {
  representation: number;
  cost: number;
  valueSupport: number;
  voters?: number;
  votersServed?: number;
}

export interface Selection {
  selected: string[];
  score: number;
  totals: Totals;
}

export interface Rival extends Selection {
  sound: boolean;
}

export interface SweepPoint {
  budget: number;
  status: 'optimal' | 'feasible' | 'infeasible' | 'skipped' | 'counted';
  score?: number;
  totals?: Totals;
  selectedCount?: number;
}

export interface RuleOutcome {
  rule: Rule | 'cost-weighted' | 'official';
  status?: SweepPoint['status'];
  selected?: string[];
  totals?: Totals;
  sound?: boolean;
  votes?: number;
  votersWithNothing?: number;
  fundingPerVoter?: number;
  entered?: string[];
  left?: string[];
}

export interface Change {
  entered: string[];
  left: string[];
  score: number;
  cost: number;
  representation: number;
  originalJobId?: string;
}

export interface Result extends Selection {
  name?: string;
  status: 'optimal' | 'feasible' | 'counted';
  bound: number;
  settings: Choosing & { representation: Representation; weights: Weights; budget?: number; siblingRule: boolean; timeLimitSeconds: number };
  warnings: Diagnostic[];
  solver: { seconds: number; version: string };
  inputHash: string;
  source?: Source;
  groups: { group: string; cost: number; budget?: number; selected: number; norms: number }[];
  values: { value: string; promotedBy: number; demotedBy: number }[];
  comparison: { mostVotesFirst: Rival; official?: Rival };
  rules?: RuleOutcome[];
  equalShares?: { share: number; votersServed: number };
  tiesBroken?: boolean;
  alternatives?: Selection[];
  alternativesProved?: boolean;
  allTiesListed?: boolean;
  sweep?: SweepPoint[];
  change?: Change;
  decisions: Decision[];
}
