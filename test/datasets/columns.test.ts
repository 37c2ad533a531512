import { describe, expect, test } from 'vitest';
import { job as preview } from '../../src-main/datasets/preview-job.ts';
import { featureNames } from '../../src-main/datasets/table/coding.ts';
import { denseRows, fileWith, load, refusal } from './reading.ts';

const rowsOf = (count, row) => Array.from({ length: count }, (_, at) => `${row(at)}\n`).join('');
const namesIn = async (text, read) => featureNames((await load(text, read)).table);

describe('missing values', () => {
  const TEXT = 'a,colour,label\n1,red,1\nN/A,blue,0\n5,Null,1\n,None,0\n100,green,nan\n';

  test('become the mean of the rows that stay, or no indicator', async () => {
    const dataset = await load(TEXT);
    expect(featureNames(dataset.table)).toEqual(['a', 'colour=None', 'colour=blue', 'colour=red']);
    expect(denseRows(dataset)).toEqual([
      [1, 1, 0, 0, 1],
      [0, 3, 0, 1, 0],
      [1, 5, 0, 0, 0],
      [0, 3, 1, 0, 0],
    ]);
    expect(dataset.summary.notices).toContain('1 row without a label was dropped.');
  });

  test('drop their rows, and the categories that only those have', async () => {
    expect(denseRows(await load(TEXT, { missing: 'drop' }))).toEqual([[1, 1, 1]]);
    expect(await refusal(load('a,b,label\n1,,0\n,2,1\n', { missing: 'drop' }))).toContain(
      'every row has a missing value',
    );
  });
});

describe('the whole file decides', () => {
  const PLAIN = rowsOf(12_000, (at) => `${at % 2},${at / 8},${at % 3}`);

  test('that a column is text, with each cell as it was spelled', async () => {
    const text = `code,label\n${rowsOf(12_000, (at) => `${at % 2 ? '007' : '7.0'},${at % 2}`)}${'x,1\n'.repeat(12_000)}`;
    expect(await namesIn(text)).toEqual(['code=007', 'code=7.0', 'code=x']);
  });

  test('which column is the label', async () => {
    expect((await load(`${PLAIN}0.5,1,2\n`)).summary.labelColumn).toBe('Column 3');
    expect((await load(`${PLAIN}1,1,2.5\n`)).summary.labelColumn).toBe('Column 1');
    expect(await refusal(load(PLAIN))).toContain('columns 1, 3 could each be the label');
  });

  test('that a column is empty, and that labels are text', async () => {
    const text = `a,,label\n${rowsOf(12_000, (at) => `${at / 8},,${at % 2}`)}1,4,other\n2,,other\n`;
    const { summary } = await load(text);
    expect(summary).toMatchObject({ features: 2, labels: { 0: 6000, 1: 6000, other: 2 } });
  });
});

test.for([
  ['id', (at) => 1000 + 7 * at, false],
  ['ID_Number', (at) => 9000 - (at % 25), false],
  ['Row No.', (at) => at + 1, false],
  ['X', (at) => at + 1, false],
  ['passengerid', (at) => at + 500, false],
  ['uuid', (at) => `1e99${at}f`, false],
  ['name', (at) => `person ${at}`, false],
  ['day', (at) => at + 1, true],
  ['lipid', (at) => 100 + ((at * 7) % 31), true],
  ['site_id', (at) => at % 3, true],
  ['index', (at) => at + 0.5, true],
])('a first column %s is a feature only if it says something of the row', async ([name, cell, isFeature]) => {
  const text = `${name},a,b,label\n${rowsOf(60, (at) => `${cell(at)},${at / 4},2.5,${at % 2}`)}`;
  expect(await namesIn(text)).toEqual(isFeature ? [name, 'a', 'b'] : ['a', 'b']);
  expect((await namesIn(text, { textColumns: [1] }))[0]).toContain(`${name}=`);
});

test.for([
  ['10,20,30,40\n0.5,1.5,2.5,1\n1.5,0.5,3.5,0\n', 2],
  ['1,2,3,4,5,6,7,8\n0,3,0,1,0,0,9,1\n1,0,0,1,0,5,0,0\n', 2],
  ['0.4,0.5,target\n7,8,yes\n9,5,no\n', 2],
  ['1,2,3,1\n2,3,4,0\n3,4,5,1\n', 3],
  ['1,2,3,yes\n5,1,2,no\n3,3,3,yes\n', 3],
  ['red,round,yes\nblue,flat,no\nred,flat,yes\nblue,round,no\n', 4],
  ['colour\tthe shape\tsold\nred, dark\tround\tyes\nblue\tflat\tno\nblue\tround\tno\n', 3],
  [',,yes\n1,2,no\n3,4,yes\n', 3],
])('a first line is the header only if it is unlike the rows: %j', async ([text, rows]) => {
  const labelColumn = text.split('\n')[1].split(/[,\t]/).length - Number(text.includes('dark'));
  expect((await load(text, { labelColumn })).summary.rows).toBe(rows);
});

test('a last row called "average" is a footer only if it holds the averages', async () => {
  const text = 'grade,a,b\ngood,1,4\npoor,2,5\ngood,2,7\n';
  expect((await load(`${text}average,1.67,5.33\n`)).summary.rows).toBe(3);
  expect((await load(`${text}Total,5,16\n`)).summary.rows).toBe(3);
  expect((await load(`${text}average,3,1\n`)).summary.rows).toBe(4);
});

test('a category may start with #', async () => {
  const text = 'colour,a,label\nred,1,0\n#ff0000,2,1\n# a remark, with, commas\nred,3,1\n';
  expect(await namesIn(text)).toEqual(['colour=#ff0000', 'colour=red', 'a']);
});

describe('several columns at fault', () => {
  const TEXT = 'a,b,c,label\n1,2,3,0\n1,n.d.,3,1\n<5,2,3,0\n1,2,1e999,1\n4,>9,3,0\n';

  test('are named at once, each with its line', async () => {
    const lines = (await refusal(load(TEXT))).split('\n');
    expect(lines[0]).toMatch(/line 3: column "b" has "n.d.", which is not a number \(and 1 more\)/);
    expect(lines[1]).toMatch(/^Line 4: column "a" has "<5"/);
    expect(lines[2]).toMatch(/^Line 5: column "c" .*not finite/);
  });

  test('are marked in the preview, which then shows what the choices give', async () => {
    const path = fileWith(TEXT);
    const before = await preview({ path, read: {} });
    expect(before.details.map(({ fault }) => Boolean(fault))).toEqual([true, true, true, false]);
    expect(before.summary).toBeNull();
    const after = await preview({
      path,
      read: { textColumns: ['a'], numberColumns: ['b'], ignoreColumns: ['c'] },
    });
    expect(after.details).toMatchObject([
      { type: 'text', distinct: 3, role: 'feature' },
      { type: 'number', missing: 2, role: 'feature' },
      { role: 'ignored' },
      { role: 'label' },
    ]);
    expect(after.summary).toMatchObject({ rows: 5, features: 4 });
  });
});

test.for([
  'This folder holds the data\nof our spring study, as it\nwas sent to us by the lab.\nAsk before you share it.\n',
  'yes 1:2 3:1\nno 1:1 2:3\nyes 2:1 3:4\n',
])('%j is not taken for a table of words', async (text) => {
  expect(await refusal(load(text))).toMatch(/line 1: /);
});

test('the limits hold for the features that categories create, and for empty cells', async () => {
  const text = `town,label\n${rowsOf(300, (at) => `t${at % 100},${at % 2}`)}`;
  expect((await load(text, {}, { limits: { features: 100 } })).summary.features).toBe(100);
  expect(await refusal(load(text, {}, { limits: { features: 99 } }))).toContain(
    '100 features, counting one for each category',
  );
  const empty = `label,a${',b'.repeat(600)}\n1,2${',3'.repeat(600)}\n${`0,1${','.repeat(600)}\n`.repeat(1000)}`;
  expect((await load(empty)).summary.nonzeros).toBe(601 * 1001);
  expect(await refusal(load(empty, {}, { limits: { nonzeros: 500_000 } }))).toContain('the limit is 500,000');
});

test('categories past 65,536 features get wide indices, and past their own limit are refused', async () => {
  const read = { textColumns: ['town'] };
  const towns = (count) =>
    `town,label\n${rowsOf(count, (at) => `t${String(at).padStart(6, '0')},${at % 2}`)}`;
  expect((await load(towns(70_000), read)).matrix.indices.at(-1)).toBe(69_999);
  expect(await refusal(load(towns(100_001), read))).toContain('more than 100,000 different values');
});

test('two spellings of a category stay apart, with a notice', async () => {
  const { summary } = await load('sex,label\nmale,1\nMale,0\nfemale,1\n');
  expect(summary.features).toBe(3);
  expect(summary.notices).toContain(
    'Similar spellings were read as different values: column "sex" ("Male" and "male").',
  );
});

test('a column that is called the label is one, however many classes it has', async () => {
  const { summary } = await load(`a,label\n${rowsOf(30, (at) => `${at / 4},kind ${at % 25}`)}`);
  expect(summary).toMatchObject({ labelColumn: 'label', distinctLabels: 25 });
});
