// The parts of the API's documents that the page reads. /api/v1/openapi.json describes them in full.

export interface Diagnostic {
  code: string;
  path: string;
  message: string;
  file?: string;
  row?: number;
  column?: string;
}

export interface Problem {
  title?: string;
  detail?: string;
  errors?: Diagnostic[];
}

export type Representation = 'unit' | 'inclusion' | 'generalisation' | 'support' | 'custom';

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
}

export interface ValidationReport {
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
  unrankedValues: string[];
  timeLimitSeconds: number;
  sweep?: number[];
  source?: Source;
  warnings: Diagnostic[];
}

export interface JobStatus {
  id: string;
  name: string | null;
  state: 'queued' | 'running' | 'succeeded' | 'failed' | 'canceled';
  createdAt: string;
  progress: { bestScore: number; bound: number; elapsedSeconds: number } | null;
  resultUrl: string | null;
  error: { code: string; message: string } | null;
  originalJobId: string | null;
}

export interface JobList {
  items: JobStatus[];
  nextLink: string | null;
}

export interface Relations {
  generalises?: [general: string, specific: string][];
  exclusive?: string[][];
  substitutable?: string[][];
}

export interface Job {
  norms: { id: string; description?: string; url?: string; promotes?: string[]; demotes?: string[] }[];
  relations?: Relations;
  options?: { require?: string[]; forbid?: string[] };
}

export type Outcome =
  | 'selected' | 'forbidden' | 'covered' | 'substituted' | 'conflict'
  | 'narrower-selected' | 'sibling-rule' | 'over-budget' | 'no-gain';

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
  status: 'optimal' | 'feasible' | 'infeasible' | 'skipped';
  score?: number;
  totals?: Totals;
  selectedCount?: number;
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
  status: 'optimal' | 'feasible';
  bound: number;
  settings: { representation: Representation; weights: Weights; budget?: number; siblingRule: boolean; timeLimitSeconds: number };
  warnings: Diagnostic[];
  solver: { seconds: number; version: string };
  inputHash: string;
  source?: Source;
  groups: { group: string; cost: number; budget?: number; selected: number; norms: number }[];
  values: { value: string; promotedBy: number; demotedBy: number }[];
  comparison: { mostVotesFirst: Rival; official?: Rival };
  tiesBroken?: boolean;
  alternatives?: Selection[];
  alternativesProved?: boolean;
  allTiesListed?: boolean;
  sweep?: SweepPoint[];
  change?: Change;
  decisions: Decision[];
}
