import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadDataset } from '../../src-main/datasets/load.ts';
import { available, dataFile, hasData } from '../support/data.ts';
import { load, refusal } from './reading.ts';

const CASES = dataFile('../inputs/tables.json');
const hasCases = available(hasData && existsSync(CASES), 'inputs/tables.json');

/** For each cause that a case names, what our message says. */
const WORDING = {
  'colour or sold could be the label': /"colour", "sold" could each be it/,
  'Matrix Market holds no labels': /Matrix Market file, which holds no labels/,
  'no label, or label:weight, which is not supported': /missing label.*label:weight, is not supported/,
};

test.skipIf(!hasCases)('every listed table is read or refused as it should be', async () => {
  const cases = JSON.parse(readFileSync(CASES, 'utf8'));
  expect(cases.length).toBeGreaterThan(30);
  for (const { name, text, hex, file, read, reads, refused } of cases) {
    const loading = file
      ? loadDataset(dataFile(`../${file}`), { read })
      : load(text ?? Buffer.from(hex, 'hex'), read);
    if (reads) {
      const { summary } = await loading;
      const { notice, maxSquaredRowNorm, ...counts } = reads;
      expect.soft(summary, name).toMatchObject(counts);
      expect.soft(summary.maxSquaredRowNorm / maxSquaredRowNorm, name).toBeCloseTo(1, 9);
      if (notice !== undefined) expect.soft(summary.notices.length > 0, name).toBe(notice);
    } else {
      const message = await refusal(loading);
      expect.soft(message, name).toContain(refused.line ? `data, line ${refused.line}: ` : 'data: ');
      expect.soft(message, name).toMatch(WORDING[refused.cause] ?? refused.cause);
    }
  }
});
