import { expect, it } from 'vitest';
import { formatEstimate } from '../../src-shared/figures/ranking.ts';
import { methodSchema } from '../../src-shared/methods/methods.ts';
import { ignoresSeed } from '../../src-shared/sweeps/run.ts';
import { createSolver } from '../../src-main/solver/solver.ts';
import { smallSweep, testLab } from '../support/lab.ts';

it.each(['svag', 'asvag', 'svrg', 'l-svrg', 'il-svrg', 'q-saga', 'sgd', 'sarah', 'page'])(
  'knows whether cyclic %s depends on its seed',
  (name) => {
    const method = methodSchema.parse({ name, sampling: 'cyclic' });
    const operators = [1, 2, 3, 4, 5].map((i) => (x) => [(x[0] - i) / i]);
    const [first, second] = [0, 1].map((seed) => {
      const solver = createSolver({ operators, x0: [0], step: 0.1, method, seed });
      solver.advance(30);
      return solver.x[0];
    });
    expect(ignoresSeed(method)).toBe(first === second);
  },
);

it.each([1, 3])('ranks cyclic methods on %i seeds without a confidence interval', async (seeds) => {
  const lab = testLab();
  const methods = ['0.3/L', '0.1/L'].map((step) => ({ name: 'saga', sampling: 'cyclic', step }));
  const { id } = await lab.run(smallSweep(lab.folder, { methods, seeds, epochs: 400, tolerance: 1e-5 }));
  const [{ verdict, answer, caveats, rows }] = (await lab.ranking([id])).groups;
  expect(verdict).toBe('clear');
  expect(answer).toMatch(/× faster than SAGA \(cyclic\).* on every seed/);
  expect(caveats.join(' ')).toContain('another order may give another result');
  expect(formatEstimate(rows[1].slowdown)).not.toContain('(');
});
