import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import { SLICE, type Batch, type Measurement, type RunSettings } from '../solver/batch.ts';
import { rowSmoothness } from '../solver/linear.ts';
import { startingWeight } from '../solver/prox.ts';
import type { Refreshes } from '../solver/refreshes.ts';
import { samplerFor, type Sampler } from '../solver/sampling.ts';
import { SLOT, type Kernel } from './instance.ts';
import { Probe } from './probe.ts';
import { recipeOf } from './recipes.ts';
import { shapeOf, type KernelProblem } from './shape.ts';
import { Workspace } from './workspace.ts';

/** Up to eight runs of one method and seed, one to a SIMD lane, in buffers that begin at `address`. */
export class KernelBatch implements Batch {
  readonly #runs: RunSpec[];
  readonly #n: number;
  readonly #workspace: Workspace;
  readonly #kernel: Kernel;
  readonly #probe: Probe;
  readonly #sampler: Sampler;
  readonly #refreshes?: Refreshes;
  readonly #stage?: number;
  #iteration = 0;
  #evaluations = 0;

  constructor(problem: KernelProblem, runs: RunSpec[], address: number, settings: RunSettings) {
    const { staged } = problem;
    const { method, seed } = runs[0];
    const n = staged.matrix.rows;
    const recipe = recipeOf(method, n, seed);
    const workspace = new Workspace(staged, shapeOf(problem, runs, settings), address);
    const smoothness =
      method.sampling === 'smoothness' ? rowSmoothness(staged, staged.squaredNorms) : undefined;
    this.#runs = runs;
    this.#n = n;
    this.#workspace = workspace;
    this.#stage = recipe.stage;
    this.#refreshes = recipe.refreshes?.();
    this.#sampler = samplerFor(method.sampling, n, seed, { smoothness, weights: settings.weights });
    this.#kernel = workspace.kernel(workspace.shape.lanes / 2, recipe.inputs);
    this.#probe = new Probe(workspace, this.#kernel, settings.optimum);

    this.#kernel.start(address, workspace.end - address, startingWeight(staged.prox));
    if (this.#sampler.factors) workspace.numbers('factors').set(this.#sampler.factors);
    // A lane with no run keeps a step of zero, and stands still.
    this.#slot(SLOT.step).set(runs.map(({ step }) => step));
    this.#slot(SLOT.weight).set(runs.map(({ theta }) => (theta ?? n) / n));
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
    this.#sampler.fill(this.#workspace.words('visits').subarray(0, count));
    this.#kernel.iterate(first, count);
    this.#iteration += count;
    this.#evaluations += count;
    // β grows between folds, and with it the rounding error of αu − βg.
    if (this.#iteration % this.#n === 0) this.#kernel.fold();
    return count;
  }

  measure(isLast: boolean): Measurement[] {
    const thetaSums = this.#slot(SLOT.thetaSum);
    const points = this.#runs.map((_, lane) => ({ theta: thetaSums[lane], evaluations: this.#evaluations }));
    thetaSums.fill(0);
    this.#probe.take(this.#iteration, points);
    return isLast || this.#probe.isFull ? this.#probe.flush() : [];
  }

  #slot(slot: number): Float64Array {
    const { lanes } = this.#workspace.shape;
    return this.#workspace.numbers('slots').subarray(slot * lanes, (slot + 1) * lanes);
  }

  /** Draws the refreshes of up to `most` iterations, while their list has room, and returns how many it drew. */
  #drawRefreshes(draw: Refreshes, most: number): number {
    const counts = this.#workspace.words('refreshCounts');
    const rows = this.#workspace.words('refreshRows');
    let count = 0;
    let listed = 0;
    while (count < most && listed < SLICE) {
      const drawn = draw(rows, listed);
      counts[count++] = drawn;
      listed += drawn;
    }
    this.#evaluations += listed;
    return count;
  }

  #refreshAll(): void {
    for (let start = 0; start < this.#n; start += SLICE)
      this.#kernel.refresh(start, Math.min(start + SLICE, this.#n));
    this.#evaluations += this.#n;
  }
}
