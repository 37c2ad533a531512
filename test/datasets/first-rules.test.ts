import { expect, test } from 'vitest';
import { openAsBegun } from '../../src-main/sweeps/open-problem.ts';
import { job } from '../../src-main/sweeps/open-job.ts';
import { problemSchema } from '../../src-shared/problems/problem.ts';
import { fileWith } from './reading.ts';

/** Each with the key that version 0.1 gave its problem, which covers the matrix and the labels. */
const TABLES = [
  [
    'a header of numbers as a row',
    '1,2,3,4\n0.5,1.5,0.75,1\n1.25,0.5,0.5,0\n0.75,2.5,1.5,1\n',
    { read: { labelColumn: 4 }, positiveLabels: [1] },
    '858b9986ea1c47053af83bca8d9e6a26',
  ],
  [
    'row names as a feature',
    ',a,note,label\n0,0.5,p,1\n1,1.25,q,0\n',
    { read: { ignoreColumns: ['note'] } },
    '3dc1b40d4fb33b805f27edc90419e37d',
  ],
  [
    'identifiers as a feature',
    'id;a;label\n11;0,5;1\n12;20%;0\n13;TRUE;1\nTotal;9;2\n',
    {},
    'aeaa230364f894f6a7a5bda5f9d2e4d3',
  ],
  [
    'NA as a class',
    'a,label\n0.5,yes\n1.25,no\n0.75,NA\n',
    { positiveLabels: ['yes'] },
    'ca7f4de3ecb2b3dc4b83791350aa5d6d',
  ],
  [
    'a class as a footer',
    'grade,a\ngood,0.5\npoor,1.5\naverage,3\n',
    { positiveLabels: ['good'] },
    '9027784a17fb96ada47411d17b7c619c',
  ],
  [
    'one of two possible labels',
    'colour,a,sold\nred,0.5,1\nblue,1.25,0\nred,0.75,0\nblue,2.5,1\n',
    {},
    'f74d37f44c04af6f72b2c1b04dae8f2c',
  ],
  ['a plain table', 'Title\n,a,b,kind\n0,0.5,0,y\n1,1.25,3,x\n', {}, '7d6368e54966ffabfbe7dbc7ed6812ee'],
];

const open = (problem) => job({ problem }, () => {});

test.for(TABLES)('an experiment of version 0.1 reopens with %s', async ([name, text, settings, key]) => {
  const problem = problemSchema.parse({ kind: 'linear', dataset: fileWith(text), ...settings });
  const reopened = await openAsBegun(problem, { key }, open);
  expect(reopened.facts.key).toBe(key);
  expect(reopened.problem.read.rules).toBe(name === 'a plain table' ? undefined : '0.1');
});

test('and not on other data', async () => {
  const [, text, , key] = TABLES.at(-1);
  const problem = problemSchema.parse({ kind: 'linear', dataset: fileWith(text.replace('0.5', '0.6')) });
  expect(await openAsBegun(problem, { key }, open)).toBeNull();
});
