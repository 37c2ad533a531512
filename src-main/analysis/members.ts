import { isSameSeries, type Comparison, type SeriesRef } from '../../src-shared/figures/comparison.ts';
import { styled, type LookSettings, type Styled } from '../../src-shared/figures/looks.ts';
import type { Optimum } from '../../src-shared/problems/problem.ts';
import type { Experiment, SeriesTraces } from '../../src-shared/sweeps/experiment.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';
import type { RecordedColumn } from '../../src-shared/sweeps/trace.ts';

export * from '../../src-shared/figures/groups.ts';
export { titleOf } from '../../src-shared/figures/names.ts';

/** What the lab holds of one experiment. */
export interface Source {
  experiment: Experiment;
  series: SeriesTraces[];
  optimum?: Optimum | null;
  /** What its method files have recorded in any run. */
  recorded?: RecordedColumn[];
}

/** One series of a comparison, with its look. */
export interface Member extends Omit<Source, 'series'>, Styled {
  ref: SeriesRef;
  series: SeriesTraces;
  hidden: boolean;
}

/** A sweep that is run again after an edit of a method file repeats the other methods' runs exactly. Those count once. */
function withoutRepeats(sources: Source[]): Source[] {
  const seen = new Set<string>();
  return sources.map((source) => {
    const { sweep, facts, status } = source.experiment;
    if (!sweep.methods.some(({ name }) => name === 'file')) return source;
    const conditions = JSON.stringify([facts.key, { ...sweep, name: null, methods: null }]);
    const keyOf = (series: SeriesTraces): string => conditions + seriesKey(series);
    const fresh = source.series.filter((series) => !seen.has(keyOf(series)));
    if (status === 'done') for (const series of fresh) seen.add(keyOf(series));
    return fresh.length ? { ...source, series: fresh } : source;
  });
}

/** Panel by panel, in the legend's order. */
export function membersOf(
  { hidden, ...settings }: Pick<Comparison, 'hidden'> & Partial<LookSettings>,
  sources: Source[],
): Member[] {
  const all = withoutRepeats(sources).flatMap((source) =>
    source.series.map((series) => {
      const ref = { experiment: source.experiment.id, series: seriesKey(series) };
      return { ...source, series, ref, hidden: hidden.some((other) => isSameSeries(other, ref)) };
    }),
  );
  return styled({ facet: 'none', ...settings }, all);
}
