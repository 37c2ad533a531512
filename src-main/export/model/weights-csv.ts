import { methodName } from '../../../src-shared/methods/methods.ts';
import type { RunResult } from '../../../src-shared/sweeps/run.ts';
import { csvCells, exactNumber } from '../csv.ts';
import { settingsText } from '../runs.ts';
import { INTERCEPT, originalWeights, type Features } from './origin.ts';

/** One row for each run and weight. Features count from 1, and an intercept is the last. */
export function* weightsCsv(runs: Iterable<RunResult>, features?: Features): Generator<string> {
  yield 'method,theta,step,seed,feature,weight,method_settings,status,name,original_weight\n';
  let names: string[] | undefined;
  for (const { method, theta, step, seed, status, x } of runs) {
    const before = csvCells([methodName(method), theta, step, seed]);
    const after = csvCells([settingsText(method), status]);
    const original = features && originalWeights(features, x);
    names ??= Array.from(x, (_, j) => csvCells([features?.nameOf(j)]));
    let rows = '';
    for (let j = 0; j < x.length; j++)
      rows += `${before},${j + 1},${exactNumber(x[j])},${after},${names[j]},${original ? exactNumber(original[j]) : ''}\n`;
    const hasMore = original && original.length > x.length;
    yield hasMore
      ? `${rows}${before},${x.length + 1},0,${after},${INTERCEPT},${exactNumber(original[x.length])}\n`
      : rows;
  }
}
