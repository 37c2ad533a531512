import type { SeriesTraces } from '../../src-shared/sweeps/experiment.ts';
import { seriesKey, type RunResult } from '../../src-shared/sweeps/run.ts';
import { TRACE_COLUMNS, type Trace } from '../../src-shared/sweeps/trace.ts';
import type { TraceFilter } from '../store/runs.ts';
import type { Execution } from './execution.ts';

/** Adds to the stored traces those of the runs that are still under way. */
export function withLiveRuns(
  stored: SeriesTraces[],
  { live }: Execution,
  { columns = TRACE_COLUMNS }: TraceFilter,
): SeriesTraces[] {
  const bySeries = new Map(stored.map((series) => [seriesKey(series), series.runs]));
  const chosen = (trace: Trace): Trace =>
    Object.fromEntries(columns.flatMap((column) => (trace[column] ? [[column, trace[column]]] : [])));
  const add = (run: Omit<RunResult, 'x'>, status: SeriesTraces['runs'][number]['status']): void => {
    const runs = bySeries.get(seriesKey(run));
    if (!runs || runs.some(({ seed }) => seed === run.seed)) return;
    runs.push({ seed: run.seed, status, trace: chosen(run.trace) });
    runs.sort((a, b) => a.seed - b.seed);
  };
  for (const run of live.finished) add(run, run.status);
  for (const run of live.unfinished) add(run, 'running');
  return stored;
}
