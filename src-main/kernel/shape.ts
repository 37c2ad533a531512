import type { LinearProblem } from '../../src-shared/problems/problem.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import { isMethodFile } from '../../src-shared/methods/methods.ts';
import { SLICE, type RunSettings } from '../solver/batch.ts';
import { SLOT, SUM } from './instance.ts';
import { recipeOf, type Recipe } from './recipes.ts';
import type { Staged } from './stage.ts';
import { MAX_VECTORS } from './variants.ts';

/** The evaluator works on two sets of at least one vector. */
const FEWEST_COLUMNS = 4;
/** More iterates than fit in this would cost more in cache misses than one pass over the data saves. */
const POINT_BUFFER_BYTES = 2 ** 20;

/** Catching one feature up takes about as long as a dense step on this many features. */
const CATCH_UP_COST = 3;

export type BufferName =
  | 'slots'
  | 'visits'
  | 'refreshCounts'
  | 'refreshRows'
  | 'held'
  | 'factors'
  | 'table'
  | 'state'
  | 'momentum'
  | 'denseInnovation'
  | 'recent'
  | 'history'
  | 'clocks'
  | 'leaps'
  | 'sums'
  | 'margins'
  | 'slopes'
  | 'point'
  | 'patternPoint';

/** How a batch lies in memory. Its lanes and points affect no result. */
export interface Shape {
  /** The runs, rounded up to whole vectors. */
  lanes: number;
  /** How many trace points one pass over the data evaluates, and the columns that their iterates take. */
  pointsAtOnce: number;
  columns: number;
  hasTable: boolean;
  /** The part of γ that the table holds. */
  storedL2: number;
  /** The bytes of each buffer; assembly/inputs.ts says what they hold. */
  sizes: Record<BufferName, number>;
}

export interface KernelProblem {
  staged: Staged;
  l2Mode: LinearProblem['l2Mode'];
}

export function lanesFor(runs: number): number {
  return runs + (runs % 2);
}

function pointsAtOnceFor(runs: RunSpec[], features: number, settings: RunSettings): number {
  const { epochs, pointsPerEpoch, tolerance, passes } = settings;
  const widest = Math.min(FEWEST_COLUMNS * MAX_VECTORS, POINT_BUFFER_BYTES / (8 * features));
  // A run that may stop early steps on in vain while its last point awaits evaluation, so points are held only in spare columns.
  const mayStop = (tolerance ?? passes) !== undefined;
  if (mayStop && isMethodFile(runs[0].method)) return 1;
  const columns = Math.max(mayStop ? 0 : widest, runs.length, FEWEST_COLUMNS);
  return Math.min(Math.floor(columns / runs.length), epochs * pointsPerEpoch + 1);
}

/** Whether a proximal step leaves the other features for later, as in assembly/catch-up.ts. That needs a fixed λ. */
function featuresLag({ prox, matrix }: Staged, { size, inputs }: Recipe): boolean {
  if (!prox || !inputs.hasTable || inputs.decay || inputs.scalesStep) return false;
  return matrix.features > (CATCH_UP_COST * size * matrix.nonzeros) / matrix.rows;
}

export function shapeOf({ staged, l2Mode }: KernelProblem, runs: RunSpec[], settings: RunSettings): Shape {
  const { rows, features } = staged.matrix;
  const [block, patterns] = (['block', 'patterns'] as const).map((key) =>
    Math.max(staged.tracing[key], staged.test?.tracing[key] ?? 0),
  );
  const { method, seed } = runs[0];
  const recipe = recipeOf(method, rows, seed);
  const { size, inputs, refreshes, momenta } = recipe;
  const lanes = lanesFor(runs.length);
  const pointsAtOnce = pointsAtOnceFor(runs, features + patterns, settings);
  const columns = FEWEST_COLUMNS * Math.ceil((runs.length * pointsAtOnce) / FEWEST_COLUMNS);
  const { hasTable = false } = inputs;
  const storedL2 = hasTable && l2Mode === 'stored' ? staged.l2 : 0;
  const lags = !storedL2 && featuresLag(staged, recipe);
  const set = 8 * lanes;
  const sizes = {
    slots: SLOT.count * set,
    visits: 4 * (SLICE + size),
    refreshCounts: refreshes ? 4 * SLICE : 0,
    refreshRows: refreshes ? 4 * (SLICE + rows) : 0,
    held: 2 * ((hasTable || inputs.isRecursive ? size : 1) + (refreshes ? rows : 0)) * set,
    factors: method.sampling === 'smoothness' || method.sampling === 'weights' ? 8 * rows : 0,
    table: rows * set,
    state: 2 * features * set,
    momentum: inputs.isAdaptive || momenta ? features * set : 0,
    denseInnovation: inputs.isAdaptive && (storedL2 || size > 1) ? features * set : 0,
    recent: storedL2 || (inputs.isRecursive && staged.prox) ? 2 * features * set : 0,
    history: storedL2 ? rows * features * set : 0,
    clocks: lags ? 4 * features : 0,
    leaps: lags ? 2 * (rows + 1) * set : 0,
    sums: SUM.count * 8 * columns,
    margins: block * 8 * columns,
    slopes: block * 8 * columns,
    point: 2 * features * 8 * columns,
    patternPoint: 2 * patterns * 8 * columns,
  };
  return { lanes, pointsAtOnce, columns, hasTable, storedL2, sizes };
}
