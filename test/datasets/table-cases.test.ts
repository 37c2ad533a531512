import { expect, test } from 'vitest';
import { loadDataset } from '../../src-main/datasets/load.ts';
import { dataFile, hasData } from '../support/data.ts';
import { testLab } from '../support/lab.ts';
import cases from './cases/tables.json' with { type: 'json' };
import moreCases from './cases/more-tables.json' with { type: 'json' };
import { fileWith, load, refusal } from './reading.ts';

/** For each cause that a case names, what our message says. */
const WORDING = {
  'colour or sold could be the label': /"colour", "sold" could each be the label/,
  'Matrix Market holds no labels': /Matrix Market file, which holds no labels/,
  'no label, or label:weight, which is not supported': /missing label.*label:weight, is not supported/,
};

test.for([...cases, ...moreCases.filter(({ like }) => !like)])(
  '$name',
  async ({ name, text, hex, file, read, reads, refused }, { skip }) => {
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
  },
);

test.for(moreCases.filter(({ like }) => like))('$name', async (pair) => {
  const lab = testLab({ workers: 1 });
  async function traceOf({ text, test: testText }) {
    const problem = { kind: 'linear', dataset: fileWith(text), test: fileWith(testText), ...pair.problem };
    const { id } = await lab.run(
      { problem, theta: 'n', step: '0.5/L', seeds: 1, epochs: 3 },
      { fresh: true },
    );
    return lab.context.traces(id)[0].runs[0].trace;
  }
  const trace = await traceOf(pair);
  expect(trace.testLoss.at(-1)).toBeLessThan(Math.LN2);
  expect(trace).toEqual(await traceOf(pair.like));
});
