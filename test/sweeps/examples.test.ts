import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { syntheticText } from '../../scripts/make-example.ts';
import { EXAMPLES_FOLDER, listExamples } from '../../src-main/sweeps/examples.ts';
import { readSweepFile } from '../../src-main/sweeps/sweep-file.ts';
import { convergenceOf } from '../../src-shared/sweeps/trace.ts';
import { runSweep } from '../../src-main/library.ts';
import { expectClose } from '../support/reference.ts';

test('the synthetic example is what its script makes', () => {
  expect(
    gunzipSync(readFileSync(path.join(EXAMPLES_FOLDER, 'synthetic.gz'))).toString() === syntheticText(),
  ).toBe(true);
});

test('each example shows what its description says', async () => {
  const finals = [];
  for (const { sweep } of await listExamples()) {
    const { notices, runs } = await runSweep({ ...sweep, seeds: 1 });
    expect(notices).toEqual([]);
    finals.push(runs.map(({ trace }) => convergenceOf(trace).at(-1)));
  }
  const [heart, [sag, , interior, saga], rotation, own] = finals;
  expect(100 * interior).toBeLessThan(Math.min(sag, saga));
  expect(heart).toHaveLength(6);
  expect(Math.max(...heart)).toBeLessThan(1e-6);
  expect(own).toHaveLength(5);
  expect(own.at(-1)).toBeLessThan(1e-6);
  expect(rotation[0]).toBeGreaterThan(2);
  expect(rotation.at(-1)).toBeLessThan(0.8);
});

const example = (name) => path.join(EXAMPLES_FOLDER, name);

test('the example methods reach the optimum, with a proximal term too', async () => {
  const methods = ['loopless-svrg.js', 'rising-theta.js', 'extragradient.js'].map(example);
  const problem = { dataset: example('heart_scale'), l2: 0.01, prox: { l1: 0.02 } };
  const { runs, optimum } = await runSweep({
    problem,
    methods,
    theta: 'n',
    step: '0.3/L',
    seeds: 1,
    epochs: 400,
    tolerance: 1e-9,
    reference: true,
  });
  expectClose(
    runs.map(({ trace }) => trace.objective.at(-1)),
    methods.map(() => optimum.objective),
    1e-10,
  );
});

test('a rising θ begins as SAG, and the template without momentum is SGD', async () => {
  const methods = [
    'svag',
    example('rising-theta.js'),
    'sgd',
    { file: example('template.js'), settings: { momentum: 0 } },
  ];
  const { runs } = await runSweep({
    problem: { dataset: example('heart_scale') },
    methods,
    theta: [1, 'n'],
    seeds: 1,
    epochs: 2,
  });
  const [sag, , , rising, sgd, template] = runs.map(({ trace }) => trace.objective);
  expectClose([rising[1], template[2]], [sag[1], sgd[2]], 1e-10);
  expect(Math.abs(rising[2] - sag[2])).toBeGreaterThan(1e-6);
});

test("extragradient at the paper's step solves the game", async () => {
  const sweep = await readSweepFile(example('game.json'));
  const { runs } = await runSweep({ ...sweep, methods: sweep.methods[1], seeds: 1 });
  expect(runs[0].trace.gradientNorm.at(-1)).toBeLessThan(1e-6);
});
