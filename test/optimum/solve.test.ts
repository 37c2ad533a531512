import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solve } from '../../src-main/optimum/solve.ts';
import { hasData } from '../support/data.ts';
import { reference } from '../support/reference.ts';
import { linearOf, realProblem } from './problems.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 9));
const minimiser = (...problem) => [...solve(linearOf(...problem)).x];

describe.skipIf(!hasData)('the reference solver on real data', () => {
  it('matches the reference optima', async () => {
    const cases = reference('optima');
    expect(cases).toHaveLength(6);
    for (const { problem, objective } of cases) {
      const optimum = solve(await realProblem(problem));
      expect(Math.abs(optimum.objective / objective - 1)).toBeLessThan(1e-12);
      expect(optimum.gradientNorm).toBeLessThan(1e-14);
    }
  });

  it.each(['mushrooms', 'a9a'])('says that logistic loss on %s has no minimiser', async (dataset) => {
    expect(solve(await realProblem({ dataset, loss: 'logistic' }))).toEqual({
      status: 'none',
      reason: expect.stringContaining('No minimiser exists'),
    });
  });

  it.each(['breast-cancer_scale', 'breast-cancer'])('finds the logistic minimiser of %s', async (dataset) => {
    expect(solve(await realProblem({ dataset, loss: 'logistic' })).status).toBe('found');
  });

  it('gives no objective when its work runs out', async () => {
    const linear = await realProblem({ dataset: 'mushrooms', loss: 'logistic', l2: 1e-6 });
    expect(solve(linear, { passes: 30 })).toEqual({ status: 'not-found', reason: expect.any(String) });
  });
});

describe('minimisers that are not unique', () => {
  it('shares a weight between dependent features by least norm', () => {
    expect(minimiser([[1, 3, 0]], [10], 'least-squares')).toEqual(near([1, 3, 0]));
    const rows = Array(4).fill([1, 2]);
    expect(minimiser(rows, [1, 1, 1, -1], 'logistic')).toEqual(
      near([Math.log(3) / 5, (2 * Math.log(3)) / 5]),
    );
  });

  it('gives the hard-margin solution for the squared hinge on separable rows', () => {
    // prettier-ignore
    const rows = [[2, 1], [1, 2], [-30, -1], [0.9, 5]];
    expect(minimiser(rows, [1, 1, -1, 1], 'squared-hinge')).toEqual(near([1 / 3, 1 / 3]));
  });

  it('is what the regularised minimiser tends to as γ vanishes', () => {
    const row = fc.tuple(
      fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 3, maxLength: 3 }),
      fc.boolean(),
    );
    const agrees = (data, loss) => {
      const rows = data.map(([[a, b, c]]) => [a, b, c, a + 2 * b]);
      const targets = data.map(([, isPositive]) => (isPositive ? 1 : -1));
      const optimum = solve(linearOf(rows, targets, loss));
      const [loose, looser] = [1e-8, 1e-10].map((l2) => minimiser(rows, targets, loss, l2));
      if (Math.hypot(...looser) - Math.hypot(...loose) > 0.01) expect(optimum.status).toBe('none');
      else expect([...optimum.x]).toEqual(looser.map((value) => expect.closeTo(value, 3)));
    };
    const loss = fc.constantFrom('logistic', 'squared-hinge', 'least-squares');
    fc.assert(fc.property(fc.array(row, { minLength: 1, maxLength: 12 }), loss, agrees), {
      seed: 5,
      numRuns: 600,
    });
  });
});

describe('problems without an optimum to report', () => {
  // The first four rows overlap on the line x₁ = x₂, and the last two lie on their own sides of it.
  // prettier-ignore
  const rows = [[1, 1], [1, 1], [-2, -2], [-2, -2], [2, 1], [-1, -0.5]];
  const targets = [1, -1, 1, -1, 1, -1];

  it('finds a separating direction that is no axis and leaves rows tied', () => {
    expect(solve(linearOf(rows, targets, 'logistic')).reason).toMatch(/^No minimiser exists: a hyperplane/);
  });

  it('finds the minimiser once one row is barely on the wrong side', () => {
    expect(solve(linearOf([...rows, [1, 1.0001]], [...targets, 1], 'logistic')).status).toBe('found');
  });
});
