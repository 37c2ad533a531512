import { samplingOf } from '../../src-shared/methods/methods.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import { SLICE, type Batch, type Measurement, type Point, type RunSettings } from '../solver/batch.ts';
import { rowSmoothness, startingWeight } from '../solver/linear.ts';
import { samplerFor, type Sampler } from '../solver/sampling.ts';
import { SLOT, type Kernel } from './instance.ts';
import { Probe } from './probe.ts';
import { recipeOf } from './recipes.ts';
import { shapeOf, type KernelProblem } from './shape.ts';
import { Stepper } from './stepper.ts';
import { Workspace } from './workspace.ts';

/** Up to eight runs of one method and seed, one to a SIMD lane, in buffers that begin at `address`. */
export class KernelBatch implements Batch {
  readonly #runs: RunSpec[];
  readonly #n: number;
  /** The rows of a step. */
  readonly #size: number;
  readonly #workspace: Workspace;
  readonly #kernel: Kernel;
  readonly #stepper: Stepper;
  readonly #probe: Probe;
  readonly #sampler: Sampler;
  #iteration = 0;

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
    this.#size = recipe.size;
    this.#workspace = workspace;
    this.#sampler = samplerFor(samplingOf(method), n, seed, { smoothness, weights: settings.weights });
    this.#kernel = workspace.kernel(workspace.shape.lanes / 2, recipe.inputs);
    this.#stepper = new Stepper(workspace, this.#kernel, recipe);
    this.#probe = new Probe(workspace, this.#kernel, settings.optimum);

    this.#kernel.clear(address, workspace.end - address);
    if (this.#sampler.factors) workspace.numbers('factors').set(this.#sampler.factors);
    // A lane with no run repeats the last, so that it never keeps the others from skipping a row.
    const lanes = [...runs, ...runs.slice(-1)].slice(0, workspace.shape.lanes);
    this.#slot(SLOT.step).set(lanes.map(({ step }) => step));
    this.#slot(SLOT.weight).set(lanes.map(({ theta }) => (theta ?? n) / n));
    this.#kernel.start(startingWeight(staged.prox));
    if ('table' in method && method.table === 'gradients') this.#stepper.refreshAll();
  }

  advance(iterations: number): number {
    const count = Math.min(iterations, SLICE, this.#n - (this.#iteration % this.#n));
    const visits = this.#workspace.words('visits');
    // The rows of an unfinished mini-batch wait at the head of the list.
    const waiting = this.#iteration % this.#size;
    const steps = Math.floor((waiting + count) / this.#size);
    this.#sampler.fill(visits.subarray(waiting, waiting + count));
    if (steps > 0) {
      this.#stepper.take(steps);
      visits.copyWithin(0, steps * this.#size, waiting + count);
    }
    this.#iteration += count;
    // β grows between folds, and with it the rounding error of αu − βg. A method with no table folds as it renews g.
    if (this.#iteration % this.#n === 0 && this.#workspace.shape.hasTable) this.#kernel.fold();
    return count;
  }

  measure(isLast: boolean): Measurement[] {
    const [sums, weights] = [this.#slot(SLOT.thetaSum), this.#slot(SLOT.weight)];
    const { steps, evaluations } = this.#stepper;
    // The kernel counts a step's θ for all the iterations up to the next step, and some of them are yet to come.
    const ahead = steps > 0 ? this.#size - 1 - (this.#iteration % this.#size) : 0;
    const points = this.#runs.map((_, lane) => {
      const carried = ahead * weights[lane] * this.#n;
      const theta = sums[lane] - carried;
      sums[lane] = carried;
      return { theta, evaluations };
    });
    return this.#take(this.#iteration, points, isLast);
  }

  /** A trace point of a single run that steps elsewhere. `point` is what it has measured itself. */
  measureAt(iteration: number, x: Float64Array, point: Point, isLast: boolean): Measurement[] {
    const state = this.#workspace.numbers('state');
    const { lanes } = this.#workspace.shape;
    for (let f = 0; f < x.length; f++) state[2 * f * lanes] = x[f];
    return this.#take(iteration, [point], isLast);
  }

  #take(iteration: number, points: Point[], isLast: boolean): Measurement[] {
    this.#probe.take(iteration, points);
    return isLast || this.#probe.isFull ? this.#probe.flush() : [];
  }

  #slot(slot: number): Float64Array {
    const { lanes } = this.#workspace.shape;
    return this.#workspace.numbers('slots').subarray(slot * lanes, (slot + 1) * lanes);
  }
}
