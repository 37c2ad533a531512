import { expect, test } from 'vitest';
import { loadDataset } from '../../src-main/datasets/load.ts';
import { dataFile, hasData } from '../support/data.ts';
import cases from './cases/tables.json' with { type: 'json' };
import { load, refusal } from './reading.ts';

/** For each cause that a case names, what our message says. */
const WORDING = {
  'colour or sold could be the label': /"colour", "sold" could each be it/,
  'Matrix Market holds no labels': /Matrix Market file, which holds no labels/,
  'no label, or label:weight, which is not supported': /missing label.*label:weight, is not supported/,
};

test.for(cases)('$name', async ({ name, text, hex, file, read, reads, refused }, { skip }) => {
  skip(Boolean(file) && !hasData);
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
});
