import { describe, expect, test } from 'vitest';
import { parseStep, parseTheta } from '../../../src-shared/sweeps/expressions.ts';
import { methodId, methodSchema } from '../../../src-shared/methods/methods.ts';
import { planRuns, planSeries, resolveStep, resolveTheta } from '../../../src-shared/sweeps/plan.ts';
import { sweepSchema } from '../../../src-shared/sweeps/sweep.ts';

const scale = { n: 100, L: 4, meanL: 2 };
const sweepOf = (fields) => sweepSchema.parse({ problem: { kind: 'linear', dataset: 'data' }, ...fields });

describe('expressions', () => {
  test.each([
    [-5, -5],
    ['1e1', 10],
    ['n', 100],
    ['0.1N', 10],
    ['0.5 * n', 50],
    ['−0.5n', -50],
    ['n/4', 25],
    ['SAG', 1],
    ['saga', 100],
  ])('θ = %j is %d', (expression, theta) => expect(resolveTheta(expression, 100)).toBe(theta));

  test.each(['', '0x10', '1,5', 'nn', '1 2', 'n/0', '1e999'])('%j is no θ', (text) =>
    expect(parseTheta(text)).toBeNull(),
  );

  test.each([
    [0.3, 0.3],
    ['0.5/L', 0.125],
    ['1/(2L)', 0.125],
    ['1 / (2*l)', 0.125],
    ['1/(2Lmean)', 0.25],
    ['0.5*bound', 0.0625],
  ])('the step %j is %d', (expression, step) => expect(resolveStep(expression, 1, scale, true)).toBe(step));

  test.each([0, -1, 'L', '1/2L', '1/(0L)', '0.5/n'])('%j is no step', (text) =>
    expect(parseStep(text)).toBeNull(),
  );

  test('"bound" is the operator bound for operators, and for θ outside [0, n]', () => {
    expect(resolveStep('bound', 1, scale, false)).toBe(1 / (4 * 101));
    expect(resolveStep('bound', 150, scale, true)).toBe(1 / (4 * 52));
  });
});

describe('plans', () => {
  test("the defaults are the paper's four θ at 1/(2L), for ten seeds", () => {
    const larger = { ...scale, n: 1000 };
    const runs = planRuns(sweepOf({}), larger);
    expect(runs).toHaveLength(40);
    expect(planSeries(sweepOf({}), larger).map(({ theta, step }) => [theta, step])).toEqual(
      [1, 10, 100, 1000].map((theta) => [theta, 0.125]),
    );
  });

  test('what is written twice runs once, and only SVAG takes the θ values', () => {
    const sweep = sweepOf({
      methods: ['svag', 'svrg', 'svrg'],
      theta: [1, 'sag'],
      step: [0.125, '0.5/L'],
      seeds: [3, 3],
    });
    expect(planRuns(sweep, scale).map(({ method, theta }) => [method.name, theta])).toEqual([
      ['svag', 1],
      ['svrg', null],
    ]);
  });

  test('a method has one spelling', () => {
    const method = methodSchema.parse({ replacement: true, sampling: 'uniform', q: 4, name: 'q-saga' });
    expect(methodId(method)).toBe('q-saga(q=4 replacement=true)');
  });

  test.each([
    [{ seeds: 1_000_000 }, '4,000,000 runs; the limit is 1,000,000'],
    [{ epochs: 10_000, pointsPerEpoch: 101 }, 'trace points in each run'],
    [{ epochs: 1_000_000, seeds: 1000 }, 'trace points in all'],
    [{ methods: { name: 'svag', sampling: 'weights' }, weights: [1, 2] }, 'each of the 100 rows; it has 2'],
    [{ methods: { name: 'q-saga', q: 101 } }, 'only 100 rows'],
  ])('%j is refused', (fields, message) => expect(() => planRuns(sweepOf(fields), scale)).toThrow(message));
});
