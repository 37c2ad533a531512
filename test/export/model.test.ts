import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { seriesKey } from '../../src-shared/sweeps/run.ts';
import { exported, output, rowsOf } from '../analysis/fixtures.ts';
import { fileWith } from '../datasets/reading.ts';
import { available, dataFile, hasData } from '../support/data.ts';
import { testLab } from '../support/lab.ts';
import { onPath } from '../support/programs.ts';

const hasLiblinear = available(onPath('liblinear-predict'), 'liblinear-predict');

const PEOPLE = Array.from({ length: 60 }, (_, row) => ({
  age: 20 + ((row * 7) % 41),
  town: row % 3 ? 'Lund' : '=Malmö',
}));
const pay = ({ age, town }) => 100 + 3 * age + (town === 'Lund' ? 0 : 25);
const TABLE = `age,town,pay\n${PEOPLE.map((one) => `${one.age},${one.town},${pay(one)}\n`).join('')}`;

async function ran(problem, sweep = {}) {
  const lab = testLab({ workers: 1 });
  const { id, error } = await lab.run({
    problem: { kind: 'linear', ...problem },
    theta: 'n',
    seeds: 1,
    epochs: 8,
    ...sweep,
  });
  expect(error).toBeNull();
  return { lab, id };
}

const onTable = (settings, sweep) =>
  ran({ dataset: fileWith(TABLE), read: { labelColumn: 'pay' }, loss: 'least-squares', ...settings }, sweep);

async function predictions({ lab, id }, file) {
  fileWith(await exported(lab, id, 'liblinear'), 'model', lab.folder);
  output('liblinear-predict', [file, 'model', 'predicted'], lab.folder);
  return readFileSync(path.join(lab.folder, 'predicted'), 'utf8').trim().split('\n').map(Number);
}

describe.skipIf(!hasLiblinear)('liblinear-predict', () => {
  test
    .skipIf(!hasData)
    .for([
      {},
      { loss: 'squared-hinge', normalizeRows: true, positiveLabels: [-1] },
      { standardizeFeatures: true, intercept: true, prox: { lower: -0.2, upper: -0.01 } },
    ])('gives our test error on a1a.t, to the row, with %j', async (settings) => {
    const [dataset, test] = ['a1a', 'a1a.t'].map((name) => dataFile(`../splits/${name}`));
    const run = await ran({ dataset, test, l2: '1/n', ...settings });
    const labels = readFileSync(test, 'utf8').trim().split('\n').map(parseFloat);
    const wrong = (await predictions(run, test)).filter((label, row) => label !== labels[row]).length;
    const { testError } = await run.lab.call('models.get', { experiment: run.id });
    expect(testError * 30_956).toBeCloseTo(wrong, 6);
    expect(wrong / 30_956).toBeLessThan(settings.prox ? 0.5 : 0.2);
  });

  test('predicts the values of a regression in the units of the file', async () => {
    const run = await onTable({ scaleFeatures: true, intercept: true }, { epochs: 1500 });
    const [value] = await predictions(run, fileWith('0 1:50 2:1\n'));
    expect(value).toBeCloseTo(275, 2);
  });
});

test("the best run's weights have their names, and fit the rows as the file has them", async () => {
  const { lab, id } = await onTable(
    { standardizeFeatures: true, intercept: true },
    { step: ['0.001/L', '0.3/L'], seeds: 3, epochs: 60 },
  );
  const rows = rowsOf(await exported(lab, id, 'best-weights'));
  expect(rows.map(({ name }) => name)).toEqual(['age', 'town==Malmö', 'town=Lund', '(intercept)']);
  const [age, malmo, lund, constant] = rows.map((row) => Number(row.original_weight));
  expect([age, malmo - lund, constant + lund]).toEqual([3, 25, 100].map((value) => expect.closeTo(value, 6)));

  const best = lab.context.traces(id).toSorted((a, b) => b.step - a.step)[0];
  const { seed } = best.runs.toSorted((a, b) => a.trace.gradientNorm.at(-1) - b.trace.gradientNorm.at(-1))[0];
  const model = await lab.call('models.get', { experiment: id });
  expect(model).toMatchObject({ series: seriesKey(best), seed, constant, features: 3 });
  expect(model.largest[0]).toEqual({ name: 'age', weight: Number(rows[0].weight), original: age });
  expect(rowsOf(await exported(lab, id, 'weights'))).toHaveLength(6 * 4);
});

test('centring without an intercept still gives the constant, in a row of its own', async () => {
  const { lab, id } = await onTable({ standardizeFeatures: true });
  const rows = rowsOf(await exported(lab, id, 'weights'));
  const means = [PEOPLE.reduce((sum, { age }) => sum + age, 0) / 60, 1 / 3, 2 / 3, 1];
  expect(rows[3]).toMatchObject({ name: '(intercept)', weight: '0' });
  expect(rows.reduce((sum, row, at) => sum + means[at] * row.original_weight, 0)).toBeCloseTo(0, 9);
});

test('what cannot be folded in is explained, and the weights outlive their data', async () => {
  const { lab, id } = await onTable({ normalizeRows: true });
  await expect(exported(lab, id, 'liblinear')).rejects.toThrow(/cannot divide a row by its norm/);
  expect(rowsOf(await exported(lab, id, 'weights'))[0]).toMatchObject({ name: 'age', original_weight: '' });
  rmSync(lab.context.experiment(id).sweep.problem.dataset);
  expect(rowsOf(await exported(lab, id, 'weights')).map(({ feature, name }) => feature + name)).toEqual([
    '1',
    '2',
    '3',
  ]);

  const diverged = await onTable({}, { step: '1000/L' });
  await expect(exported(diverged.lab, diverged.id, 'liblinear')).rejects.toThrow('diverged');
});
