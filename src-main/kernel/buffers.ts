import type { LinearProblem } from '../../src-shared/problem.ts';
import type { RunSpec } from '../../src-shared/run.ts';
import { SLICE } from '../solver/batch.ts';
import { SLOT } from './instance.ts';
import { recipeOf } from './recipes.ts';
import type { Staged } from './stage.ts';

/** The most rows that a trace point evaluates at a time. */
export const BLOCK = 256;

export interface KernelProblem {
  staged: Staged;
  l2Mode: LinearProblem['l2Mode'];
}

export type BufferName =
  | 'slots'
  | 'visits'
  | 'refreshCounts'
  | 'refreshRows'
  | 'factors'
  | 'margins'
  | 'slopes'
  | 'table'
  | 'state'
  | 'probe'
  | 'momentum'
  | 'recent'
  | 'history';

/** A buffer of the batch, as numbers; empty if the batch has no need of it. */
export type NumberViews = (name: BufferName) => Float64Array;

export function lanesFor(runs: number): number {
  return runs + (runs % 2);
}

export function storedL2Of({ staged, l2Mode }: KernelProblem): number {
  return l2Mode === 'stored' ? staged.linear.l2 : 0;
}

/** The bytes of each buffer of a batch; assembly/inputs.ts says what they hold. */
export function bufferSizes(problem: KernelProblem, runs: RunSpec[]): Record<BufferName, number> {
  const { rows, features } = problem.staged.linear.matrix;
  const { method, seed } = runs[0];
  const { inputs, refreshes } = recipeOf(method, rows, seed);
  const set = 8 * lanesFor(runs.length);
  const isStored = storedL2Of(problem) !== 0;
  const isWeighted = method.sampling === 'smoothness' || method.sampling === 'weights';
  return {
    slots: SLOT.count * set,
    visits: 4 * SLICE,
    refreshCounts: refreshes ? 4 * SLICE : 0,
    refreshRows: refreshes ? 4 * (SLICE + rows) : 0,
    factors: isWeighted ? 8 * rows : 0,
    margins: BLOCK * set,
    slopes: Math.max(BLOCK, refreshes ? rows : 0) * set,
    table: rows * set,
    state: 2 * features * set,
    probe: 2 * features * set,
    momentum: inputs?.isAdaptive ? 2 * features * set : 0,
    recent: isStored ? 2 * features * set : 0,
    history: isStored ? rows * features * set : 0,
  };
}
