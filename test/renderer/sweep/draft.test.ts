import { expect, test } from 'vitest';
import { blankDraft, draftOf, sweepOf } from '../../../src-renderer/sweep/draft.ts';
import { PAPER_THETAS, sweepSchema } from '../../../src-shared/sweeps/sweep.ts';

test('a sweep passes through the form unchanged', () => {
  const sweep = sweepSchema.parse({
    name: 'all of it',
    problem: { kind: 'linear', dataset: 'a9a', l2: 1e-4, prox: { l1: 0.1 }, read: { indexBase: 0 } },
    methods: [{ name: 'svag', sampling: 'weights' }, 'svrg'],
    theta: [0.1 + 0.2, 'n/3'],
    step: [1e-7, '0.9*bound'],
    seeds: [7],
    weights: [1, 2],
    reference: true,
    tolerance: 1e-8,
  });
  expect(sweepOf(draftOf(sweep))).toEqual(sweep);
});

test('a list that cannot be read leaves no sweep', () => {
  expect(sweepOf({ ...blankDraft(), theta: 'half' })).toBeNull();
});

test('a field that the form hides neither blocks the sweep nor goes with it', () => {
  const draft = {
    ...blankDraft(),
    methods: [{ name: 'sgd', sampling: 'uniform' }],
    theta: '?',
    weights: [1],
  };
  expect(sweepOf(draft)).toMatchObject({ theta: PAPER_THETAS, weights: undefined });
});
