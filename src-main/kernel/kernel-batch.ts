import { LOSSES } from '../../src-shared/problem.ts';
import type { RunSpec } from '../../src-shared/run.ts';
import { SLICE, type Batch, type BatchOptions, type Point } from '../solver/batch.ts';
import { rowSmoothness } from '../solver/linear.ts';
import { startingWeight } from '../solver/prox.ts';
import type { Refreshes } from '../solver/refreshes.ts';
import { samplerFor, type Sampler } from '../solver/sampling.ts';
import { BLOCK, lanesFor, bufferSizes, storedL2Of, type BufferName, type KernelProblem } from './buffers.ts';
import { instantiate, SLOT, type Kernel } from './instance.ts';
import { place } from './memory.ts';
import { Probe } from './probe.ts';
import { recipeOf } from './recipes.ts';

function problemInputs(problem: KernelProblem): Record<string, number | boolean> {
  const { matrix, loss, l2, prox } = problem.staged.linear;
  const storedL2 = storedL2Of(problem);
  return {
    ...problem.staged.addresses,
    rows: matrix.rows,
    features: matrix.features,
    loss: LOSSES.indexOf(loss),
    exactL2: l2 - storedL2,
    storedL2,
    hasProx: prox !== undefined,
    proxL1: prox?.l1 ?? 0,
    proxL2: prox?.l2 ?? 0,
    lower: prox?.lower ?? -Infinity,
    upper: prox?.upper ?? Infinity,
  };
}

/** Up to eight runs of one method and seed, one to a SIMD lane, in buffers that begin at `address`. */
export class KernelBatch implements Batch {
  readonly #kernel: Kernel;
  readonly #probe: Probe;
  readonly #sampler: Sampler;
  readonly #refreshes?: Refreshes;
  readonly #stage: number;
  readonly #n: number;
  readonly #words: Record<'visits' | 'refreshCounts' | 'refreshRows', Uint32Array>;
  #iteration = 0;
  #evaluations = 0;

  constructor(
    problem: KernelProblem,
    runs: RunSpec[],
    address: number,
    { weights, optimum }: BatchOptions = {},
  ) {
    const { memory, layout, linear, squaredNorms } = problem.staged;
    const { rows: n, features } = linear.matrix;
    const { method, seed } = runs[0];
    const recipe = recipeOf(method, n, seed);
    const lanes = lanesFor(runs.length);
    const sizes = bufferSizes(problem, runs);
    const { addresses, end } = place(address, sizes);
    // Another thread grew the memory, and this brings our view of it up to date.
    if (memory.buffer.byteLength < end) memory.grow(0);
    const numbers = (name: BufferName): Float64Array =>
      new Float64Array(memory.buffer, addresses[name], sizes[name] / 8);
    const words = (name: BufferName): Uint32Array =>
      new Uint32Array(memory.buffer, addresses[name], sizes[name] / 4);

    const inputs = { ...problemInputs(problem), ...recipe.inputs, ...addresses };
    this.#kernel = instantiate({ ...layout, vectors: lanes / 2 }, memory, inputs);
    this.#kernel.start(address, end - address);
    this.#probe = new Probe(this.#kernel, problem, runs.length, numbers, optimum);
    this.#n = n;
    this.#stage = recipe.stage ?? 0;
    this.#refreshes = recipe.refreshes?.();
    this.#words = {
      visits: words('visits'),
      refreshCounts: words('refreshCounts'),
      refreshRows: words('refreshRows'),
    };

    const smoothness = method.sampling === 'smoothness' ? rowSmoothness(linear, squaredNorms) : undefined;
    this.#sampler = samplerFor(method.sampling, n, seed, { smoothness, weights });
    if (this.#sampler.factors) numbers('factors').set(this.#sampler.factors);

    // A lane with no run keeps a step of zero, and stands still.
    const slots = numbers('slots');
    runs.forEach(({ step, theta }, lane) => {
      slots[SLOT.step * lanes + lane] = step;
      slots[SLOT.weight * lanes + lane] = (theta ?? n) / n;
    });
    const x0 = startingWeight(linear.prox);
    const state = numbers('state');
    if (x0 !== 0) for (let f = 0; f < features; f++) state.fill(x0, 2 * f * lanes, (2 * f + 1) * lanes);
    if ('table' in method && method.table === 'gradients') this.#refreshAll();
  }

  advance(iterations: number): number {
    const first = this.#iteration;
    let count = Math.min(iterations, SLICE, this.#n - (first % this.#n));
    if (this.#stage) {
      if (first % this.#stage === 0) this.#refreshAll();
      count = Math.min(count, this.#stage - (first % this.#stage));
    }
    if (this.#refreshes) count = this.#drawRefreshes(this.#refreshes, count);
    this.#sampler.fill(this.#words.visits.subarray(0, count));
    this.#kernel.iterate(first, count);
    this.#iteration += count;
    this.#evaluations += count;
    // β grows between folds, and with it the rounding error of αu − βg.
    if (this.#iteration % this.#n === 0) this.#kernel.fold();
    return count;
  }

  measure(): Point[] {
    return this.#probe.measure().map((point) => ({ ...point, evaluations: this.#evaluations }));
  }

  iterate(run: number): Float64Array {
    return this.#probe.iterate(run);
  }

  /** Draws the refreshes of up to `most` iterations, while their list has room, and returns how many it drew. */
  #drawRefreshes(draw: Refreshes, most: number): number {
    const { refreshCounts, refreshRows } = this.#words;
    let count = 0;
    let listed = 0;
    while (count < most && listed < SLICE) {
      const drawn = draw(refreshRows, listed);
      refreshCounts[count++] = drawn;
      listed += drawn;
    }
    this.#evaluations += listed;
    return count;
  }

  #refreshAll(): void {
    for (let start = 0; start < this.#n; start += BLOCK)
      this.#kernel.refresh(start, Math.min(start + BLOCK, this.#n));
    this.#evaluations += this.#n;
  }
}
