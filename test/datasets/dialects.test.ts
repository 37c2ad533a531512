import { describe, expect, test } from 'vitest';
import { featureNames } from '../../src-main/datasets/table/coding.ts';
import { loadTestFile } from '../../src-main/sweeps/test-set.ts';
import { zipOf } from './archives.ts';
import { denseRows, fileWith, load, refusal } from './reading.ts';

const namesIn = async (text, read) => featureNames((await load(text, read)).table);
const rowsIn = async (text, read) => denseRows(await load(text, read));

describe('quotes', () => {
  test.for([
    [String.raw`"3.5\" disk"`, '3.5" disk'],
    [String.raw`"disk 3.5\""`, 'disk 3.5"'],
    [String.raw`"5\", or \"six\""`, '5", or "six"'],
    [String.raw`"C:\data\"`, 'C:\\data\\'],
    [String.raw`"a \""b\"" c"`, String.raw`a \"b\" c`],
    ['"one \\"and\ntwo\\" more"', 'one "and two" more'],
    ['"Hello, world\nand, all"', 'Hello, world and, all'],
    ['"Late', '"Late'],
  ])('%s is one cell', async ([cell, value]) => {
    const dataset = await load(`note,w,label\nz,1.5,0\n${cell},2.5,1\nz,3.5,0\n`);
    expect(featureNames(dataset.table)).toEqual([`note=${value}`, 'note=z', 'w']);
    expect(dataset.summary.rows).toBe(3);
  });

  test.for([
    'a\tnote\tlabel\n0.5\t"one\ntwo"\t1\n1.5\tx\t0\n',
    'a,label\n"[1, 2, 3,\n 4, 5, 6,\n 7, 8, 9]",0\nx,1\n',
  ])('the lines of a cell are not taken for rows in %j', async (text) => {
    const { summary } = await load(text);
    expect(summary.rows).toBe(2);
    expect(summary.notices[0]).toBe('Line 2: a quoted cell runs over several lines.');
  });

  test('two stray ones swallow no rows, however far apart they are', async () => {
    for (const between of [1, 40_000]) {
      const text = `note\tw\tlabel\n"Late\t0.5\ta\n${'tape\t1.5\tb\n'.repeat(between)}12"\t4.5\ta\ncd\t1\tb\n`;
      const { summary } = await load(text);
      expect(summary.rows).toBe(between + 3);
      expect(summary.notices[0]).toMatch(/^Line 2: a quote that opens no quoted cell/);
    }
  });

  test('a file that is cut off inside one is refused', async () => {
    expect(await refusal(load('w,label\n0.5,"yes"\n1.5,"no"\n2.5,"ye'))).toContain(
      'line 4: a quote opens here',
    );
  });

  test('a stray one above lines that are no rows is refused', async () => {
    const text = 'w,note,label\n0.5,a,0\n1.5,b,1\n2.5,"Late,1\n3.5\n4.5,12" mix,0\n';
    expect(await refusal(load(text))).toContain('line 4: a quote opens here and is closed in the middle');
  });
});

test.for([
  ['x,time,label\n0.5,12:30,1\n1.5,12:31,0\n', ['x']],
  ['0.5,12:30,1\n1.5,12:31,0\n', ['Column 1']],
  ['0.5 12:30:00 1\n1.5 12:31:00 0\n', ['Column 1']],
  ['x\tratio\tlabel\n0.5\t3:1\t1\n1.5\t3:1\t0\n', ['x', 'ratio=3:1']],
  ['x,note,label\n0.5,"see\n1 2:3\nabove",1\n1.5,,0\n2.5,,1\n', ['x', 'note=see 1 2:3 above']],
  ['x,tags,label\n1,2;3,0\n2,2;3,1\n', ['x', 'tags=2;3']],
  ['x,tags,label\n0.5,1|2|3|4,0\n1.5,1|2|3|4,1\n', ['x', 'tags=1|2|3|4']],
  ['seq,label\n1 2 3 4,0\n1 2 3 4,1\n', ['seq=1 2 3 4']],
  ['0.5,0.25,2;1;3,0\n1.5,0.25,2;1;3,1\n', ['Column 1', 'Column 2', 'Column 3=2;1;3'], { labelColumn: 4 }],
  ['x;tags;label\n0,5;1,2,3;0\n1,5;1,2,3;1\n', ['x', 'tags=1,2,3']],
  ['Results, spring\n0,5;1\n1,5;0\n', ['Column 1']],
  ['#c1,0.5,0\n#c2,1.5,1\n', ['Column 1=#c1', 'Column 1=#c2', 'Column 2'], { labelColumn: 3 }],
  ['tag,x,label\n#Ärger,0.5,0\n#Ärger,1.5,1\n', ['tag=#Ärger', 'x']],
  ['#name,x,label\nred,0.5,0\nred,1.5,1\n', ['name=red', 'x']],
  ['#version,2\nname,label\nred,0\nblue,1\n', ['name=blue', 'name=red']],
])('the consistent reading of %j is chosen', async ([text, names, read]) => {
  expect(await namesIn(text, read)).toEqual(names);
});

test('two stray quotes among categories swallow no rows', async () => {
  expect(await rowsIn('c,t,label\nu,k,a\nu,"big,b\nu,k,a\nu,pipe 5",b\nv,k,a\nv,k,b\n')).toHaveLength(6);
});

test.for(['a b label\n', '2019,2020,label\n'])('%j is only a header', async (text) => {
  expect(await refusal(load(text))).toContain('has a header, but no rows');
});

test('a row that is commented out among numbers stays a comment', async () => {
  expect(await rowsIn('x,label\n#0.25,1\n0.5,0\n1.5,1\n')).toHaveLength(2);
});

test('a first row with a mistyped number is not taken for the header', async () => {
  const text = 'colour,x,label\nred,n.d.,yes\nblue,1.5,no\nred,2.5,yes\n';
  expect(await refusal(load(text))).toContain('line 2: column "x" has "n.d."');
});

describe('dates', () => {
  const table = (...dates) =>
    `x,label,when\n${dates.map((date, at) => `0.5,${at % 2},"${date}"\n`).join('')}`;
  const daysIn = async (...dates) =>
    (await rowsIn(table(...dates), { numberColumns: ['when'] })).map((row) => row[2]);
  const MARCH_13 = Date.UTC(2024, 2, 13) / 86_400_000;

  test.for([
    ['2024-03-13', MARCH_13],
    ['2024/3/13', MARCH_13],
    ['13.03.2024', MARCH_13],
    ['13/03/24', MARCH_13],
    ['3/13/2024 6:00 PM', MARCH_13 + 0.75],
    ['13-Mar-24', MARCH_13],
    ['March 13, 2024', MARCH_13],
    ['Wednesday, March 13, 2024', MARCH_13],
    ['13-03-24', MARCH_13],
    ['13MAR2024:12:00:00', MARCH_13 + 0.5],
    ['2024-03-13 12:00:00 CET', MARCH_13 + 0.5],
    ['Mar-24', MARCH_13 - 12],
    ['2024-03', MARCH_13 - 12],
    ['2024-03-13T12:00:00.000Z', MARCH_13 + 0.5],
    ['2024-03-13 12:00:00+06:00', MARCH_13 + 0.25],
    ['06:00:00', 0.25],
  ])('%s is skipped, or read as days', async ([date, days]) => {
    const { summary } = await load(table(date, date));
    expect(summary.features).toBe(1);
    expect(summary.notices[0]).toMatch(/^Skipped as dates or times: column "when".*numberColumns/);
    expect(await daysIn(date, date)).toEqual([days, days]);
  });

  test('have the day or the month first, as their column shows', async () => {
    expect(await daysIn('01/03/2024', '13/03/2024')).toEqual([MARCH_13 - 12, MARCH_13]);
    expect(await daysIn('03/01/2024', '03/13/2024')).toEqual([MARCH_13 - 12, MARCH_13]);
    expect(await refusal(daysIn('03/01/2024', '03/02/2024'))).toContain(
      'line 2: "03/01/2024" may have the day or the month first',
    );
  });

  test('are never guessed to be the label', async () => {
    const text = 'a,b,c\n0.5,1,2024-01-01\n1.5,0,2024-01-02\n2.5,0,2024-01-02\n3.5,1,2024-01-01\n';
    for (const read of [{}, { numberColumns: ['c'] }, { textColumns: ['c'] }])
      expect((await load(text, read)).summary.labelColumn).toBe('b');
    const arff =
      '@relation r\n@attribute a real\n@attribute b {p,q}\n@attribute c date yyyyMMdd\n@data\n1,p,20240101\n2,q,20240102\n';
    expect((await load(arff)).summary).toMatchObject({ labelColumn: 'b', features: 1 });
  });

  test.for([
    [['1:10', '1:20', '1:100']],
    [['2010-11', '2011-12', '2012-13']],
    [['10/10/10', '20/20/20', '5/10/10']],
  ])('%j are categories, as one of them is no date', async ([texts]) => {
    expect(await namesIn(table(...texts, ...texts))).toHaveLength(4);
  });

  test('a column called class holds classes, whatever they look like', async () => {
    const text = 'site,a,class\nN,0.5,2010-11\nS,1.5,2011-12\nS,2.5,2010-11\n';
    expect((await load(text)).summary.labelColumn).toBe('class');
  });

  test.for(['1.2.10', '10-19', '1:100', '2024-13-45', 'May'])('%s is a category', async (text) => {
    expect(await namesIn(table(text, text))).toEqual(['x', `when=${text}`]);
  });
});

test.for([
  ['total,1,0.75', 5],
  ['Total,4.25,7.5', 4],
  ['Total,40,70', 4],
  ['Total,1,', 4],
  ['Sum,1.06,1.88', 4],
  ['Grand Total,4.25,1.7', 4],
  ['All,4.25,7.5', 4],
  ['All,1,0.75', 5],
  ['Max,2,3', 5],
  ['Average,1.06,1.88\nMax,2,3', 4],
])('a last line %s leaves %i rows', async ([line, rows]) => {
  const text = `kind,u,v\npartial,0.5,1\npartial,1.5,2\nnone,0.25,3\nnone,2,1.5\n${line}\n`;
  expect(await rowsIn(text)).toHaveLength(rows);
});

test.for([
  [
    ['$   3.00', '$ -', '$(1.00)'],
    [3, 0, -1],
  ],
  [
    ['3 EUR', '- €', 'R$ 1'],
    [3, 0, 1],
  ],
  [
    ['3', '-', '(1)'],
    [3, 0, -1],
  ],
  [
    [' 3 ', ' -   ', ' 1 '],
    [3, 0, 1],
  ],
  [
    ['3', '-', '1'],
    [3, 2, 1],
  ],
])('the amounts %j are %j', async ([cells, values]) => {
  const rows = await rowsIn(`amount,label\n${cells.map((cell, at) => `${cell},${at % 2}\n`).join('')}`);
  expect(rows.map(([, value]) => value)).toEqual(values);
});

describe('a test file', () => {
  const ROWS = [
    [1, 1.25, 0, 1],
    [0, 0.5, 1, 0],
  ];
  const rowsLike = async (training, text, read = { textColumns: [2] }) =>
    denseRows(await loadTestFile(fileWith(text), await load(training, read), read));

  test.for([
    'label|zone|a\n1|2|1.25\n0|1|0.5\n',
    'sep=;\nSpring;2024;\na;zone;label\n1,250;2,0;1\n0,5;1,0;0\n',
    '1,25;2;1\n0,5;1;0\n',
    'Spring,,\n1.25,2,1\n0.5,1,0\n',
    '@relation r\n@attribute a real\n@attribute zone {1,2}\n@attribute label {0,1}\n@data\n1.25,2,1\n0.5,1,0\n',
  ])('may be written as %j', async (text) => {
    expect(await rowsLike('a,zone,label\n0.5,1,0\n2.5,2,1\n', text)).toEqual(ROWS);
  });

  test("takes the training file's decimal mark only where its own numbers show none", async () => {
    const training = 'a;zone;label\n0,5;1;0\n2,5;2;1\n';
    const read = { textColumns: [2], decimal: ',' };
    expect(await rowsLike(training, 'a,zone,label\n1.250,2,1\n0.5,1,0\n', read)).toEqual(ROWS);
    expect(await rowsLike(training, 'a;zone;label\n1.250;2;1\n')).toEqual([[1, 1250, 0, 1]]);
  });
});

test.for([
  [['changes.csv', 'README.txt'], 'changes.csv'],
  [['license_plates.csv', 'LICENSE'], 'license_plates.csv'],
  [['citation.csv', 'data.csv'], 'data.csv'],
  [['xl/data.csv', '../notes.md'], 'xl/data.csv'],
])('of the zip members %j, %s is read', async ([members, name]) => {
  const files = Object.fromEntries(members.map((one) => [one, 'a,label\n0.5,1\n']));
  expect((await load(zipOf(files))).summary.notices).toEqual([`"${name}" was read from the zip archive.`]);
});
