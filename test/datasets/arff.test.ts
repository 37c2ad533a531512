import { expect, test } from 'vitest';
import { featureNames } from '../../src-main/datasets/table/coding.ts';
import { denseRows, load, refusal } from './reading.ts';

const HEAD = `% about\n@RELATION 'a b'\n@attribute 'the size' REAL % mm\n@attribute area{NA, 'x, y', 2}\n@attribute kind {1,0}\n\n@DATA\n`;

test('declared values are categories, whatever they look like, and only "?" is missing', async () => {
  const dataset = await load(`${HEAD}1.5,NA,1\n?, "x, y" ,0 % note\n2.5 2 1\n5,?,0,{3}\n7,NA,?\n`);
  expect(featureNames(dataset.table)).toEqual(['the size', 'area=2', 'area=NA', 'area=x, y']);
  expect(denseRows(dataset)).toEqual([
    [1, 1.5, 0, 1, 0],
    [0, 3, 0, 0, 1],
    [1, 2.5, 1, 0, 0],
    [0, 5, 0, 0, 0],
  ]);
  expect(dataset.summary.notices).toContainEqual(
    expect.stringMatching(/Line 11: the row's weight was skipped/),
  );
});

test('comments and attributes may fill several blocks, and a wide sparse file stays sparse', async () => {
  const attributes = Array.from({ length: 70_000 }, (_, at) => `@attribute w${at} numeric\n`).join('');
  const top = `${'% a long preface\n'.repeat(40_000)}@relation words\n${attributes}@attribute c {no,yes}\n@data\n`;
  const { matrix, summary } = await load(`${top}{69999 2,3 1,70000 yes}\n{}\n`);
  expect([...matrix.indices]).toEqual([3, 69_999]);
  expect(summary).toMatchObject({ format: 'arff', features: 70_000, labels: { no: 1, yes: 1 }, notices: [] });
});

test.for([
  [`${HEAD}1,south,1\n`, /line 8: "south" is not a declared value of "area"/],
  [`${HEAD}1,2\n`, /line 8: the row has 2 values.*cut off/],
  [`${HEAD}big,2,1\n`, /line 8: column "the size" has "big", which is not a number/],
  [`${HEAD}{0 1,0 2}\n`, /index 0 appears twice/],
  [`${HEAD}{3 1}\n`, /"3" is not an index from 0 to 2/],
  [`${HEAD}1,'2,1\n`, /never closed/],
  ['@relation r\n@attribute bag relational\n', /line 2: the attribute's type is "relational"/],
  [HEAD.replace('@DATA', ''), /"@data" is missing/],
  [HEAD, /no rows/],
])('refusal %#', async ([text, message]) => {
  expect(await refusal(load(text))).toMatch(message);
});
