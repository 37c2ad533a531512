import type { Sampling } from '../../src-shared/methods/description.ts';
import { Random } from './random.ts';

/** The rows that a run visits. */
export interface Sampler {
  /** Draws the next `rows.length` of them. */
  fill(rows: Uint32Array): void;
  /** 1/(npᵢ), by which row i's innovation is multiplied; null when that is 1 for every row. */
  factors: Float64Array | null;
}

/** What the rows' probabilities can be proportional to. */
export interface RowWeights {
  smoothness?: ArrayLike<number>;
  weights?: ArrayLike<number>;
}

export function samplerFor(sampling: Sampling, n: number, seed: number, given: RowWeights): Sampler {
  const random = new Random(seed);
  if (sampling === 'uniform') return { fill: (rows) => random.fillBelow(n, rows), factors: null };
  if (sampling === 'smoothness' || sampling === 'weights')
    return weighted(random, Float64Array.from(given[sampling] ?? new Float64Array(n).fill(1)));
  const order = new Uint32Array(n);
  if (sampling === 'cyclic') return inOrder(order.map((_, i) => i));
  if (sampling === 'shuffle-once') return inOrder(permute(order, random));
  return inOrder(order, () => permute(order, random));
}

/** Writes `permutation(n)` to `order`. */
function permute(order: Uint32Array, random: Random): Uint32Array {
  for (let i = 0; i < order.length; i++) order[i] = i;
  for (let i = order.length - 1; i > 0; i--) {
    const j = random.below(i + 1);
    const row = order[j];
    order[j] = order[i];
    order[i] = row;
  }
  return order;
}

/** Visits the rows of `order` in every epoch. `reorder` may change it before each one. */
function inOrder(order: Uint32Array, reorder?: () => void): Sampler {
  let position = order.length;
  const fill = (rows: Uint32Array): void => {
    for (let k = 0; k < rows.length; k++) {
      if (position === order.length) {
        reorder?.();
        position = 0;
      }
      rows[k] = order[position++];
    }
  };
  return { fill, factors: null };
}

/** `choice(n, p=weights / sum(weights))`: the first row whose cumulative probability is above a uniform draw. */
function weighted(random: Random, weights: Float64Array): Sampler {
  const n = weights.length;
  let total = 0;
  const cumulative = weights.map((weight) => (total += weight)).map((sum) => sum / total);

  // The search for a draw u starts at guide[⌊un⌋], and so takes a step or two instead of log n.
  const guide = new Uint32Array(n);
  for (let bucket = 0, i = 0; bucket < n; bucket++) {
    while (Math.floor(cumulative[i] * n) < bucket) i++;
    guide[bucket] = i;
  }
  const fill = (rows: Uint32Array): void => {
    for (let k = 0; k < rows.length; k++) {
      const draw = random.uniform();
      let i = guide[Math.floor(draw * n)];
      while (cumulative[i] <= draw) i++;
      rows[k] = i;
    }
  };
  return { fill, factors: weights.map((weight) => total / (n * weight)) };
}
