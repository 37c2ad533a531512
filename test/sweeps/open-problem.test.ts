import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { problemSchema } from '../../src-shared/problems/problem.ts';
import { unstage } from '../../src-main/kernel/stage.ts';
import { job } from '../../src-main/sweeps/open-job.ts';
import { scratchFolder } from '../support/scratch.ts';

const THREE_CLASSES = '0 1:3 2:-8\n1 1:6\n2 2:2\n';

async function open(text, settings = {}, name = 'data') {
  const dataset = path.join(scratchFolder(), name);
  writeFileSync(dataset, text);
  const opened = await job(
    { problem: problemSchema.parse({ kind: 'linear', dataset, ...settings }) },
    () => {},
  );
  return { ...opened, linear: unstage(opened.staged) };
}

describe('labels', () => {
  test('the larger of two is positive', async () => {
    const { linear, facts } = await open('10 1:1\n9 1:2\n');
    expect([...linear.targets]).toEqual([1, -1]);
    expect(facts.positiveLabels).toEqual([10]);
  });

  test('chosen labels may be written as text', async () => {
    const { linear } = await open(THREE_CLASSES, { positiveLabels: ['2', 0] });
    expect([...linear.targets]).toEqual([1, -1, 1]);
  });

  test('a table can have text labels, but not for least squares', async () => {
    const table = 'width,label\n1,spam\n2,ham\n';
    expect([...(await open(table, {}, 'mail.csv')).linear.targets]).toEqual([1, -1]);
    await expect(open(table, { loss: 'least-squares' }, 'mail.csv')).rejects.toThrow('has text labels');
  });

  test.each([
    [THREE_CLASSES, {}, 'data has 3 labels (0, 1, 2)'],
    [THREE_CLASSES, { positiveLabels: [7] }, 'no row of data has the label 7'],
    [THREE_CLASSES, { positiveLabels: [0, 1, 2] }, 'names every label'],
    ['1 1:1\n1 1:2\n', {}, 'nothing to classify'],
  ])('%j with %j is refused', async (text, settings, message) => {
    await expect(open(text, settings)).rejects.toThrow(message);
  });
});

describe('preprocessing', () => {
  const valuesWith = async (settings) => [
    ...(await open(THREE_CLASSES, { loss: 'least-squares', ...settings })).linear.matrix.values,
  ];

  test('scaling, normalising and the intercept', async () => {
    expect(await valuesWith({})).toEqual([3, -8, 6, 2]);
    expect(await valuesWith({ scaleFeatures: true })).toEqual([0.5, -1, 1, 0.25]);
    expect(await valuesWith({ normalizeRows: true })).toEqual([3 / Math.sqrt(73), -8 / Math.sqrt(73), 1, 1]);
    expect(await valuesWith({ scaleFeatures: true, intercept: true })).toEqual([0.5, -1, 1, 1, 1, 0.25, 1]);
  });

  test('L follows the rows that are used', async () => {
    const settings = { loss: 'least-squares', l2: 0.5, scaleFeatures: true, intercept: true };
    const { facts, linear } = await open(THREE_CLASSES, settings);
    expect(facts).toMatchObject({ n: 3, features: 3, nonzeros: 7, L: 2.75 });
    expect([...linear.matrix.indices]).toEqual([0, 1, 2, 0, 2, 1, 2]);
  });
});

describe("a problem's key", () => {
  const keyOf = async (...args) => (await open(...args)).facts.key;
  const text = '1 1:1\n2 2:3\n';

  test('ignores the path, the L2 mode and spelled-out defaults', async () => {
    const same = { l2Mode: 'stored', positiveLabels: [2], read: { indexBase: 1 } };
    expect(await keyOf(text, same, 'elsewhere')).toBe(await keyOf(text));
  });

  test('changes with the objective', async () => {
    const changes = [
      {},
      { l2: 1 },
      { loss: 'squared-hinge' },
      { positiveLabels: [1] },
      { intercept: true },
      { prox: { l1: 1 } },
    ];
    const keys = await Promise.all([
      ...changes.map((change) => keyOf(text, change)),
      keyOf('1 1:1\n2 2:4\n'),
    ]);
    expect(new Set(keys).size).toBe(keys.length);
  });

  test('tells label columns apart that have the same counts', async () => {
    const table = 'a,b\n0,1\n0,0\n1,1\n1,0\n';
    const [a, b] = await Promise.all(
      ['a', 'b'].map((labelColumn) => keyOf(table, { read: { labelColumn } }, 't.csv')),
    );
    expect(a).not.toBe(b);
  });
});
