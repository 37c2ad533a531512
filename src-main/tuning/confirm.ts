import type { TuneResult } from '../../src-shared/api/tuning.ts';
import { rank, differenceOf, type Performance } from '../analysis/ranking/performance.ts';
import { anyDiverged, type RaceSeries, type Trial, type Trials } from './race.ts';

/** The fewest seeds for which the median's 95% interval lets one seed disagree. */
const FRESH_SEEDS = 9;
/**
 * A rival that never reached the tolerance in the race gets this many times the winner's cost. The race allows less,
 * but a slow SAGA should still get a measured cost here.
 */
const PATIENCE = 4;

/** The first seeds that the sweep does not have. */
export function freshSeedsFor(seeds: number[]): number[] {
  const used = new Set(seeds);
  const fresh: number[] = [];
  for (let seed = 0; fresh.length < FRESH_SEEDS; seed++) if (!used.has(seed)) fresh.push(seed);
  return fresh;
}

/** A series' performance on the fresh seeds. */
export interface Check extends Performance {
  raced: RaceSeries;
  trials: Trial[];
}

export const everReached = ({ trials }: RaceSeries): boolean => trials.some(({ hasReached }) => hasReached);

async function check(
  trials: Trials,
  chosen: RaceSeries[],
  seeds: number[],
  progress: number,
): Promise<Check[]> {
  const run = async (some: RaceSeries[], budget: number): Promise<Check[]> => {
    const runs = some.flatMap(({ series }) => seeds.map((seed) => ({ ...series, seed })));
    const results = await trials.run(runs, budget, [progress, 1]);
    return some.map((raced) => {
      const own = results.splice(0, seeds.length);
      return { ...trials.performanceOf(own), raced, trials: own };
    });
  };
  // These get all the sweep's epochs, so that a run that only dips below the tolerance has time to rise again.
  const likely = await run(chosen.filter(everReached), Infinity);
  const others = chosen.filter((raced) => !everReached(raced));
  return [...likely, ...(await run(others, trials.allowance(likely[0].trials, PATIENCE)))];
}

const isUnsound = ({ diverged, touched, outcome }: Check): boolean =>
  diverged > 0 || (outcome !== 'reached' && touched > 0);

/**
 * Runs the winner, the runner-up and the best SAGA on seeds that had no part in choosing them, and returns the pick
 * first. A winner that diverges there or does not stay down is `rejected`, and one that is slower gives up its place.
 */
export async function confirm(
  trials: Trials,
  ranked: RaceSeries[],
  { seeds, progress }: { seeds: number[]; progress: number },
): Promise<{ checks: Check[]; rejected: Check[] }> {
  const rejected: Check[] = [];
  for (let field = ranked.filter((raced) => !anyDiverged(raced.trials)); ; field = field.slice(1)) {
    const saga = field.find(({ series }) => series.theta === trials.settings.n);
    const chosen = field.filter((raced, at) => at < 2 || raced === saga);
    const checks = await check(trials, chosen, seeds, progress);
    if (isUnsound(checks[0]) && field.length > 1 && everReached(field[1])) {
      rejected.push(checks[0]);
      continue;
    }
    const [soonest] = rank(checks);
    const isOvertaken = soonest.outcome === 'reached' && differenceOf(checks[0], soonest) === 'slower';
    return { checks: isOvertaken ? [soonest, ...checks.filter((one) => one !== soonest)] : checks, rejected };
  }
}

/** A rival that is still falling when its runs end is beaten only if they were long enough to show that it is slower. */
export function isBeaten(rival: Performance, winner: Performance): boolean {
  const canWin = !rival.diverged && (rival.outcome === 'reached' || rival.outcome === 'falling');
  return !canWin || differenceOf(rival, winner) === 'slower';
}

export function verdictOf([winner, ...rivals]: Performance[]): TuneResult['verdict'] {
  if (winner.outcome !== 'reached' || winner.diverged) return 'unconfirmed';
  if (!rivals.every((rival) => isBeaten(rival, winner))) return 'tied';
  return winner.reached === winner.samples.length ? 'confirmed' : 'unconfirmed';
}
