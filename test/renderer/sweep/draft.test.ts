import { expect, test } from 'vitest';
import {
  comparisonDraft,
  draftOf,
  paperDraft,
  recalledDraft,
  studyOf,
  withMethods,
} from '../../../src-renderer/sweep/draft.ts';
import { PAPER_THETAS, sweepSchema } from '../../../src-shared/sweeps/sweep.ts';
import { comparedSettings } from '../../../src-shared/sweeps/set-up.ts';
import { asStudy, studySchema } from '../../../src-shared/sweeps/study.ts';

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

const problems = [{ dataset: 'a.csv', l2: '1/n', standardizeFeatures: 'numbers', centerTargets: true }];

test('the form starts as svag compare does', () => {
  const study = studySchema.parse({ ...comparedSettings({}), problems });
  expect(studyOf(comparisonDraft(study.problems))).toEqual(study);
});

test.each([{ passes: 'auto' }, { passes: 40, tolerance: '1e-5*start' }, { epochs: 9, tolerance: 'auto' }])(
  'a comparison with %j passes through the form and a restart unchanged',
  (budget) => {
    const methods = [
      'sag',
      { name: 'svrg', label: 'Ours', batch: 'sqrt(n)', tune: { stage: ['n/2', 100] } },
      { name: 'svag', theta: '0.2n', grid: { batch: [1, 8] } },
    ];
    const study = studySchema.parse({ problems, methods, theta: '0.3n', step: 'tuned', ...budget });
    expect(studyOf(recalledDraft(JSON.stringify(draftOf(study))))).toEqual(study);
  },
);

test('running again asks anew for what the lab worked out', () => {
  const study = studySchema.parse({ problems, passes: 'auto' });
  const settled = { ...study, passes: 54, epochs: 54, pointsPerEpoch: 4, tolerance: 3e-7 };
  expect(studyOf(draftOf(settled))).toEqual(study);
});

test('a draft that version 0.2.0 kept still opens', () => {
  const kept = {
    problems: [{ kind: 'rotation', n: 20, angleDegrees: 170 }],
    methods: [{ name: 'svag', sampling: 'uniform', table: 'zeros' }],
    ...{ name: '', theta: '1, n', step: '0.5/L', seeds: '3', epochs: 7, pointsPerEpoch: 2 },
    ...{ reference: false, tolerance: 1e-5, view: 'traces' },
  };
  expect(recalledDraft(JSON.stringify(kept))).toEqual(kept);
});

test('SVAG meets a baseline as SAGA alone, unless θ was chosen', () => {
  const alone = comparisonDraft();
  const methods = [...alone.methods, { name: 'sgd' }];
  expect(withMethods(alone, methods).theta).toBe('saga');
  expect(withMethods(withMethods(alone, methods), alone.methods)).toEqual(alone);
  expect(withMethods({ ...alone, theta: '0.2n' }, methods).theta).toBe('0.2n');
  expect(withMethods(paperDraft(alone.problems), methods).theta).toBe(PAPER_THETAS.join(', '));
});

test.each(['', '{"epochs":', 'null', '{"problems":[]}'])('a kept draft of %j starts anew', (json) => {
  expect(recalledDraft(json)).toEqual(comparisonDraft());
});

test('a list that cannot be read leaves no sweep', () => {
  expect(studyOf({ ...comparisonDraft(), theta: 'half' })).toBeNull();
});

test('a field that the form hides neither blocks the sweep nor goes with it', () => {
  const draft = {
    ...comparisonDraft(),
    methods: [{ name: 'sgd', sampling: 'uniform' }],
    theta: '?',
    weights: [1],
  };
  expect(studyOf(draft)).toMatchObject({ theta: PAPER_THETAS, weights: undefined });
});
