import { describe, expect, test } from 'vitest';
import { hashFile } from '../../src-main/datasets/source-file.ts';
import { loadDataset } from '../../src-main/datasets/load.ts';
import { dataFile, hasData } from '../support/data.ts';
import cases from './cases/libsvm.json' with { type: 'json' };
import { fileWith, load, refusal } from './reading.ts';

/** For each cause that a case names, what our message says. */
const WORDING = {
  'decimal comma or thousands separator': /decimal comma or a thousands separator/,
  'value is not finite': /value .* is not finite/,
  'entry has no value; the file may be cut off': /has no value\. The file may be cut off/,
  'entry has no value': /has no value/,
  'index above the stated limit': /index \d+ is above the limit of 32,000,000/,
};

test.for(cases)('$name', async ({ name, text, hex, reads, notice = false, refused }) => {
  const loading = load(text ?? Buffer.from(hex, 'hex'));
  if (reads) {
    const { summary } = await loading;
    expect(summary, name).toMatchObject(reads);
    expect(summary.notices.length > 0, name).toBe(notice);
  } else {
    const message = await refusal(loading);
    expect(message, name).toContain(refused.line ? `data, line ${refused.line}: ` : 'data: ');
    expect(message, name).toMatch(WORDING[refused.cause] ?? refused.cause);
  }
});

describe.skipIf(!hasData)('real files', () => {
  test.for([
    ['breast-cancer_scale', 683, 10, 6830, 9.699692098576, 2],
    ['breast-cancer', 683, 10, 6830, 1.8102e14, 2, /feature 1 reaches 13500000.*will stall/],
    ['mushrooms', 8124, 112, 170_604, 21, 2],
    ['a9a', 32_561, 123, 451_592, 14, 2],
    ['protein.val', 2871, 357, 280_241, 16.8042, 3],
    ['mnist.scale.t.bz2', 10_000, 778, 1_511_219, 241.50158013, 10],
    ['news20.bz2', 15_935, 62_061, 1_272_569, 385_630, 20],
    ['w8a', 49_749, 300, 579_586, 114, 2],
    ['abalone_scale', 4177, 8, 32_080, 7.9649152546, 28],
    ['dna.scale.crlf', 2000, 180, 91_233, 60, 3],
    ['a9a.truncated', 5639, 122, 78_098, 14, 2, /a9a has 32,561 rows.*this file has 5,639.*cut off/],
  ])('%s', async ([name, rows, features, nonzeros, norm, distinctLabels, warning]) => {
    const { summary, hash, matrix } = await loadDataset(dataFile(name));
    expect(summary).toMatchObject({ rows, features, nonzeros, distinctLabels, indexBase: 1 });
    expect(summary.maxSquaredRowNorm / norm).toBeCloseTo(1, 5);
    expect(summary.notices).toEqual(warning ? [expect.stringMatching(warning)] : []);
    expect(matrix.indices).toBeInstanceOf(Uint16Array);
    expect(hash).toBe(await hashFile(dataFile(name)));
  });

  test("protein's official spelling gives the same matrix", async () => {
    const [plain, official] = await Promise.all(
      ['protein.val', 'protein.val.reconstructed'].map((name) => loadDataset(dataFile(name))),
    );
    expect(official.summary).toEqual(plain.summary);
    for (const part of ['rowStart', 'indices', 'values']) {
      expect(official.matrix[part].every((value, at) => value === plain.matrix[part][at])).toBe(true);
    }
  });
});

test.for([
  ['a9a', 'a9a'],
  ['A9A.txt', 'a9a'],
  ['a9a.t (1).bz2', 'a9a.t'],
  ['news20.binary.bz2', 'news20.binary'],
  ['a9a_sample', null],
  ['my-a9a', null],
])('a small file called %s is compared with the set %s', async ([name, set]) => {
  const { summary } = await loadDataset(fileWith('1 1:1\n', name));
  expect(summary.notices).toEqual(set ? [expect.stringContaining(`The LIBSVM set ${set} has`)] : []);
});
