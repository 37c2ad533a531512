import { spawnSync } from 'node:child_process';
import { test } from 'vitest';
import { exported, output, rowsOf } from '../analysis/fixtures.ts';
import { zipOf } from '../datasets/archives.ts';
import { fileWith } from '../datasets/reading.ts';
import { available } from '../support/data.ts';
import { testLab } from '../support/lab.ts';
import { expectClose } from '../support/reference.ts';
import { sampleData } from '../support/stored.ts';

const PYTHON = [process.env.PYTHON, 'python3', '/usr/bin/python3'].find(
  (name) => name && spawnSync(name, ['-c', 'import numpy']).status === 0,
);
const COLUMNS = {
  gradientNorm: 'gradient_norm',
  objective: 'objective',
  testLoss: 'test_loss',
  testError: 'test_error',
};

const rowsWith = (row) => Array.from({ length: 40 }, (_, at) => `${row(at)}\n`).join('');
const size = (at) => (at % 7 ? (at * 13) % 17 : '?');
const kind = (at) => (at % 3 ? 'yes' : 'no');
const MIXED = `Title\nid,size,share,town,label\n${rowsWith((at) => `${at},${size(at)},${at}%,${['"a, b"', 'NA', 'c', `t${at % 9}`][at % 4]},${at === 5 ? '' : kind(at)}`)}Total,9,9,,\n`;
const ARFF = `@relation r\n@attribute 'the size' real\n@attribute k {NA,'b c'}\n@attribute c {yes,no}\n@data\n${rowsWith((at) => (at % 2 ? `{0 ${size(at)},2 ${kind(at)}}` : `${size(at)},'b c',${kind(at)}`))}`;

test.skipIf(!available(PYTHON, 'Python with NumPy')).for([
  ['a mixed table with rows held out', MIXED, { holdOut: 0.3, standardizeFeatures: true, intercept: true }],
  [
    'a table whose numbers alone are standardised',
    MIXED,
    { holdOut: 0.3, standardizeFeatures: 'numbers', intercept: true },
  ],
  [
    'a regression with centred targets',
    `size,town,target\n${rowsWith((at) => `${(at * 13) % 17},t${at % 3},${1000 + 3.5 * at}`)}`,
    { loss: 'least-squares', holdOut: 0.25, standardizeFeatures: 'numbers', centerTargets: true },
  ],
  [
    'a zipped table and its test file',
    zipOf({ README: 'x', a: MIXED }),
    { read: { missing: 'drop' }, scaleFeatures: true },
    'label,town,share,size\nyes.,c,5%,2\nno.,z,$1,3\nno.,c,,1\n',
  ],
  [
    "R's quotes, dates and accounting, with a test file of another dialect",
    zipOf({
      'a long manual.html': 'x'.repeat(9000),
      'citations.csv': `note,day,zone,owed,paid,rate,label\n${rowsWith((at) => [[String.raw`"3.5\" disk"`, String.raw`"5\", or \"6\""`, String.raw`"C:\"`][at % 3], `3/${1 + (at % 28)}/2024 ${1 + (at % 12)}:30 PM`, at % 4, [' -   ', '(2.5)', ' 7 '][at % 3], ['$-', '$(1.50)', 'USD 4', '$2'][at % 4], at % 2 ? 0.3 : 0.1 + 0.2, kind(at >> 1)])}`,
    }),
    { read: { numberColumns: ['day'], textColumns: ['zone'] }, standardizeFeatures: true, intercept: true },
    'Spring\t\t\t\t\t\t\nnote\tday\tzone\towed\tpaid\trate\tlabel\n"Late\t9.3.2024\t2,0\t1,5\t- €\t0,35\tyes\n3.5" disk\t2024-03-20T06:00+02:00\t1,0\t-\t3\t0,35\tno\nC:\\\t5-Mar-24\t3,0\t2\t1,25\t0,35\tno\n',
  ],
  ['ARFF and a CSV as its test file', ARFF, {}, 'c;k;the size\nyes;b c;2,5\nno;b c;NA\n'],
  [
    'tags that start with #, and months',
    `tag,month,label\n${rowsWith((at) => `${['#Ärger', '#rot', 'blau'][at % 3]},${['Jan', 'Feb'][at % 2]}-24,${kind(at >> 1)}`)}# The end\n`,
    { read: { numberColumns: ['month'] }, scaleFeatures: true, holdOut: 0.3 },
  ],
  ['ARFF', ARFF, { holdOut: 0.25, normalizeRows: true }],
  [
    'LibSVM and a wider test file',
    sampleData({ rows: 40 }),
    { loss: 'least-squares', intercept: true },
    '1 1:2 90:1\n-1 2:1\n',
  ],
])('the NumPy script gives the run on %s', async ([, content, settings, testText]) => {
  const lab = testLab({ workers: 1 });
  const problem = {
    kind: 'linear',
    dataset: fileWith(content),
    test: testText && fileWith(testText),
    l2: '1/n',
    ...settings,
  };
  const { id } = await lab.run({ problem, theta: 'n', seeds: 1, epochs: 3 });
  const rows = rowsOf(output(PYTHON, [fileWith(await exported(lab, id, 'numpy'), 'run.py')]));
  const [{ trace }] = lab.context.traces(id)[0].runs;
  const names = Object.keys(COLUMNS).filter(
    (name) => name !== 'testError' || settings.loss !== 'least-squares',
  );
  for (const name of names)
    expectClose(
      rows.map((row) => Number(row[COLUMNS[name]])),
      trace[name],
      1e-9,
    );
});
