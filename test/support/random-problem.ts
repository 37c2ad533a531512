import { problemSchema } from '../../src-shared/problem.ts';
import { Random } from '../../src-main/solver/random.ts';
import { job } from '../../src-main/sweeps/batch-job.ts';
import { stageProblem } from '../../src-main/sweeps/open-job.ts';
import { schedule } from '../../src-main/sweeps/schedule.ts';

/** A staged random sparse problem. Its features are `spacing` apart, and any row but the first may be empty. */
export function randomProblem({ seed, rows, features, density, ones = false, spacing = 1, ...settings }) {
  const random = new Random(seed);
  const [rowStart, indices, values] = [[0], [], []];
  for (let i = 0; i < rows; i++) {
    for (let f = 0; f < features; f++) {
      if (i > 0 && random.uniform() >= density) continue;
      indices.push(f * spacing);
      values.push(ones ? 1 : 2 * random.uniform() - 1);
    }
    rowStart.push(values.length);
  }
  const matrix = {
    rows,
    features: features * spacing,
    rowStart: Uint32Array.from(rowStart),
    indices: Uint32Array.from(indices),
    values: Float64Array.from(values),
  };
  const labels = Float64Array.from({ length: rows }, (_, i) => (i < 2 ? i : random.below(2)));
  const problem = problemSchema.parse({ kind: 'linear', dataset: 'random', ...settings });
  return stageProblem(problem, { hash: String(seed), matrix, labels, summary: { labels: {} } });
}

/** Runs one batch on the kernel, in this thread. */
export function runBatch(open, runs, settings) {
  const [address] = schedule(open, runs, settings, 1).addresses;
  return job({ open, runs, settings, address }, () => {});
}
