import type { ProblemFacts } from '../problems/problem.ts';
import type { TunedStep } from './plan.ts';
import type { RunStatus, SeriesSpec } from './run.ts';
import type { Trace } from './trace.ts';
import type { Sweep } from './sweep.ts';
import type { Message } from '../text/messages.ts';

export type ExperimentStatus = 'queued' | 'running' | 'interrupted' | 'cancelled' | 'done' | 'failed';

/** Whether some process has the experiment in its queue. */
export function isActive(status: ExperimentStatus): boolean {
  return status === 'queued' || status === 'running';
}

/** One of `count` shares of a sweep, counted from 0. */
export interface Shard {
  index: number;
  count: number;
}

/** A row of the experiments table, and of `svag list`. It is read without touching a trace. */
export interface ExperimentSummary {
  id: number;
  name: string;
  /** A default name without the dataset and the loss, for a list that has columns for them. Null for a user's name. */
  shortName: string | null;
  kind: 'sweep' | 'map' | 'tune';
  status: ExperimentStatus;
  runsDone: number;
  runsTotal: number;
  runsDiverged: number;
  /** Those that were not computed, as the database had them already. */
  runsReused: number;
  /** How many runs have each mark of the numerics. */
  runsByNumerics: Record<string, number>;
  /** The dataset's file name, or "rotation". */
  dataset: string;
  /** A built-in loss's name, or with a loss file or a penalty file their label. */
  loss: string | null;
  tags: string[];
  notes: string;
  /** ISO 8601. */
  createdAt: string;
  /** Why it failed, or what interrupted it. */
  error: string | null;
  /** The same, as data. */
  errorDetail: Message | null;
  /** Set when it holds only this share of its sweep; the counts of runs are then the share's. */
  shard: Shard | null;
}

export interface Experiment extends ExperimentSummary {
  /** With every default filled in and an absolute dataset path. */
  sweep: Sweep;
  facts: ProblemFacts;
  series: SeriesSpec[];
  /** What the pilot has chosen for the step "tuned". */
  tunedSteps: TunedStep[];
  /** The settings of its chart, as the app last left them; null for the defaults. */
  chart: unknown;
  appVersion: string;
  /** The same in every database that holds this experiment. */
  uid: string;
  /** What a finished tune experiment found; otherwise null. */
  result: unknown;
}

/** A series with the traces of its runs, by rising seed. A `running` run is unfinished, and is not stored. */
export interface SeriesTraces extends SeriesSpec {
  runs: { seed: number; status: RunStatus | 'running'; trace: Trace }[];
}

export interface Progress {
  id: number;
  runsDone: number;
  runsTotal: number;
  /** The share of the work that is done, unfinished runs included. */
  fraction: number;
  secondsLeft: number | null;
  /** Set while the pilot tunes the steps; `fraction` is then the pilot's. */
  isPilot?: boolean;
}

/** The tag of the experiments that reproduce the paper's panels. */
export const PAPER_TAG = 'paper';
