import { describe, expect, test } from 'vitest';
import { isWarning } from '../../src-shared/problems/notices.ts';
import { inThread } from '../../src-main/threads/thread.ts';
import { denseRows, fileWith, load, refusal } from './reading.ts';
import { previewJob } from '../../src-main/datasets/jobs.ts';

const BODY = '0.5,1200,1\n-2,0,0\n0.25,7,1\n';
const TEXT = `a,b,label\n${BODY}`;
const ROWS = [
  [1, 0.5, 1200],
  [0, -2, 0],
  [1, 0.25, 7],
];

describe('the same rows', () => {
  test.for([
    ['a header', TEXT],
    ['no header', BODY, /column 3, as it holds only a few different whole numbers/],
    ['tabs, from Excel’s "Unicode text"', Buffer.from(`\ufeff${TEXT.replaceAll(',', '\t')}`, 'utf16le')],
    ['bars and padding', TEXT.replaceAll(',', ' | ')],
    ['blanks, with a comment as header', `# a b label\n${BODY.replaceAll(',', '   ')}`],
    ['semicolons and decimal commas', 'a;b;label\n0,5;1.200;1\n-2;0;0\n0,25;7;1\n', /decimal commas/],
    ['quoted decimal commas', 'a,b,label\n"0,5","1 200",1\n-2,0,0\n"0,25",7,1\n', /decimal commas/],
    ['quoted thousands', TEXT.replace('1200', '"1,200"'), /thousands separators/],
    ['a declared separator', `sep=;\n${TEXT.replaceAll(',', ';')}`],
    ['titles and empty rows', `Results,,\nSpring, 2024\n,,\n${TEXT},,\n\n`, /Line 1 and 1 more: .*title/],
    ['a total and a remark', `${TEXT}Total,1207,2\nSource: our lab,,\n`, /Line 5 and 1 more: .*total/],
    ['two files joined', TEXT.replace('-2', 'a,b,label\n-2'), /Line 3: a repeat of the header/],
    ['a comment between rows', TEXT.replace('-2', '# again\n-2'), /Line 3: .*comment/],
    ['empty columns around', TEXT.replace(/^(.+)$/gm, ',$1,'), /Empty columns/],
    ['a header with quotes and a line end', `"a, ""raw""","b\n(mm)",label\n${BODY}`],
    ['an index from pandas', ',a,b,label\n0,0.5,1200,1\n1,-2,0,0\n2,0.25,7,1\n', /row names/],
    ['row names from R', '"a" "b" "label"\n"1" 0.5 1200 1\n"2" -2 0 0\n"3" 0.25 7 1\n', /row names/],
    ['numbers as names', `label,400,402\n${ROWS.join('\n')}`, /header/],
    ['formatted numbers', 'a,b,label\n50%,"$1,200.00",1\n(2),FALSE,0\n25 %,="7",1\n', /12% is 0.12/],
  ])('%s', async ([, content, notice]) => {
    const dataset = await load(content);
    expect(denseRows(dataset)).toEqual(ROWS);
    expect(dataset.summary).toMatchObject({ format: 'csv', features: 2, nonzeros: 5 });
    const notices = dataset.summary.notices.filter((_, at) => !isWarning(dataset.summary.noticeDetails[at]));
    expect(notices).toEqual(notice ? expect.arrayContaining([expect.stringMatching(notice)]) : []);
  });
});

test("pandas' numbered columns are a header, not a row", async () => {
  const dataset = await load('0,1,2,3\n0.5,4,3,1\n0.1,2,1,0\n');
  expect(dataset.summary.rows).toBe(2);
});

test('text labels are numbered in sorted order, and stay text', async () => {
  const dataset = await load('1.5,yes\n2,__proto__\n3,"=1+1, <b>"\n4, yes \n5,Yes\n');
  expect(dataset.labelNames).toEqual(['=1+1, <b>', 'Yes', '__proto__', 'yes']);
  expect([...dataset.labels]).toEqual([3, 2, 0, 3, 1]);
  expect(JSON.stringify(dataset.summary.labels)).toBe('{"=1+1, <b>":1,"Yes":1,"__proto__":1,"yes":2}');
  expect(dataset.summary.notices).toContain('"yes" and "Yes" were read as different labels.');
});

test('a class called "mean" is not taken for a footer', async () => {
  expect((await load('kind,1\nmean,2\nkind,3\nmean,4\n')).summary.labels).toEqual({ kind: 2, mean: 2 });
});

test('a legacy encoding gets a notice, and can be named', async () => {
  const bytes = Buffer.from('1,caf\xe9\n2,\xe4\xe0\n', 'latin1');
  const guessed = await load(bytes);
  expect(guessed.labelNames).toEqual(['café', 'äà']);
  expect(guessed.summary.notices).toContainEqual(expect.stringContaining('windows-1252'));
  expect((await load(bytes, { encoding: 'windows-1251' })).labelNames).toContain('да');
});

test('columns are chosen by name or position', async () => {
  const text = 'Name,Size,Price,Age\nAda,1,2.5,3\nBo,4,5.5,6\n';
  for (const read of [
    { labelColumn: 'price', ignoreColumns: ['Name'] },
    { labelColumn: 3, ignoreColumns: [1] },
  ]) {
    expect(denseRows(await load(text, read))).toEqual([
      [2.5, 1, 3],
      [5.5, 4, 6],
    ]);
  }
  expect((await load('7,3,5\n1,2,3\n', { header: true, labelColumn: '3' })).labels).toEqual(
    Float64Array.of(2),
  );
});

describe('refusals', () => {
  test.for([
    ['a,b,c\n0.5,1,2.5\n1.5,2,3.5\n', {}, /which column holds the label.*--label-column.*"a", "b", "c"/],
    [TEXT, { labelColumn: 'z' }, /no column "z".*"a", "b", "label"/],
    ['a,a,b\n1,2,3\n', { labelColumn: 'a' }, /several columns are called "a"/],
    ['a;label\n1.250;1\n2.500;0\n', {}, /line 2: "1.250" may have a decimal point or a thousands separator/],
    ['a\tlabel\n1,250\t1\n2,500\t0\n', {}, /line 2: "1,250" may have a decimal comma/],
    [`${TEXT}0,5,7,1\n`, {}, /line 5: the row has 4 cells, but the table has 3.*decimal comma/],
    [`${TEXT}0.5,7`, {}, /line 5: the row has 2 cells.*cut off/],
    [`${TEXT},7,1\n`, { missing: 'refuse' }, /line 5: column "a" has a missing value/],
    [`${TEXT}1,#DIV/0!,1\n`, { missing: 'refuse' }, /line 5: column "b" has a missing value/],
    [`${TEXT}#N/A,1,1\n`, { missing: 'refuse' }, /line 5: column "a" has a missing value/],
    [`${TEXT}Second batch,,\n${BODY}`, {}, /line 5: column "a" has "Second batch"/],
    [`0.5,about 3,2,1\n0.1,1,2,0\n0.2,1,2,1\n`, {}, /line 1: column 2 has "about 3"/],
    [`0.5,inf,1\n${BODY}`, {}, /line 1: .*not finite/],
    [`${TEXT}"1,7,1\n${BODY}`, {}, /line 5: a quote opens here/],
    [TEXT, { separator: ';' }, /no rows with a label and numbers.*--separator/],
    [TEXT, { features: 1 }, /the table has 2 features/],
  ])('%j with %j', async ([text, read, message]) => {
    expect(await refusal(load(text, read))).toMatch(message);
  });
});

describe('the preview', () => {
  const preview = (content) => inThread(previewJob, { path: fileWith(content), read: {} });

  test('shows the top of the table, and options that read it in the same way', async () => {
    const { columns, rows, read } = await preview(`Results\n${TEXT}`);
    expect(columns).toEqual(['a', 'b', 'label']);
    expect(rows[0]).toEqual(['0.5', '1200', '1']);
    expect(read).toEqual({ format: 'csv', separator: ',', header: true, labelColumn: 3 });
    expect(denseRows(await load(`Results\n${TEXT}`, read))).toEqual(ROWS);
  });

  test('leaves the label open when the file does not tell', async () => {
    const { columns, read } = await preview('0.5;1.5\n2.5;3.5\n');
    expect(columns).toEqual(['Column 1', 'Column 2']);
    expect(read).toEqual({ format: 'csv', separator: ';', header: false });
  });

  test('is null for a LibSVM file', async () => {
    expect(await preview('1 1:1\n')).toBeNull();
  });
});
