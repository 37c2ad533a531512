import type { Point } from '../solver/batch.ts';
import { LOSS } from '../solver/losses.ts';
import { penaltyOf, proxOf } from '../solver/prox.ts';
import { BLOCK, lanesFor, type KernelProblem, type NumberViews } from './buffers.ts';
import { SLOT, type Kernel } from './instance.ts';
import { Residuals } from './residuals.ts';

/** A block of about this many non-zeros is still in the cache for its second pass. */
const BLOCK_NONZEROS = 32_768;

/** Takes a batch's trace points. */
export class Probe {
  readonly #kernel: Kernel;
  readonly #problem: KernelProblem;
  readonly #runs: number;
  readonly #lanes: number;
  readonly #slots: Float64Array;
  readonly #probe: Float64Array;
  readonly #residuals?: Residuals;
  /** 1/L, the step of the gradient mapping. It is the same for every run, so that their norms compare. */
  readonly #mappingStep: number = 0;

  constructor(
    kernel: Kernel,
    problem: KernelProblem,
    runs: number,
    numbers: NumberViews,
    optimum?: Float64Array,
  ) {
    const { linear, squaredNorms } = problem.staged;
    this.#kernel = kernel;
    this.#problem = problem;
    this.#runs = runs;
    this.#lanes = lanesFor(runs);
    this.#slots = numbers('slots');
    this.#probe = numbers('probe');
    if (optimum) this.#residuals = new Residuals(problem, this.#lanes, numbers, optimum);
    if (linear.prox) {
      this.#mappingStep =
        1 / (LOSS[linear.loss].smoothness * squaredNorms.reduce((a, b) => Math.max(a, b)) + linear.l2);
    }
  }

  measure(): Point[] {
    const { rows, values } = this.#problem.staged.linear.matrix;
    const block = Math.min(BLOCK, Math.ceil((BLOCK_NONZEROS * rows) / (values.length + 1)));
    this.#kernel.startEvaluation();
    for (let start = 0; start < rows; start += block) {
      const count = Math.min(block, rows - start);
      this.#kernel.evaluateBlock(start, count);
      this.#residuals?.addBlock(start, count);
    }
    return Array.from({ length: this.#runs }, (_, lane) => ({
      ...this.#stationarity(lane),
      ...this.#residuals?.take(lane, this.iterate(lane)),
      theta: this.#takeThetaSum(lane),
    }));
  }

  iterate(lane: number): Float64Array {
    const x = new Float64Array(this.#problem.staged.linear.matrix.features);
    // Adding 0 turns −0 into 0.
    for (let f = 0; f < x.length; f++) x[f] = this.#probe[2 * f * this.#lanes + lane] + 0;
    return x;
  }

  #stationarity(lane: number): Point {
    const { matrix, l2, prox } = this.#problem.staged.linear;
    const { rows, features } = matrix;
    const [probe, lanes, t] = [this.#probe, this.#lanes, this.#mappingStep];
    let squaredGradient = 0;
    let penalty = 0;
    let nonzeroWeights = 0;
    for (let f = 0; f < features; f++) {
      const x = probe[2 * f * lanes + lane];
      let gradient = probe[(2 * f + 1) * lanes + lane] / rows + l2 * x;
      penalty += (l2 / 2) * x * x;
      if (prox) {
        gradient = (x - proxOf(prox, t, x - t * gradient)) / t;
        penalty += penaltyOf(prox, x);
        if (x !== 0) nonzeroWeights++;
      }
      squaredGradient += gradient * gradient;
    }
    const objective = this.#slots[SLOT.lossSum * lanes + lane] / rows + penalty;
    return { gradientNorm: Math.sqrt(squaredGradient), objective, ...(prox && { nonzeroWeights }) };
  }

  #takeThetaSum(lane: number): number {
    const at = SLOT.thetaSum * this.#lanes + lane;
    const sum = this.#slots[at];
    this.#slots[at] = 0;
    return sum;
  }
}
