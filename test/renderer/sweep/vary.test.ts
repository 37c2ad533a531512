import { expect, test } from 'vitest';
import { varied, withProblem } from '../../../src-renderer/sweep/vary.ts';
import { problemSchema } from '../../../src-shared/problems/problem.ts';

const on = (dataset, more) => problemSchema.parse({ kind: 'linear', dataset, ...more });
const testSets = (problems) => problems.map(({ test, holdOut }) => test ?? holdOut);

test('a hold-out is chosen and dropped for the whole study, and a test file for one problem', () => {
  const held = withProblem([on('a'), on('b', { test: 'b.t' }), on('c')], 0, on('a', { holdOut: 0.2 }));
  expect(testSets(held)).toEqual([0.2, 0.2, 0.2]);
  const mixed = withProblem(held, 1, on('b', { test: 'b.t' }));
  expect(testSets(mixed)).toEqual([0.2, 'b.t', 0.2]);
  expect(testSets(withProblem(mixed, 2, on('c')))).toEqual([undefined, 'b.t', undefined]);
});

test('a dataset that joins a study takes its hold-out', () => {
  const held = [on('a', { holdOut: 0.2 }), on('b', { holdOut: 0.2 })];
  expect(testSets(withProblem(held, 1, on('c')))).toEqual([0.2, 0.2]);
  const summary = { format: 'libsvm', labels: { 0: 5, 1: 5 }, distinctLabels: 2, noticeDetails: [] };
  const datasets = ['a', 'c'].map((path) => ({ path, read: {}, summary }));
  expect(testSets(varied(held, { datasets, losses: [], gammas: [0, '1/n'] }))).toEqual([0.2, 0.2, 0.2, 0.2]);
});
