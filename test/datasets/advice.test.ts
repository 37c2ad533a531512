import { expect, test } from 'vitest';
import { DATASET_LIMITS } from '../../src-main/datasets/limits.ts';
import { inCliWords } from '../../src-main/hosts/cli/output.ts';
import { job } from '../../src-main/sweeps/open-job.ts';
import { problemSchema } from '../../src-shared/problems/problem.ts';
import { mended } from '../../src-shared/sweeps/remedies.ts';
import { detailOf } from '../../src-shared/text/errors.ts';
import { testCli } from '../support/cli.ts';
import { testLab } from '../support/lab.ts';
import { fileWith, load, refusal } from './reading.ts';

const CLASSES = 'kind,a,b\nx,0.5,1.5\ny,1.5,2.5\nz,2.5,0.5\n';
const PLAIN = 'a,b,label\n0.5,1,x\n1.5,2,y\n';
const UNCLEAR = 'a,b,c\n0.5,1,2.5\n1.5,2,3.5\n';
const WIDE = '1 1:1\n-1 1000000:1\n'.repeat(500);
/** Each row has a feature of its own, so the dense form is past the limit. */
const DIAGONAL = Array.from(
  { length: Math.ceil(Math.sqrt(DATASET_LIMITS.nonzeros)) + 1 },
  (_, row) => `${row % 2} ${row + 1}:1\n`,
).join('');
const read = (options) => ({ read: options });

/**
 * A file, the settings with which it is refused, the remedies that the refusal offers, and the ways to follow its
 * words. Each way sets one setting, which the refusal must name.
 */
const REFUSALS = [
  ['1 1:1\n2 1:2\n3 1:3\n', {}, ['least-squares'], [{ positiveLabels: [1] }]],
  [
    'a,b,c\n0.5,0,1\n1.5,1,2\n2.5,1,3\n3.5,0,1\n4.5,0,2\n5.5,1,3\n',
    {},
    ['least-squares', 'change-reading'],
    [read({ labelColumn: 'b' })],
  ],
  [CLASSES, {}, ['change-reading'], [{ positiveLabels: ['x'] }]],
  [
    CLASSES,
    { loss: 'least-squares' },
    ['change-reading'],
    [read({ labelColumn: 'b' }), { positiveLabels: ['x'], loss: 'logistic' }],
  ],
  [PLAIN, { loss: 'least-squares' }, ['logistic'], [read({ labelColumn: 'a' })]],
  [PLAIN, { positiveLabels: ['z'] }, ['choose-labels'], [{ positiveLabels: ['x'] }]],
  [PLAIN, { positiveLabels: ['x', 'y'] }, ['choose-labels'], [{ positiveLabels: ['x'] }]],
  ['a,b,label\n0.5,1,x\n1.5,2,x\n', {}, ['change-reading'], [read({ labelColumn: 'b' })]],
  [PLAIN, { holdOut: 0.1 }, ['no-test-set'], []],
  [PLAIN, { test: 'a,b,label\n1,1,z\n' }, ['no-test-set'], []],
  [PLAIN, { test: 'a,label\n1,x\n' }, ['no-test-set'], []],
  [DIAGONAL, { standardizeFeatures: true }, ['scale-features'], []],
  [WIDE, { l2: 1, l2Mode: 'stored' }, ['exact-l2'], []],
  [UNCLEAR, {}, ['change-reading'], [read({ labelColumn: 'b' })]],
  [PLAIN, read({ labelColumn: 'z' }), ['change-reading'], [read({ labelColumn: 'label' })]],
  ['a,a,b\n1,2,3\n0,1,2\n', read({ labelColumn: 'a' }), ['change-reading'], [read({ labelColumn: 1 })]],
  [
    `${PLAIN}n.d.,3,x\n`,
    {},
    ['change-reading'],
    ['numberColumns', 'textColumns', 'ignoreColumns'].map((key) => read({ [key]: ['a'] })),
  ],
  [
    `${PLAIN},3,x\n`,
    read({ missing: 'refuse' }),
    ['change-reading'],
    [read({ missing: 'mean' }), read({ missing: 'drop' })],
  ],
  ['a,b,label\n1,,x\n,2,y\n', read({ missing: 'drop' }), ['change-reading'], [read({ missing: 'mean' })]],
  ['a;label\n1.250;1\n2.500;0\n', {}, ['change-reading'], [read({ decimal: ',' }), read({ decimal: '.' })]],
  [PLAIN, read({ decimal: ',' }), ['change-reading'], [read({ decimal: '.' })]],
  [PLAIN, read({ separator: ';' }), ['change-reading'], [read({ separator: ',' })]],
  [PLAIN, read({ features: 1 }), ['change-reading'], [read({ features: 2 })]],
  [PLAIN, read({ encoding: 'klingon' }), ['change-reading'], [read({ encoding: 'utf-8' })]],
  [PLAIN, read({ textColumns: [1], numberColumns: [1] }), ['change-reading'], [read({ textColumns: [] })]],
  ['day,label\n2024-01-01,x\n2024-01-02,y\n', {}, ['change-reading'], [read({ numberColumns: ['day'] })]],
  ['1 0:1\n2 1:2\n', read({ indexBase: 1 }), ['change-reading'], [read({ indexBase: 0 })]],
  ['1 1:1\n2 3:2\n', read({ features: 2 }), ['change-reading'], [read({ features: 3 })]],
];

/** The refusal as data, or null if there is none. Only a run meets the limit on a stored table. */
async function faultOf(problem) {
  try {
    await job({ problem }, () => {});
    if (problem.l2 !== 1) return null;
    const lab = testLab({ workers: 1 });
    const { id } = await lab.run({ problem, theta: 'n', step: '0.5/L', seeds: 1, epochs: 1 });
    return lab.context.experiment(id).errorDetail ?? null;
  } catch (error) {
    return detailOf(error);
  }
}

test('every remedy, and every setting that a refusal advises, ends the refusal', async () => {
  for (const [text, settings, remedies, ways] of REFUSALS) {
    const name = `${JSON.stringify(text.slice(0, 40))} with ${JSON.stringify(settings)}`;
    const files = { dataset: fileWith(text), test: settings.test && fileWith(settings.test) };
    const problem = problemSchema.parse({ kind: 'linear', ...settings, ...files });
    const fault = await faultOf(problem);
    expect.soft(fault?.remedies, name).toEqual(remedies);
    for (const remedy of remedies.filter((one) => one !== 'change-reading'))
      expect.soft(await faultOf(mended(problem, remedy)), name).toBeNull();
    for (const way of ways) {
      expect.soft(JSON.stringify(fault), name).toContain(`"setting":"${Object.keys(way.read ?? way)[0]}"`);
      expect
        .soft(await faultOf({ ...problem, ...way, read: { ...problem.read, ...way.read } }), name)
        .toBeNull();
    }
  }
});

test('too many text labels are refused with the column that was guessed, and without least squares', async () => {
  const problem = { kind: 'linear', dataset: fileWith(CLASSES) };
  const message = await refusal(testLab().call('problems.describe', { problem }));
  expect(message).toContain('3 labels ("x", "y", "z") in column "kind", which was guessed');
  expect(message).not.toContain('squares');
});

test('an identifier without a header is told to be left out, which ends the warning', async () => {
  const text = Array.from({ length: 30 }, (_, at) => `${842_302 + 977 * at},${at / 8},0.5,${at % 2}\n`).join(
    '',
  );
  const warning = (await load(text)).summary.noticeDetails.at(-1);
  expect(inCliWords(warning)).toMatch(/^Column 1 looks like an identifier.*--ignore-columns 1\./);
  const { summary } = await load(text, { ignoreColumns: [1] });
  expect(summary.noticeDetails.map(({ code }) => code)).toEqual(['label-guessed']);
});

test.for([['a,b,label\n'], ['Results\n"a";"b";"label"\n;;\n'], ['a\tlabel', { labelColumn: 'label' }]])(
  '%j is refused as a header without rows',
  async ([text, options]) => {
    expect(await refusal(load(text, options))).toContain('has a header, but no rows');
  },
);

test('svag inspect prints the columns when the label is unclear, and still fails', async () => {
  const cli = testCli();
  const file = cli.write('unclear.csv', UNCLEAR);
  const columns = /Column +Name +Type.*\n1 +a +number.*\n2 +b .*\n3 +c /;
  expect(await cli.svag('inspect', file)).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(columns),
    stderr: expect.stringContaining('Set --label-column to'),
  });
  expect(await cli.svag('inspect', file, '--json')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(columns),
  });
});
