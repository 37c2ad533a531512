import { appendFileSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Batch } from '../../src-main/datasets/batch.ts';
import { DATASET_LIMITS } from '../../src-main/datasets/limits.ts';
import { Lines } from '../../src-main/datasets/lines.ts';
import { Notices } from '../../src-main/datasets/notices.ts';
import { loadDataset } from '../../src-main/datasets/load.ts';
import { MatrixBuilder } from '../../src-main/datasets/matrix-builder.ts';
import { inThread } from '../../src-main/threads/thread.ts';
import { scratchFolder } from '../support/scratch.ts';
import { zipOf } from './archives.ts';
import { COMPRESSORS, hasCompressors } from './compressors.ts';
import { fileWith, load, refusal } from './reading.ts';
import { inspectJob } from '../../src-main/datasets/jobs.ts';

const ROW = '1 1:1 2:1 3:1\n';

test.for([
  ['rows', 4, /over 3 rows; the limit is 3/],
  ['nonzeros', 12, /over 11 non-zeros; the limit is 11/],
  ['features', 3, /line 1: index 3 is above the limit of 2/],
  ['textBytes', 4 * ROW.length, /longer than the limit/],
])('a file may reach the limit on %s, but not pass it', async ([name, size, message]) => {
  const loadWithin = (limit) => load(ROW.repeat(4), {}, { limits: { [name]: limit } });
  expect((await loadWithin(size)).summary.rows).toBe(4);
  expect(await refusal(loadWithin(size - 1))).toMatch(message);
});

test('a line past the limit is located', async () => {
  const loading = load(`${ROW}${ROW}1 1:${'0'.repeat(2 ** 21)}\n`, {}, { limits: { lineBytes: 2 ** 20 } });
  expect(await refusal(loading)).toContain('line 3: the line is longer than the limit of 1 MiB');
});

test('a column of identifiers is not taken for labels', async () => {
  const loading = load('1,a\n2,b\n3,c\n', {}, { limits: { textLabels: 2 } });
  expect(await refusal(loading)).toContain('line 3: column 2 has more than 2 different labels');
});

// Only these systems make a long file without writing it.
test.skipIf(process.platform === 'win32')(
  'a file far past the limits is refused from its start',
  async () => {
    const file = fileWith(ROW.repeat(1_300_000));
    truncateSync(file, 4 * 2 ** 30);
    expect(await refusal(loadDataset(file))).toContain('about 310,000,000 rows; the limit is 25,000,000');
    truncateSync(file, 17 * 2 ** 30);
    expect(await refusal(loadDataset(file))).toContain('longer than the limit of 16 GiB');
  },
);

test.skipIf(!hasCompressors).for(['gzip', 'bzip2', 'xz', 'zip'])(
  'so is one that packs very well, with %s',
  async (kind) => {
    const part = `1 1:1 #${'ab'.repeat(60)}\n`.repeat(1024);
    const parts = 512;
    const packed =
      kind === 'zip'
        ? zipOf({ a: part.repeat(parts) })
        : Buffer.concat(new Array(parts).fill(COMPRESSORS[kind](part)));
    const message = await refusal(load(packed, {}, { limits: { rows: 300_000 } }));
    const estimate = Number(/has about ([\d,]+) rows/.exec(message)?.[1].replaceAll(',', ''));
    expect(estimate / (1024 * parts)).toBeCloseTo(1, 1);
  },
);

test('data that would not fit in the memory at hand is refused', () => {
  const batch = new Batch(new Lines(new Notices()));
  batch.begin();
  batch.addRow(1, [[0, 1]]);
  const builder = new MatrixBuilder({ ...DATASET_LIMITS, rows: Infinity, nonzeros: Infinity });
  expect(() => builder.append(batch, { textBytes: 2 ** 30, fraction: 1e-15 })).toThrow(
    /needs about .* of memory/,
  );
});

test('a path that is no file is called that, from a worker too', async () => {
  const folder = scratchFolder();
  expect(await refusal(loadDataset(folder))).toContain('this is a folder');
  const missing = path.join(folder, 'nothing');
  expect(await refusal(inThread(inspectJob, { path: missing, read: {} }))).toBe(
    `${missing}: there is no such file. Check the path.`,
  );
});

test('progress rises to 1, and a file that grows meanwhile is refused', async () => {
  const file = fileWith(ROW.repeat(100_000));
  const fractions = [];
  await loadDataset(file, { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions.length).toBeGreaterThan(3);
  expect(fractions).toEqual([...new Set(fractions)].sort());
  expect(fractions.at(-1)).toBe(1);
  const growing = loadDataset(file, { onProgress: () => appendFileSync(file, ROW) });
  expect(await refusal(growing)).toContain('changed while it was being read');
});
