import { expect, test } from 'vitest';
import { option } from '../../../src-main/datasets/wording.ts';
import { inCliWords } from '../../../src-main/hosts/cli/output.ts';
import { inAppWords } from '../../../src-renderer/host/app-words.ts';
import { readOptionsSchema } from '../../../src-shared/problems/dataset.ts';
import { problemSchema } from '../../../src-shared/problems/problem.ts';
import { mended, REMEDIES } from '../../../src-shared/sweeps/remedies.ts';
import { spell, words } from '../../../src-shared/text/messages.ts';
import { fileWith, load } from '../../datasets/reading.ts';
import { testCli } from '../../support/cli.ts';
import { testLab } from '../../support/lab.ts';

const KEY_OR_FLAG = /\b[a-z]+[A-Z]\w+|--[a-z]/;
const UNEVEN = 'a,b,label\n9000,0.1,x\n5000,0.2,y\n';

const detailOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    ({ detail }) => detail,
  );

test('every read option that the app sets has its control and its flag', () => {
  for (const key of Object.keys(readOptionsSchema.shape).filter((key) => key !== 'rules')) {
    const message = { words: words`Check ${option(key)}.` };
    expect(inAppWords(message)).toMatch(/^Check “[A-Z][a-z ]+”\.$/);
    expect(inCliWords(message)).toMatch(/^Check --[a-z-]+\.$/);
    expect(spell(message)).toContain(`the read option "${key}"`);
  }
});

test.for([
  ['1 1:1\n2 1:2\n3 1:3\n', {}, 'Use least squares'],
  ['1 1:1\n2 1:2\n', { positiveLabels: [7] }, 'Choose the labels again'],
  ['1 1:1\n2 1:2\n', { holdOut: 0.1 }, 'No test set'],
  ['a,label\n1,x\n2,y\n', { loss: 'least-squares' }, 'Use the logistic loss'],
])('the refusal of %j with %j names no key, and its remedy works', async ([text, settings, label]) => {
  const describe = (problem) => testLab().call('problems.describe', { problem });
  const problem = problemSchema.parse({ kind: 'linear', dataset: fileWith(text), ...settings });
  const message = await detailOf(describe(problem));
  expect(inAppWords(message).replace(problem.dataset, '')).not.toMatch(KEY_OR_FLAG);
  expect(message.remedies.map((remedy) => REMEDIES[remedy].label)).toEqual([label]);
  expect((await describe(mended(problem, message.remedies[0]))).n).toBeGreaterThan(1);
});

test("a fault in the test file offers to do without it, and not to change the training file's reading", async () => {
  const problem = { kind: 'linear', dataset: fileWith('1 1:1\n2 1:2\n'), test: fileWith('1 1:\n') };
  expect(await detailOf(testLab().call('problems.describe', { problem }))).toMatchObject({
    args: { file: problem.test, line: 1 },
    remedies: ['no-test-set'],
  });
});

test("a field's path becomes its control, and what users wrote stays", async () => {
  const sweep = { problem: { kind: 'linear', dataset: 'a', l2: -1 } };
  const invalid = await detailOf(testLab().call('experiments.start', { sweep }));
  expect(inAppWords(invalid)).toMatch(/^“γ”: /);
  expect(spell(invalid)).toMatch(/^sweep\.problem\.l2: /);
  const own = await detailOf(load('scaleFeatures,label\n1,x\n', { labelColumn: 'holdOut' }));
  expect(inAppWords(own)).toMatch(/no column "holdOut". Choose it under “Label column”/);
});

test('the command line names its flags, and its JSON keeps the keys', async () => {
  const cli = testCli();
  const { stdout, stderr } = await cli.svag('inspect', cli.write('uneven.csv', UNEVEN), '--json');
  expect(stderr).toContain('--standardize-features with --intercept, or --scale-features.');
  expect(JSON.parse(stdout)).toMatchObject({
    notices: [expect.stringContaining('Turn on "standardizeFeatures" with "intercept", or "scaleFeatures".')],
    noticeDetails: [{ code: 'uneven-scales', remedies: ['standardize-features'] }],
  });
});

test("a stored failure keeps its code, whatever the user's own error says", async () => {
  const lab = testLab();
  const file = fileWith("export default () => () => { throw new Error('its content differs'); };", 'm.js');
  const { id } = await lab.run({ problem: { kind: 'rotation', n: 4 }, methods: [{ name: 'file', file }] });
  const { error, errorDetail } = await lab.call('experiments.get', { id });
  expect(errorDetail.code).toBe('user-code');
  expect(spell(errorDetail)).toBe(error);
});
