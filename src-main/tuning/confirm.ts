import type { TuneCheck, TuneResult } from '../../src-shared/api/tuning.ts';
import type { Estimate } from '../../src-shared/figures/ranking.ts';
import type { SeriesSpec } from '../../src-shared/sweeps/run.ts';
import { geometricInterval } from '../analysis/statistics.ts';
import { allowance, type Entrant } from './race.ts';
import { allReached, anyDiverged, epochsOf, ratiosOf, type Trials } from './trials.ts';

const FRESH_SEEDS = 8;
/** More than in the race, so that a slow SAGA still gets a figure. */
const PATIENCE = 4;

/** The first seeds that the sweep does not have. */
export function freshSeedsFor(seeds: number[]): number[] {
  const used = new Set(seeds);
  const fresh: number[] = [];
  for (let seed = 0; fresh.length < FRESH_SEEDS; seed++) if (!used.has(seed)) fresh.push(seed);
  return fresh;
}

export interface Confirmation {
  n: number;
  seeds: number[];
  epochs: number;
  progress: number;
  labelOf(series: SeriesSpec): string;
}

/** Runs the winner, the runner-up and the best SAGA on seeds that had no part in choosing them. */
export async function confirm(
  trials: Trials,
  [winner, ...others]: Entrant[],
  { n, seeds, epochs, progress, labelOf }: Confirmation,
): Promise<TuneCheck[]> {
  const stable = others.filter((other) => !anyDiverged(other.trials));
  const saga = [winner, ...stable].find(({ series }) => series.theta === n);
  const checked = [winner, ...stable.filter((other, at) => at === 0 || other === saga)].map(
    ({ series }) => series,
  );
  const results = await trials.run(checked, seeds, allowance(winner.trials, PATIENCE, epochs), [progress, 1]);
  return results.map((own, at) => {
    const isPaired = at > 0 && allReached(own) && allReached(results[0]);
    return {
      ...checked[at],
      label: labelOf(checked[at]),
      epochs: allReached(own) ? geometricInterval(epochsOf(own)) : null,
      slowdown: isPaired ? geometricInterval(ratiosOf(own, results[0])) : null,
    };
  });
}

/** Paired seeds can prove a difference far too small to matter. */
export function isNegligible({ low, high }: Estimate): boolean {
  return (low ?? 0) > 0.99 && (high ?? Infinity) < 1.01;
}

/** Whether a rival is slower than the winner (1), sooner (−1), or cannot be told from it (0). */
export function standingOf(slowdown: Estimate | null): number {
  if (!slowdown) return 1;
  if (isNegligible(slowdown)) return 0;
  return Number((slowdown.low ?? 0) > 1) - Number((slowdown.high ?? Infinity) < 1);
}

export function verdictOf([winner, ...rivals]: TuneCheck[]): TuneResult['verdict'] {
  const worst = Math.min(1, ...rivals.map(({ slowdown }) => standingOf(slowdown)));
  if (!winner.epochs || worst < 0) return 'unconfirmed';
  return worst === 0 ? 'tied' : 'confirmed';
}
