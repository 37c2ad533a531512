import { expect, test } from 'vitest';
import { methodSchema } from '../../src-shared/methods/methods.ts';
import { randomProblem, runBatch } from '../support/random-problem.ts';

test('the kernel refuses a loss that it does not implement', () => {
  const open = randomProblem({
    seed: 0,
    rows: 5,
    features: 3,
    density: 0.9,
    ones: 0,
    loss: 'logistic',
    l2: 0,
  });
  const run = { method: methodSchema.parse({ name: 'svag' }), theta: 1, step: 0.1, seed: 0 };
  const huber = { ...open, staged: { ...open.staged, loss: 'huber' } };
  expect(() => runBatch(huber, [run], { epochs: 1, pointsPerEpoch: 1 })).toThrow(
    'The kernel does not implement the loss "huber".',
  );
});
