import * as z from 'zod';
import type { ExperimentSummary } from '../sweeps/experiment.ts';
import type { Method } from '../methods/methods.ts';
import type { Remedy } from '../text/messages.ts';
import type { Estimate } from '../figures/ranking.ts';
import type { SeriesSpec } from '../sweeps/run.ts';
import { sweepSchema } from '../sweeps/sweep.ts';
import { route } from './route.ts';

/** How one candidate fared. */
export interface TuneCandidate extends SeriesSpec {
  label: string;
  /** The seeds that it ran in the race. */
  seeds: number;
  /** Its medians over those, in epochs and in the result's unit; null unless most of them reached the tolerance. */
  epochs: number | null;
  cost: number | null;
  /** The same in passes, by which a race is decided. Version 0.2.0 did not note it. */
  passes?: number | null;
  outcome: 'winner' | 'finalist' | 'dropped' | 'diverged';
}

/** A candidate on the fresh seeds, which had no part in choosing the winner. */
export interface TuneCheck extends SeriesSpec {
  label: string;
  /** Medians, in epochs and in the result's unit; null unless most runs reached the tolerance. */
  epochs: Estimate | null;
  cost: Estimate | null;
  passes?: Estimate | null;
  /** Its cost as a multiple of the winner's, paired by seed; null for the winner itself. */
  slowdown: Estimate | null;
}

/** What `svag tune` reports, and what a tune experiment keeps as its `result`. */
export interface TuneResult {
  /** The winner. All three are null for the last two verdicts, and θ is for a method without one. */
  method: Method | null;
  theta: number | null;
  step: number | null;
  /**
   * - `confirmed`: on fresh seeds the winner is sooner than the runner-up, or has none.
   * - `tied`: the fresh seeds cannot tell the two apart.
   * - `unconfirmed`: on fresh seeds the winner missed the tolerance, or diverged.
   * - `unreached`: no candidate reaches the tolerance; the winner is the one that ends lowest.
   * - `diverged`: every candidate diverged or grows.
   * - `already-met`: the runs start at or below the tolerance.
   */
  verdict: 'confirmed' | 'tied' | 'unconfirmed' | 'unreached' | 'diverged' | 'already-met';
  /** The result in plain words. */
  sentence: string;
  /** What would settle the doubts in the sentence. */
  offers: Remedy[];
  tolerance: number;
  /** What costs count: gradient evaluations where the candidates differ in the work of an iteration. */
  unit: 'epochs' | 'evaluations';
  /** The winner's epochs to the tolerance, on the fresh seeds. */
  epochs: Estimate | null;
  /** Best first. */
  candidates: TuneCandidate[];
  freshSeeds: number[];
  /** The winner, then the runner-up and SAGA where they are candidates. */
  confirmation: TuneCheck[];
  /** Over all of the tuner's runs, the confirmation included and a pilot for the steps not. */
  iterations: number;
}

/** Where no candidate got there, the pick has won nothing. */
export function outcomeLabel({ outcome }: TuneCandidate, { verdict }: TuneResult): string {
  return outcome === 'winner' && verdict === 'unreached' ? 'came closest' : outcome;
}

export const tuningRoutes = {
  /** Races the sweep's series to the tolerance, within its epochs and seeds. Answers once the race is queued. */
  'tuning.start': route<ExperimentSummary>()(
    z.strictObject({ sweep: sweepSchema, tolerance: z.number().positive() }),
  ),
  /** Null until the experiment is done, and for one that is no tuning. */
  'tuning.result': route<TuneResult | null>()(z.strictObject({ id: z.int() })),
};
