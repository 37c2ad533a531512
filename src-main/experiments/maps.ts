import { setImmediate } from 'node:timers/promises';
import type { SeriesTraces } from '../../src-shared/sweeps/experiment.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';
import type { StabilityMap } from '../../src-shared/theory/stability-map.ts';
import { mapMetricOf, mapOf } from '../analysis/map.ts';
import type { LabContext } from './context.ts';

const SERIES_PER_SLICE = 250;

export function storedMap(context: LabContext, id: number): StabilityMap {
  const experiment = context.experiment(id);
  const optimum = context.store.optima.get(experiment.facts.key) ?? null;
  return mapOf(experiment, context.traces(id, { columns: [mapMetricOf(experiment, optimum)] }), optimum);
}

/** Reads the traces in slices, so that the workers of a running sweep do not wait long for this thread. */
export async function liveMap(context: LabContext, id: number): Promise<StabilityMap> {
  const experiment = context.experiment(id);
  const optimum = context.store.optima.get(experiment.facts.key) ?? null;
  const columns = [mapMetricOf(experiment, optimum)];
  const keys = experiment.series.map(seriesKey);
  const traces: SeriesTraces[] = [];
  for (let first = 0; first < keys.length; first += SERIES_PER_SLICE) {
    await setImmediate(null, { signal: context.signal });
    traces.push(...context.traces(id, { columns, series: keys.slice(first, first + SERIES_PER_SLICE) }));
  }
  return mapOf(experiment, traces, optimum);
}
