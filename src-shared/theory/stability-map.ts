import type { Theorem } from '../bounds/certified.ts';
import type { ExperimentStatus } from '../sweeps/experiment.ts';
import type { Method } from '../methods/methods.ts';
import type { Problem } from '../problems/problem.ts';
import type { SweepInput } from '../sweeps/sweep.ts';
import type { RichText } from '../text/rich-text.ts';

/** A θ × step sweep, seen as how far each of its series has come by the end. */
export interface StabilityMap {
  experiment: number;
  title: string;
  status: ExperimentStatus;
  method: Method;
  n: number;
  L: number;
  /** The columns and the rows, both rising. */
  thetas: number[];
  steps: number[];
  /** values[row][column] is log₁₀ of the metric's last value over its first; null until that run ends. */
  values: (number | null)[][];
  /** What the values are, in symbols and in a sentence. */
  quantity: string;
  richQuantity: RichText;
  caption: string;
  /** The theorems whose bounds are drawn, and the reason, if any, why they do not apply to this problem. */
  theorems: Theorem[];
  caveat: string | null;
}

/** The value of a cell whose runs diverged. Others stay below it. */
export const DIVERGED = 12;

/** The value of a cell whose runs have stopped making progress, far from a solution, without growing. */
export const WANDERS = 0;

export const MAP_EPOCHS = 100;
export const MAP_SIZE = 40;

const round = (value: number): number => Number(value.toPrecision(3));

/**
 * `count` distances from θ = n, rising to n. The bounds fall as 1/(2 + distance), so the spacing is half
 * logarithmic, to resolve that peak, and half even, to cover the rest.
 */
export function distancesFromPeak(n: number, count: number): number[] {
  const position = (distance: number): number =>
    (distance / n + Math.log1p(distance / 2) / Math.log1p(n / 2)) / 2;
  return Array.from({ length: count }, (_, k) => {
    let [low, high] = [0, n];
    for (let halving = 0; halving < 60; halving++) {
      const middle = (low + high) / 2;
      if (position(middle) < (k + 1) / count) low = middle;
      else high = middle;
    }
    return k === count - 1 ? n : round(high);
  });
}

/** The sweep behind a map of at least `size` × `size` cells: θ from 0 to 2n, with SAG and SAGA among them. */
export function mapSweep(problem: Problem, n: number, size = MAP_SIZE): SweepInput {
  const distances = distancesFromPeak(n, Math.ceil(size / 2));
  const thetas = [1, n, ...distances.flatMap((distance) => [n - distance, n + distance])];
  const [lowest, highest] = [0.2 / (2 + n), 20];
  const steps = Array.from({ length: size }, (_, k) => lowest * (highest / lowest) ** (k / (size - 1)));
  return {
    problem,
    theta: [...new Set(thetas.map((theta) => Number(theta.toPrecision(14))))].sort((a, b) => a - b),
    step: steps.map((step) => `${round(step)}/L`),
    seeds: 1,
    epochs: MAP_EPOCHS,
    view: 'map',
  };
}
