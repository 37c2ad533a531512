import fc from 'fast-check';
import { expect, test } from 'vitest';
import { methodSchema } from '../../src-shared/methods/methods.ts';
import { LOSSES } from '../../src-shared/problems/problem.ts';
import { stage, unstage } from '../../src-main/kernel/stage.ts';
import { plainTrace } from '../support/plain.ts';
import { randomMatrix, randomProblem, runBatch } from '../support/random-problem.ts';
import { expectClose } from '../support/reference.ts';

/** All ones with and without patterns, a dictionary, and with 1,100 dense rows too many values for one. */
const rowsOfEveryLayout = fc.record({
  seed: fc.nat(),
  rows: fc.constantFrom(5, 60, 1100),
  density: fc.constantFrom(0.1, 0.9),
  ones: fc.constantFrom(0, 0.7, 1),
  kinds: fc.constantFrom(undefined, 3),
});

test('a test set adds its loss and error, and changes no other bit of a run', () => {
  const property = fc.property(
    rowsOfEveryLayout,
    rowsOfEveryLayout,
    fc.constantFrom(...LOSSES),
    (own, other, loss) => {
      const features = 12;
      const alone = randomProblem({ ...own, features, loss, l2: 0.01 });
      const matrix = randomMatrix({ ...other, features });
      const targets = Float64Array.from({ length: matrix.rows }, (_, i) => (i % 3 ? 1 : -1));
      const open = { ...alone, staged: stage({ ...unstage(alone.staged), test: { matrix, targets } }) };
      expect(unstage(open.staged).test.matrix.values).toEqual(matrix.values);

      const method = methodSchema.parse({ name: 'svag' });
      const runs = [1, 2, 3].map((theta) => ({ method, theta, step: 0.3 / open.facts.L, seed: 0 }));
      const settings = { epochs: 2, pointsPerEpoch: 1 };
      const without = runBatch(alone, runs, settings);
      runBatch(open, runs, settings).forEach(({ trace: { testLoss, testError, ...trace } }, lane) => {
        const plain = plainTrace(open, runs[lane], [0, own.rows, 2 * own.rows]);
        expect(trace).toEqual(without[lane].trace);
        expectClose(testLoss, plain.testLoss, 1e-9);
        expect(testError && [...testError]).toEqual(loss === 'least-squares' ? undefined : plain.testError);
      });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});
