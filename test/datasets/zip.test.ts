import { expect, test } from 'vitest';
import { zipOf } from './archives.ts';
import { denseRows, load, refusal } from './reading.ts';

const TEXT = '1 1:0.5\n-1 2:3\n';

test.for([0, 8])('the one data file is found beside what describes it, with method %i', async (method) => {
  const files = {
    'set/': '',
    'set/Index': 'a list',
    'set/set.names': 'about',
    '__MACOSX/set/._set.data': 'x',
    'set/données.data': TEXT.repeat(40_000),
    'LICENSE.txt': 'terms',
  };
  const { summary } = await load(zipOf(files, { method }));
  expect(summary.rows).toBe(80_000);
  expect(summary.notices).toEqual(['"set/données.data" was read from the zip archive.']);
});

test('a file is read again from the archive when its first reading must be corrected', async () => {
  expect(denseRows(await load(zipOf({ a: '1 1:2\n-1 0:3\n' })))).toEqual([
    [1, 0, 2],
    [-1, 3, 0],
  ]);
});

test.for([
  [zipOf({ 'a.data': TEXT, 'a.test': TEXT }), /several data files: "a.data", "a.test"/],
  [zipOf({ 'README.md': 'x', 'a.pdf': 'y' }), /no data file/],
  [zipOf({}), /no data file/],
  [zipOf({ a: TEXT }, { flags: 1 }), /has a password/],
  [zipOf({ a: TEXT }, { method: 14 }), /other than Deflate/],
  [zipOf({ 'X.npy': 'x', 'y.npy': 'y' }), /NumPy archive.*numpy.savetxt/],
  [zipOf({ 'inner.zip': zipOf({ a: TEXT }) }), /compressed twice/],
  [zipOf({ a: TEXT }).subarray(0, 40), /truncated or corrupt/],
  [
    Buffer.from(zipOf({ a: TEXT }, { method: 0 }).toString('latin1').replace('0.5', '0.6'), 'latin1'),
    /checksum/,
  ],
  [Buffer.from('PAR1\x15\x04'), /Parquet.*pandas.read_parquet/],
  [Buffer.from('MATLAB 5.0 MAT-file'), /MATLAB.*writematrix/],
])('refusal %#', async ([bytes, message]) => {
  expect(await refusal(load(bytes))).toMatch(message);
});

test('the limits hold for what an archive unpacks to', async () => {
  const bomb = zipOf({ a: TEXT.repeat(200_000) });
  expect(await refusal(load(bomb, {}, { limits: { textBytes: 2 ** 20 } }))).toContain(
    'longer than the limit of 1 MiB',
  );
  expect(await refusal(load(bomb, {}, { limits: { rows: 1000 } }))).toContain('the limit is 1,000');
});
