import { expect, test } from 'vitest';
import { option } from '../../src-main/datasets/wording.ts';
import { inAppWords, withAppWords } from '../../src-renderer/host/app-words.ts';
import { cureOf } from '../../src-renderer/problem/cures.ts';
import { job } from '../../src-main/sweeps/open-job.ts';
import { readOptionsSchema } from '../../src-shared/problems/dataset.ts';
import { problemSchema } from '../../src-shared/problems/problem.ts';
import { fileWith, refusal } from '../datasets/reading.ts';

const KEY_OR_FLAG = /\b[a-z]+[A-Z]\w+|--[a-z]/;

test('every read option that the app sets has its control', () => {
  for (const key of Object.keys(readOptionsSchema.shape).filter((key) => key !== 'rules'))
    expect(inAppWords(`Check ${option(key)}.`)).toMatch(/^Check “[A-Z][a-z ]+”\.$/);
});

test.for([
  ['1 1:1\n2 1:2\n3 1:3\n', {}, 'Use least squares'],
  ['1 1:1\n2 1:2\n', { positiveLabels: [7] }, 'Choose them again'],
  ['1 1:1\n2 1:2\n', { holdOut: 0.1 }, 'No test set'],
  ['a,label\n1,x\n2,y\n', { loss: 'least-squares' }, 'Use the logistic loss'],
])('the refusal of %j with %j names no key, and its cure works', async ([text, settings, label]) => {
  const problem = problemSchema.parse({ kind: 'linear', dataset: fileWith(text), ...settings });
  const message = inAppWords(await refusal(job({ problem }, () => {})));
  expect(message.replace(problem.dataset, '')).not.toMatch(KEY_OR_FLAG);
  const cure = cureOf(message);
  expect(cure.label).toBe(label);
  expect((await job({ problem: { ...problem, ...cure.change } }, () => {})).facts.n).toBeGreaterThan(1);
});

test("a field's path becomes its control, and what users wrote stays", () => {
  expect(inAppWords('sweep.problem.l2: must be at least 0.')).toBe('“γ”: must be at least 0.');
  for (const own of [
    '/data/epochs: there is no such file.',
    'column "intercept" has "test"',
    'a.js, line 3: "scaleFeatures" is odd',
  ])
    expect(inAppWords(own)).toBe(own);
  const text = 'Turn on "scaleFeatures".';
  expect(withAppWords([{ notes: text, summary: { notices: [text] }, sweep: { error: text } }])).toEqual([
    { notes: text, summary: { notices: ['Turn on “Scale features”.'] }, sweep: { error: text } },
  ]);
});
