import type { TuneResult } from '../../src-shared/api/tuning.ts';
import { rank, standingOf, type Showing } from '../analysis/ranking/showing.ts';
import type { Entrant } from './race.ts';
import { anyDiverged, type Trial, type Trials } from './trials.ts';

/** The fewest whose 95% interval for a median lets one seed disagree. */
const FRESH_SEEDS = 9;
/** For a rival that never got there in the race. It is more than there, so that a slow SAGA still gets a figure. */
const PATIENCE = 4;

/** The first seeds that the sweep does not have. */
export function freshSeedsFor(seeds: number[]): number[] {
  const used = new Set(seeds);
  const fresh: number[] = [];
  for (let seed = 0; fresh.length < FRESH_SEEDS; seed++) if (!used.has(seed)) fresh.push(seed);
  return fresh;
}

/** An entrant on the fresh seeds. */
export interface Check extends Showing {
  entrant: Entrant;
  trials: Trial[];
}

export const everReached = ({ trials }: Entrant): boolean => trials.some(({ hasReached }) => hasReached);

async function check(
  trials: Trials,
  entrants: Entrant[],
  seeds: number[],
  progress: number,
): Promise<Check[]> {
  const run = async (some: Entrant[], epochs: number): Promise<Check[]> => {
    const series = some.map((entrant) => entrant.series);
    const results = await trials.run(series, seeds, { epochs, staysDown: true, span: [progress, 1] });
    return results.map((own, at) => ({ ...trials.showingOf(own), entrant: some[at], trials: own }));
  };
  // These get all the epochs that there are, so that one that only dips has the time to rise again.
  const likely = await run(entrants.filter(everReached), trials.course.epochs);
  const others = entrants.filter((entrant) => !everReached(entrant));
  return [...likely, ...(await run(others, trials.allowance(likely[0].trials, PATIENCE)))];
}

const isUnsound = ({ diverged, touched, fate }: Check): boolean =>
  diverged > 0 || (fate !== 'reached' && touched > 0);

/**
 * Runs the winner, the runner-up and the best SAGA on seeds that had no part in choosing them, and returns the pick
 * first. A winner that diverges there or does not stay down is `rejected`, and one that is slower gives up its place.
 */
export async function confirm(
  trials: Trials,
  ranked: Entrant[],
  { seeds, progress }: { seeds: number[]; progress: number },
): Promise<{ checks: Check[]; rejected: Check[] }> {
  const rejected: Check[] = [];
  for (let field = ranked.filter((entrant) => !anyDiverged(entrant.trials)); ; field = field.slice(1)) {
    const saga = field.find(({ series }) => series.theta === trials.course.n);
    const entrants = field.filter((entrant, at) => at < 2 || entrant === saga);
    const checks = await check(trials, entrants, seeds, progress);
    if (isUnsound(checks[0]) && field.length > 1 && everReached(field[1])) {
      rejected.push(checks[0]);
      continue;
    }
    const [soonest] = rank(checks);
    const isOvertaken = soonest.fate === 'reached' && standingOf(checks[0], soonest) === 'slower';
    return { checks: isOvertaken ? [soonest, ...checks.filter((one) => one !== soonest)] : checks, rejected };
  }
}

/** A rival that is still on its way when its runs end is beaten only if they went on for long enough to show it. */
export function isBeaten(rival: Showing, winner: Showing): boolean {
  const isInRunning = !rival.diverged && (rival.fate === 'reached' || rival.fate === 'short');
  return !isInRunning || standingOf(rival, winner) === 'slower';
}

export function verdictOf([winner, ...rivals]: Showing[]): TuneResult['verdict'] {
  if (winner.fate !== 'reached' || winner.diverged) return 'unconfirmed';
  if (!rivals.every((rival) => isBeaten(rival, winner))) return 'tied';
  return winner.reached === winner.samples.length ? 'confirmed' : 'unconfirmed';
}
