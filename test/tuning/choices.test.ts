// What a conclusion says where there is no step to choose, no minimiser to reach, or nothing left to tell two entries apart.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { EXAMPLES_FOLDER } from '../../src-main/sweeps/examples.ts';
import { testLab } from '../support/lab.ts';

const heart = { dataset: `${EXAMPLES_FOLDER}/heart_scale`, l2: 0.01 };

async function raced(lab, sweep) {
  const { id } = await lab.context.finished((await lab.call('tuning.start', { sweep, tolerance: 1e-3 })).id);
  return lab.call('tuning.result', { id });
}

async function ranked(lab, sweep) {
  const { id } = await lab.run(sweep);
  return (await lab.call('comparisons.ranking', { comparison: { experiments: [id] } })).groups[0];
}

test('no step is quoted or advised for a method that has none', async () => {
  const lab = testLab();
  const sweep = { problem: heart, methods: ['sdca', 'l-bfgs'], seeds: 2, epochs: 30 };
  for (const { sentence, offers } of [await raced(lab, sweep), await ranked(lab, sweep)]) {
    expect(sentence).toMatch(/(SDCA and L-BFGS|L-BFGS and SDCA) have no step size to tune\.$/);
    expect(sentence).not.toMatch(/λ|step.*step/);
    expect(offers).not.toContain('tune-steps');
  }
  const { candidates } = await raced(lab, { ...sweep, methods: ['sdca', 'saga'], step: ['0.2/L', '0.5/L'] });
  expect(candidates.map(({ label }) => label).sort()).toEqual(['SAGA, λ = 0.2/L', 'SAGA, λ = 0.5/L', 'SDCA']);
});

test('a race says that its problem has no minimiser', async () => {
  const lab = testLab();
  const dataset = path.join(lab.folder, 'separable');
  writeFileSync(dataset, '1 1:1\n1 1:2\n-1 1:-1\n-1 1:-2\n');
  expect(await raced(lab, { problem: { dataset }, theta: 'n', seeds: 2, epochs: 50 })).toMatchObject({
    sentence: expect.stringMatching(/^The problem has no minimiser/),
    offers: ['regularize'],
  });
});

test('two entries that are tuned to the same settings are said to be one series', async () => {
  const entry = (label, stage) => ({ name: 'svrg', label, tune: { stage } });
  const methods = [entry('A', ['n']), entry('B', ['n', 1])];
  const { rows, sentence } = await ranked(testLab(), { problem: heart, methods, seeds: 2, tolerance: 1e-4 });
  expect(rows).toHaveLength(1);
  expect(sentence).toContain('After tuning, “A” and “B” have the same settings');
});
