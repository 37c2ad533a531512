import { describe, expect, test } from 'vitest';
import { denseRows, load, refusal, utf16be, utf32le } from './reading.ts';

const TEXT = '1 1:2.5 3:-1\n-1 2:3\n';
const ROWS = [
  [1, 2.5, 0, -1],
  [-1, 0, 3, 0],
];

describe('the same rows, with no notice', () => {
  test.for(
    Object.entries({
      'CR line ends': TEXT.replaceAll('\n', '\r'),
      'CR CR LF line ends': TEXT.replaceAll('\n', '\r\r\n'),
      'Unicode line ends': TEXT.replaceAll('\n', '\u2028'),
      'a DOS end-of-file mark': `${TEXT}\x1a`,
      'byte-order marks from joining two files': '\ufeff1 1:2.5 3:-1\n\ufeff-1 2:3\n',
      'UTF-16 LE without a mark': Buffer.from(TEXT, 'utf16le'),
      'UTF-16 BE': utf16be(`\ufeff${TEXT}`),
      'UTF-16 BE without a mark': utf16be(TEXT),
      'UTF-32 LE': utf32le(`\ufeff${TEXT}`),
      'UTF-32 BE': utf32le(`\ufeff${TEXT}`).swap32(),
      'odd spaces': '1\u00a01:2.5\u20093:-1\f\n\u3000-1\u200b 2:3\n',
      'blanks around colons': '1 1 : 2.5 3 :-1\n-1 2:\t3\n',
      'typographic signs': '1 1：２.5 3:−1\n–1 2:3\n',
      'exponents and padding': '+01 001:25E-1 3:-.1e+1\n-1. 2:0.3D+01\n',
      'indices as floats': '1 1.0:2.5 +3:-1\n-1 2:3\n',
      'comments of other languages': `% MATLAB\n// C\n1 1:2.5 3:-1#x\n  # more\n-1 2:3`,
      'query ids after a tab': '1\tqid:a 1:2.5 3:-1\n-1 qid:2\t2:3\n',
      'saved by a spreadsheet': '1,1:2.5,3:-1\n-1,2:3,\n',
      'quoted lines': '"1 1:2.5 3:-1"\n"-1 2:3"\n',
    }),
  )('%s', async ([, content]) => {
    const dataset = await load(content);
    expect(denseRows(dataset)).toEqual(ROWS);
    expect(dataset.summary.notices).toEqual([]);
  });
});

describe('the same rows, with a notice', () => {
  test.for([
    ['-1 1:3\n', '1 0:2.5 2:-1\n', /counting from 0/],
    ['-1 2:3\n', '1 3:-1 1:2.5\n', /^Line 1: .*sorted/],
    [
      '-1 2:3\n',
      'Batch 7, saved at 12:30 today\n2024 spring\n2 3\n1 1:2.5 3:-1\n',
      /^Line 1 and 2 more: .*title/,
    ],
    ['-1,0 2:3,000\n', '1 1:2,5 3:-1\n', /"2,5".*decimal commas/],
    ['-1\xa02:3\n', '1 1:2.5 3:-1\n', /^Line 2: .*windows-1252/],
  ])('%j after %j', async ([second, first, notice]) => {
    const dataset = await load(Buffer.from(first + second, 'latin1'));
    expect(denseRows(dataset)).toEqual(ROWS);
    expect(dataset.summary.notices).toEqual([expect.stringMatching(notice)]);
  });
});

describe('commas and points', () => {
  test.for([
    ['1 1:1,250 2:0,5', {}, [1.25, 0.5]],
    ['1 1:1.250 2:0,5', {}, [1250, 0.5]],
    ['1 1:1,250 2:0.5', {}, [1250, 0.5]],
    ['1 1:1,250 2:1,000,000', {}, [1250, 1e6]],
    ['1 1:1,250 2:2,500', { decimal: ',' }, [1.25, 2.5]],
    ['1 1:1,250 2:2,500', { decimal: '.' }, [1250, 2500]],
    ['1 1:1.250 2:2.500', {}, [1.25, 2.5]],
  ])('%s with %j', async ([text, read, values]) => {
    expect(denseRows(await load(text, read))).toEqual([[1, ...values]]);
  });

  test('evidence from far below still counts', async () => {
    const { matrix } = await load(`1 1:1.250\n${'1 1:1\n'.repeat(60_000)}1 1:0,5\n`);
    expect([matrix.values[0], matrix.values.at(-1)]).toEqual([1250, 0.5]);
  });
});

describe('refusals', () => {
  test.for([
    ['1 1:0,5 2:0.5\n1 1:1,250\n', {}, /line 2: "1,250" may have a decimal comma/],
    ['1 1:0.5\n', { decimal: ',' }, /line 1: "0.5" does not fit the decimal mark/],
    ['1,2,3 1:1\n', {}, /line 1: .*multi-label/],
    ['1 1:1\r\r\n1 1:0x10\n', {}, /line 3: .*"1:0x10" is not a number/],
    ['1 1:1\n1 1:1e\n', {}, /line 2: .*not a number/],
    ['1 1:1\n1 1:.\n', {}, /line 2: .*not a number/],
    ['1 1:1\n1 1:10²\n', {}, /line 2: .*not a number/],
    ['1 1:-Infinity\n', {}, /line 1: .*not finite/],
    ['1 1:1\nnan 1:1\n', {}, /line 2: .*not finite/],
    ['1 1:1e200\n', {}, /line 1: .*above the limit of 1e\+150/],
    ['1 1:1\n1 -2:1\n', {}, /line 2: .*no whole number as its index/],
    ['1 1:1\n1 2.5:1\n', {}, /line 2: .*no whole number as its index/],
    ['1 3:1 1:1 3:0\n', {}, /line 1: index 3 appears twice/],
    ['1 1:1\n1 48:', {}, /line 2: the entry "48:" has no value.*cut off/],
    ['1 1:1\n1 1:0.52:1\n', {}, /line 2: two entries are joined/],
    ['spam 1:1 2:1\n1 1:1\n', {}, /line 1: the label "spam" is not a number/],
    ['1:1 2:1\n1 1:1\n', {}, /line 1: missing label/],
    ['1 1:1\nThe end\n', {}, /line 2: the label "The"/],
    [`${'1 1:1\n'.repeat(50)}${'\0'.repeat(99)}`, {}, /line 51: .*zero bytes.*cut off/],
    ['Dear reader,\nthis is a letter.\n', {}, /line 1: .*is not a row/],
    ['# only a comment\n\n', {}, /no rows/],
    ['1\n-1\n', {}, /no features/],
    ['1 1:1\n1 0:1\n', { indexBase: 1 }, /line 2: index 0 occurs/],
    ['1 1:1\n1 4:1\n', { features: 3 }, /line 2: index 4 is above the 3 features/],
    ['1 3:1\n1 0:1\n', { features: 3 }, /line 1: index 3 is above the 3 features/],
    [TEXT, { encoding: 'klingon' }, /"klingon" is not an encoding/],
  ])('%j with %j', async ([text, read, message]) => {
    expect(await refusal(load(text, read))).toMatch(message);
  });

  test('lines are counted across blocks, wherever a CR and its LF are parted', async () => {
    for (let padding = 0; padding < 7; padding++) {
      const text = `#${'x'.repeat(padding)}\r\n${'1 1:1\r\n'.repeat(80_000)}1 oops\r\n`;
      expect(await refusal(load(text))).toContain('line 80002:');
    }
  });
});

test('the index base and the feature count can be set', async () => {
  const dataset = await load('1 1:2\n', { indexBase: 0, features: 4 });
  expect(denseRows(dataset)).toEqual([[1, 0, 2, 0, 0]]);
  expect(dataset.summary).toMatchObject({ indexBase: 0, notices: [] });
});

test('indices widen to 32 bits only when they must, however late that is', async () => {
  const rows = '1 65536:1\n'.repeat(60_000);
  expect((await load(rows)).matrix.indices).toBeInstanceOf(Uint16Array);
  const { indices } = (await load(`${rows}1 65537:1\n`)).matrix;
  expect([indices[0], indices.at(-2), indices.at(-1)]).toEqual([65_535, 65_535, 65_536]);
});

test('a line longer than a block is read whole, after rows that give no hint of its size', async () => {
  const wide = Array.from({ length: 200_000 }, (_, at) => `${at + 1}:1`).join(' ');
  const { summary } = await load(`${`1 1:1 # ${'x'.repeat(999)}\n`.repeat(600)}-1 ${wide}\n1 2:1`);
  expect(summary).toMatchObject({ rows: 602, nonzeros: 200_601, maxSquaredRowNorm: 200_000 });
});

test('of very many labels the summary lists the most frequent', async () => {
  const labels = [...Array.from({ length: 5000 }, (_, at) => at + 0.5), 0, '-0', 0, 9999, 9999];
  const { summary } = await load(labels.map((label) => `${label} 1:1\n`).join(''));
  expect(summary).toMatchObject({ distinctLabels: 5002, labels: { 0: 3, 9999: 2 } });
  expect(Object.keys(summary.labels)).toHaveLength(20);
});

test('large features of one scale get no warning', async () => {
  expect((await load('1 1:5000 2:4000\n')).summary.notices).toEqual([]);
});
