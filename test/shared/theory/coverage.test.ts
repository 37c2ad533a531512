import { describe, expect, it } from 'vitest';
import { coverageOf } from '../../../src-shared/theory/coverage.ts';
import { methodSchema } from '../../../src-shared/methods/methods.ts';
import { problemSchema } from '../../../src-shared/problems/problem.ts';

const L = 3.7;
const ROTATION = { kind: 'rotation', n: 100 };
const linear = (settings = {}) => ({ kind: 'linear', dataset: 'a', loss: 'least-squares', ...settings });

function coverage(problem, theta, stepTimesL, { method = { name: 'svag' }, optimum } = {}) {
  const series = { method: methodSchema.parse(method), theta, step: stepTimesL / L };
  return coverageOf(problemSchema.parse(problem), { n: 100, L }, series, optimum);
}

describe('coverageOf', () => {
  it.each([
    [linear(), 1, 0.49, 'Covered: gradient theorem'],
    [linear(), 10, 0.2, 'Covered: gradient theorem, sharpened'],
    [linear(), 90, 0.08, 'Covered: operator theorem'],
    [linear(), 150, 0.019, 'Covered: operator theorem'],
    [linear(), -5, 0.0094, 'Covered: operator theorem, sharpened'],
    [linear(), 50, 0.5, 'Not proven: the step is 12.1 × the bound'],
    [ROTATION, 1, 0.0099, 'Covered: operator theorem'],
    [ROTATION, 1, 0.49, 'Not proven: the step is 49.5 × the bound'],
  ])('labels %j at θ = %d and λL = %d', (problem, theta, step, label) => {
    expect(coverage(problem, theta, step).label).toBe(label);
  });

  it("leaves the paper's own step outside the strict bound, for SAG and SAGA too", () => {
    for (const theta of [1, 100]) {
      expect(coverage(linear(), theta, 0.5)).toMatchObject({
        label: 'Not proven: the step equals the bound',
        factor: 1,
      });
    }
  });

  it('measures an excess against the larger printed bound', () => {
    expect(coverage(linear(), 90, 0.5)).toMatchObject({
      bound: { theorem: 'operator' },
      factor: expect.closeTo(6),
    });
  });

  it('covers γ > 0 only when the table holds it', () => {
    expect(coverage(linear({ l2: 0.1, l2Mode: 'stored' }), 100, 0.25).status).toBe('covered');
    expect(coverage(linear({ l2: 0.1 }), 100, 0.25).status).toBe('not-applicable');
    expect(coverage(linear({ l2: 0.1 }), 100, 1)).toMatchObject({
      status: 'exceeds',
      detail: expect.stringContaining('exact L2 mode'),
    });
  });

  it('needs a minimiser, which only unregularised logistic loss can lack', () => {
    const given = (status) =>
      coverage(linear({ loss: 'logistic' }), 1, 0.25, { optimum: status && { status } });
    expect(given(null).label).toBe('Covered: gradient theorem, if a minimiser exists');
    expect(given('not-found').assumesMinimiser).toBe(true);
    expect(given('found').assumesMinimiser).toBe(false);
    expect(given('none').label).toBe('No theorem: no minimiser');
    expect(coverage(linear({ loss: 'squared-hinge' }), 1, 0.25).assumesMinimiser).toBe(false);
  });

  it('covers plain SVAG alone, from either table', () => {
    const statusOf = (method, theta = 100) => coverage(linear(), theta, 0.01, { method }).status;
    expect(statusOf({ name: 'svag', table: 'gradients' })).toBe('covered');
    expect(statusOf({ name: 'svag', sampling: 'shuffle' })).toBe('not-applicable');
    expect(statusOf({ name: 'svrg' }, null)).toBe('not-applicable');
    expect(statusOf({ name: 'asvag' }, null)).toBe('not-applicable');
    expect(coverage(linear({ prox: { l1: 1 } }), 100, 0.01).status).toBe('not-applicable');
  });
});
