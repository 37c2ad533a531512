import { describe, expect, test } from 'vitest';
import { loadDataset } from '../../src-main/datasets/load.ts';
import { job as preview } from '../../src-main/datasets/preview-job.ts';
import { Random } from '../../src-main/solver/random.ts';
import { readWeights } from '../../src-main/sweeps/sweep-file-weights.ts';
import { readSweepFile } from '../../src-main/sweeps/sweep-file.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { scratchFolder } from '../support/scratch.ts';
import { zipOf } from './archives.ts';
import { COMPRESSORS, hasCompressors } from './compressors.ts';
import { fileWith, refusal } from './reading.ts';

const ROUNDS = Number(process.env.SVAG_FUZZ_ROUNDS ?? 400);
const LIBSVM = 'Title\n+1 qid:1 1:2.5 3:-1e-3 # note\r\n-1 2: .25 70:1\n0\n1 4:0.1234567890123456789 5:0\n';
const MIXED = 'id,a,colour,ok,label\n1,?,red,TRUE,yes\n2,2.5,,FALSE,no\n3,4,"b, c",NA,yes\n4,0,red,TRUE,\n';
const ARFF =
  "% about\n@relation r\n@attribute n real\n@attribute 'k k' {a,'b c'}\n@attribute c {yes,no}\n@data\n";
const PIECES = [
  ...' \t\r\n:;,|."\'#-+e09\0%(*&{[\u00a0\ufeff\u2028',
  '1e999',
  'nan',
  '4294967296',
  'qid:',
  '\n\n',
  'Total',
];

function mutate(original, random) {
  let bytes = Buffer.from(original);
  for (let edits = 1 + random.below(4); edits > 0; edits--) {
    const [at, from] = [random.below(bytes.length + 1), random.below(bytes.length + 1)];
    const piece = Buffer.from(PIECES[random.below(PIECES.length)]);
    const [inserted, removed] = [
      [piece, 0],
      [piece, 1],
      [Buffer.of(random.below(256)), 1],
      [Buffer.of(bytes[at] ^ (1 << random.below(8))), 1],
      [bytes.subarray(from, from + random.below(30)), 0],
      [Buffer.of(), random.below(10) ? random.below(8) : bytes.length],
    ][random.below(6)];
    bytes = Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
  }
  return bytes;
}

/** Every mutant must give a result that passes `check`, or an InputError that names the file. */
async function fuzz(original, read, check) {
  const [random, folder] = [new Random(5), scratchFolder()];
  let refused = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = mutate(original, random);
    const file = fileWith(bytes, 'mutant', folder);
    try {
      check(await read(file));
    } catch (error) {
      if (!(error instanceof InputError && error.message.startsWith(file))) {
        throw new Error(`On ${JSON.stringify(bytes.toString('latin1'))}`, { cause: error });
      }
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(0);
}

function checkDataset({ matrix: { rows, features, rowStart, indices, values }, labels, summary }) {
  expect([labels.length, rowStart.length - 1, rowStart[rows]]).toEqual([rows, rows, summary.nonzeros]);
  expect([...labels, summary.maxSquaredRowNorm].every(Number.isFinite)).toBe(true);
  expect(values.every((value) => value !== 0 && Number.isFinite(value))).toBe(true);
  const rises = (index, at) => rowStart.includes(at) || index > indices[at - 1];
  expect(indices.every((index, at) => index < features && rises(index, at))).toBe(true);
  expect(Object.values(summary.labels).reduce((sum, count) => sum + count)).toBe(rows);
}

const previewAndLoad = async (path) => (await preview({ path, read: {} }), loadDataset(path));

describe('a mutated file gives a result or a located error', () => {
  test.for([
    ['LibSVM', LIBSVM],
    ['LibSVM with decimal commas', '1,5 0:2,5 3:1,250\n-1 2:3\n'],
    ['UTF-16', Buffer.from(`\ufeff${LIBSVM}`, 'utf16le')],
    ['CSV', 'Title,,\n,a,"b, c",label\n0,1.5,2,1\n1,0,-3e2,0\n2,4,5,1\nTotal,5.5,7,2\n'],
    ['CSV with text labels', 'sep=;\na;b;kind\n1,5;20%;"x\ny"\n2;1.000,5;z\n'],
    ['CSV with gaps and categories', MIXED],
    ['ARFF', `${ARFF}1.5,'b c',yes\n?,a,no\n{0 2,2 no}\n{1 'b c'},{2}\n`],
    ['zip', zipOf({ README: 'About', 'a.csv': MIXED })],
  ])('%s', ([, original]) => fuzz(original, previewAndLoad, checkDataset));

  test.skipIf(!hasCompressors).for(Object.entries(COMPRESSORS))('%s', ([, compress]) =>
    fuzz(Buffer.concat([compress(LIBSVM), compress('1 1:1\n')]), loadDataset, checkDataset),
  );

  test.for([
    [
      'JSON',
      '{ "name": "a", // note\n "problem": { "dataset": "d", "l2": 1e-4 },\n "theta": [1, "0.1n"], "seeds": [3] }',
    ],
    [
      'YAML',
      'problem:\n  kind: rotation\n  n: &n 100\nmethods: [svag, { name: q-saga, q: 2 }]\nstep:\n  - 1/(2L)\nepochs: *n\n',
    ],
  ])('a sweep in %s', ([, original]) =>
    fuzz(original, readSweepFile, (sweep) => expect(sweep.epochs).toBeGreaterThan(0)),
  );

  test('weights', () =>
    fuzz('weight\n1.5\n2e3 4\n', readWeights, (weights) => expect(Math.min(...weights)).toBeGreaterThan(0)));
});

test('long runs of one piece are refused in a short message, and are no hang', async () => {
  const folder = scratchFolder();
  for (const piece of [...' 9,":.(“[;', '/*', '\\"', '1 ']) {
    const run = piece.repeat(30_000);
    for (const [read, text] of [
      [loadDataset, `1 1:1${run}x\n`],
      [loadDataset, `a,label\n1,1\n2,0\n"1${run}x",0\n`],
      [readSweepFile, `{ "name": ${run}x`],
    ]) {
      expect((await refusal(read(fileWith(text, 'run', folder)))).length).toBeLessThan(500);
    }
  }
});
