import { countOf, grouped } from '../text/numbers.ts';
import type { ExperimentSummary } from './experiment.ts';

/**
 * The mark of this build's arithmetic, which is stored with each run: runs of one mark and the same settings have the
 * same bits. Raise it with any change that rounds differently; test/experiments/numerics.test.ts fails until you do.
 * Version 0.1.0 recorded none, and its runs count as 1.
 */
export const NUMERICS = 2;

type Counted = Pick<ExperimentSummary, 'runsByNumerics' | 'runsDone'>;

/** How many of the runs come from a build that rounds differently from this one. */
export function otherRuns({ runsByNumerics, runsDone }: Counted): number {
  return runsDone - (runsByNumerics[NUMERICS] ?? 0);
}

/** Whether the runs come from builds that round differently from each other. */
export function isMixed({ runsByNumerics }: Counted): boolean {
  return Object.keys(runsByNumerics).length > 1;
}

export function describeMixed(experiment: Counted): string {
  const [others, all] = [otherRuns(experiment), experiment.runsDone];
  const isOlder = Object.keys(experiment.runsByNumerics).every((mark) => Number(mark) <= NUMERICS);
  const origin =
    others === all
      ? 'Its runs come from versions of SVAG Lab that round differently.'
      : `${grouped(others)} of its ${countOf(all, 'run')} ${others === 1 ? 'comes' : 'come'} from ` +
        `${isOlder ? 'an older' : 'another'} version of SVAG Lab, which rounds differently.`;
  return `${origin} If you run the same sweep again, the last digits of its results may differ.`;
}
