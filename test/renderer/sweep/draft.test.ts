import { expect, test } from 'vitest';
import { blankDraft, draftOf, recalledDraft, studyOf } from '../../../src-renderer/sweep/draft.ts';
import { PAPER_THETAS, sweepSchema } from '../../../src-shared/sweeps/sweep.ts';
import { asStudy } from '../../../src-shared/sweeps/study.ts';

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
  const study = asStudy(sweep);
  expect(studyOf(draftOf(study))).toEqual(study);
  const halfTyped = { ...draftOf(study), theta: '0.1n, ha' };
  expect(recalledDraft(JSON.stringify(halfTyped))).toEqual(halfTyped);
});

test.each(['', '{"epochs":', 'null', '{"problems":[]}'])('a kept draft of %j starts anew', (json) => {
  expect(recalledDraft(json)).toEqual(blankDraft());
});

test('a list that cannot be read leaves no sweep', () => {
  expect(studyOf({ ...blankDraft(), theta: 'half' })).toBeNull();
});

test('a field that the form hides neither blocks the sweep nor goes with it', () => {
  const draft = {
    ...blankDraft(),
    methods: [{ name: 'sgd', sampling: 'uniform' }],
    theta: '?',
    weights: [1],
  };
  expect(studyOf(draft)).toMatchObject({ theta: PAPER_THETAS, weights: undefined });
});
