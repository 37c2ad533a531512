import { describe, expect, test } from 'vitest';
import { testFileBeside } from '../../src-main/datasets/test-file.ts';
import { unstage } from '../../src-main/kernel/stage.ts';
import { job } from '../../src-main/sweeps/open-job.ts';
import { heldOutRows } from '../../src-main/sweeps/test-set.ts';
import { problemSchema } from '../../src-shared/problems/problem.ts';
import { denseRows, fileWith, refusal } from '../datasets/reading.ts';
import { scratchFolder } from '../support/scratch.ts';

async function open(text, { test: testText, ...settings } = {}) {
  const files = { dataset: fileWith(text), test: testText && fileWith(testText, 'test') };
  const opened = await job(
    { problem: problemSchema.parse({ kind: 'linear', ...files, ...settings }) },
    () => {},
  );
  const data = unstage(opened.staged);
  const rowsOf = ({ matrix, targets }) => denseRows({ matrix, labels: targets });
  return { ...opened, training: rowsOf(data), test: data.test && rowsOf(data.test) };
}

const marked = (marks) => [...marks.keys()].filter((row) => marks[row]);

test("the rows held out are the first of NumPy's permutation, which for 10 begins 2, 8, 4", () => {
  expect(marked(heldOutRows(10, 0.2))).toEqual([2, 8]);
  expect(marked(heldOutRows(10, 0.39))).toEqual([2, 4, 8]);
  expect(marked(heldOutRows(100, 0.29))).toHaveLength(29);
});

describe.for([
  {},
  { scaleFeatures: true },
  { standardizeFeatures: true, normalizeRows: true, intercept: true },
])('with %j', (scaling) => {
  const ROWS = [
    '1,red,no',
    '?,blue,yes',
    'HELD',
    '3,red,yes',
    '4,blue,no',
    '2,,no',
    '8,red,yes',
    '0,red,no',
    'HELD',
    '5,blue,yes',
  ];
  const tableWith = (held) => `a,colour,label\n9,gold,NA\n${ROWS.join('\n').replaceAll('HELD', held)}\n`;

  test('nothing of the held-out rows reaches the training rows, and a test file gives the same', async () => {
    const one = await open(tableWith('1000,green,yes'), { holdOut: 0.2, l2: '2/n', ...scaling });
    const other = await open(tableWith('?,red,no'), { holdOut: 0.2, ...scaling });
    const filed = await open(tableWith(''), {
      test: 'a,colour,label\n1000,green,yes\n1000,green,yes\n',
      ...scaling,
    });
    expect(other.training).toEqual(one.training);
    expect([filed.training, filed.test]).toEqual([one.training, one.test]);
    expect(one.facts).toMatchObject({ n: 8, testRows: 2, testKey: filed.facts.testKey });
    expect(filed.facts.testNotices).toEqual([
      expect.stringMatching(/not in the training file.*2 cells, such as "green"/),
    ]);
    expect(one.problem.l2).toBe(0.25);
    expect(other.facts.testKey).not.toBe(one.facts.testKey);
  });
});

test('standardised features have zero mean and unit variance, and a constant one becomes zero', async () => {
  const { training, test, facts } = await open('1 1:2 2:0.1 4:1e-200\n-1 2:0.1 4:3e-200\n', {
    standardizeFeatures: true,
    test: '1 1:4 2:7 3:7 9:7\n',
  });
  expect(training.flat()).toEqual(
    [1, 1, 0, 0, -1, -1, -1, 0, 0, 1].map((value) => expect.closeTo(value, 14)),
  );
  expect(test).toEqual([[1, 3, 0, 0, expect.closeTo(-2, 14)]]);
  expect(facts.key).not.toBe((await open('1 1:2 2:0.1 4:1e-200\n-1 2:0.1 4:3e-200\n')).facts.key);
});

test('standardising is refused where the dense matrix would pass the limit', async () => {
  const text = Array.from({ length: 20_000 }, (_, row) => `${row % 2} ${row + 1}:1\n`).join('');
  expect(await refusal(open(text, { standardizeFeatures: true }))).toMatch(
    /400,000,000 values.*"scaleFeatures" instead/,
  );
});

test("a LibSVM test file takes the training file's index base and features, and leaves the objective alone", async () => {
  const text = '1 0:2 2:4\n2 0:1\n';
  const { test, facts } = await open(text, { test: '2 1:5 2:2 70000:1\n', scaleFeatures: true });
  expect(test).toEqual([[1, 0, 0, 0.5]]);
  expect(facts.key).toBe((await open(text, { scaleFeatures: true })).facts.key);
});

describe('a test table', () => {
  const TEXT = ',a,colour,label\n0,1,red,<=50K\n1,3,blue,>50K\n';

  test.for([
    'label,extra,colour,A\n>50K,x,red,?\n',
    '|1x3 Cross validator\n7,NA,red,>50K.\n',
    ',a,colour,label\n7,,red,>50K\n8,1,red,\n',
  ])('is read by the columns of the training table: %j', async (test) => {
    expect((await open(TEXT, { test })).test).toEqual([[1, 2, 0, 1]]);
  });

  test.for([
    ['a,colour\n1,red\n', /test: it lacks the training file's column "label"/],
    ['1,red\n', /test: (it has 2 columns|no rows like)/],
    ['a,colour,label\nhigh,red,>50K\n', /test, line 2: column "a" has "high"/],
    ['a,colour,label\n1,red,rich\n', /test has the label "rich", but the training file has/],
    ['1 1:2\n', /test: no rows like the training file's/],
  ])('is refused if it does not fit: %j', async ([test, message]) => {
    expect(await refusal(open(TEXT, { test }))).toMatch(message);
  });
});

test('a share that leaves nothing to test on, or one class to train on, is refused', async () => {
  expect(await refusal(open('1 1:1\n-1 1:2\n', { holdOut: 0.2 }))).toContain(
    'leaves no row for the test set',
  );
  expect(await refusal(open('1 1:1\n-1 1:2\n', { holdOut: 0.5 }))).toContain('only one class');
});

test.for([
  ['a9a', 'a9a.t'],
  ['mnist.scale.bz2', 'mnist.scale.t.bz2'],
  ['ijcnn1.tr', 'ijcnn1.t'],
  ['adult.data', 'adult.test'],
  ['Sales_Train.csv', 'Sales_Test.csv'],
])('%s finds %s beside it', ([name, testName]) => {
  const folder = scratchFolder();
  const file = fileWith('', name, folder);
  expect(testFileBeside(file)).toBeNull();
  const testFile = fileWith('', testName, folder);
  expect([testFileBeside(file), testFileBeside(testFile)]).toEqual([testFile, null]);
});
