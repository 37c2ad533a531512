import { methodId, type Method } from '../methods/methods.ts';
import type { Trace } from './trace.ts';

/** The runs that differ only in their seed; one curve in a figure. */
export interface SeriesSpec {
  method: Method;
  /** Null for a method that takes no θ. */
  theta: number | null;
  step: number;
}

export interface RunSpec extends SeriesSpec {
  seed: number;
  /** A search's run ends after this many passes, or once it is too far behind to reach the tolerance in them. */
  budget?: number;
}

export function seriesKey({ method, theta, step }: SeriesSpec): string {
  return `${methodId(method)}|${theta ?? ''}|${step}`;
}

export function runKey(run: RunSpec): string {
  return `${seriesKey(run)}|${run.seed}`;
}

const DRAW_NO_ROWS: Method['name'][] = ['gd', 'fista', 'l-bfgs'];
/** The methods that draw nothing at random apart from their rows. A method file may call `random()`. */
const DRAW_ONLY_ROWS: Method['name'][] = [
  'svag',
  'asvag',
  'svrg',
  'sgd',
  'sarah',
  'sdca',
  'point-saga',
  'katyusha',
  'adagrad',
  'adam',
  'sps',
];

/** Whether every seed gives the same run: the method draws no rows, or draws nothing else and takes them in order. */
export function ignoresSeed({ name, sampling }: Method): boolean {
  return DRAW_NO_ROWS.includes(name) || (sampling === 'cyclic' && DRAW_ONLY_ROWS.includes(name));
}

export type RunStatus = 'done' | 'diverged';

export interface RunResult extends RunSpec {
  status: RunStatus;
  trace: Trace;
  /** The iterate at the last trace point. */
  x: Float64Array;
}
