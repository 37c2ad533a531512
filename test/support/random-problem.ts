import { problemSchema } from '../../src-shared/problems/problem.ts';
import { Random } from '../../src-main/solver/random.ts';
import { job } from '../../src-main/sweeps/trace-batch.ts';
import { stageProblem } from '../../src-main/sweeps/open-job.ts';
import { schedule } from '../../src-main/sweeps/schedule.ts';

/**
 * Its features are `spacing` apart, and any row but the first may be empty. A share `ones` of its values is 1. With
 * `kinds`, it has only that many different rows.
 */
export function randomMatrix({ seed, rows, features, density, ones = 0, spacing = 1, kinds = rows }) {
  const [rowStart, indices, values] = [[0], [], []];
  for (let i = 0; i < rows; i++) {
    const random = new Random([seed, i % kinds]);
    for (let f = 0; f < features; f++) {
      if (i > 0 && random.uniform() >= density) continue;
      indices.push(f * spacing);
      values.push(random.uniform() < ones ? 1 : 2 * random.uniform() - 1);
    }
    rowStart.push(values.length);
  }
  return {
    rows,
    features: features * spacing,
    rowStart: Uint32Array.from(rowStart),
    indices: Uint32Array.from(indices),
    values: Float64Array.from(values),
  };
}

/** A staged problem on such a matrix, with random labels. */
export function randomProblem({ seed, rows, features, density, ones, spacing, kinds, ...settings }) {
  const matrix = randomMatrix({ seed, rows, features, density, ones, spacing, kinds });
  const random = new Random(seed);
  const labels = Float64Array.from({ length: rows }, (_, i) => (i < 2 ? i : random.below(2)));
  const problem = problemSchema.parse({ kind: 'linear', dataset: 'random', ...settings });
  return stageProblem(problem, { hash: String(seed), matrix, labels, summary: { labels: {} } });
}

/** Runs one batch on the kernel, in this thread. */
export function runBatch(open, runs, settings) {
  const [address] = schedule(open, runs, settings, 1).addresses;
  return job({ open, runs, settings, address }, () => {});
}
