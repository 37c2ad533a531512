import { seriesKey, type RunResult, type RunSpec } from '../../src-shared/sweeps/run.ts';

/**
 * A method that draws no rows runs the same for every seed, so one seed is computed. `withTwins` turns computed runs
 * into all that they stand for.
 */
export function withoutTwins(all: RunSpec[]): {
  runs: RunSpec[];
  withTwins(results: RunResult[]): RunResult[];
} {
  const twins = new Map<string, number[]>();
  const runs = all.filter((run) => {
    if (run.method.name !== 'gd' && run.method.name !== 'fista') return true;
    const seeds = twins.get(seriesKey(run));
    if (seeds) seeds.push(run.seed);
    else twins.set(seriesKey(run), []);
    return !seeds;
  });
  const copiesOf = (run: RunResult): RunResult[] =>
    (twins.get(seriesKey(run)) ?? []).map((seed) => ({
      ...run,
      seed,
      trace: structuredClone(run.trace),
      x: run.x.slice(),
    }));
  return {
    runs,
    withTwins: (results) => (twins.size ? results.flatMap((run) => [run, ...copiesOf(run)]) : results),
  };
}
