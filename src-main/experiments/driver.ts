import type { TunedStep } from '../../src-shared/sweeps/plan.ts';
import type { RunResult, RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import type { LabEvent } from '../../src-shared/api/contract.ts';
import type { Store } from '../store/store.ts';
import type { Problems } from './problems.ts';
import type { Trust } from './trust.ts';

export interface RoundOptions {
  /** By default the sweep's. */
  passes?: number;
  staysDown?: boolean;
  /** The shares of the whole work that are done before and after this round, for the progress bar. */
  span?: [number, number];
}

/** What a driver works with. */
export interface DriverTools {
  open: OpenProblem;
  sweep: Sweep;
  /** What the pilot has chosen, if the sweep's steps are tuned. */
  tunedSteps: TunedStep[];
  signal: AbortSignal;
  /** Runs and stores a round, and answers in the order asked. A run that is already stored is not redone. */
  run(runs: RunSpec[], options?: RoundOptions): Promise<Omit<RunResult, 'x'>[]>;
}

/**
 * Chooses an experiment's runs, round by round. What it returns is stored as the experiment's `result`.
 * On a resume it is called again from the top.
 */
export type Driver = (tools: DriverTools) => Promise<unknown>;

/** What the workflows above the queue hand to it. Each is loaded when an experiment needs it. */
export interface Drivers {
  tune(): Promise<Driver>;
}

export interface QueueParts {
  store: Store;
  problems: Problems;
  trust: Trust;
  drivers: Drivers;
  workers: number;
  /** Once it aborts, nothing more is queued. */
  signal: AbortSignal;
  /** Throws what a listener throws. */
  emit(event: LabEvent): void;
}
