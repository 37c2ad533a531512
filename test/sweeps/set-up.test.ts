import { expect, test } from 'vitest';
import { unstage } from '../../src-main/kernel/stage.ts';
import { job } from '../../src-main/sweeps/open-job.ts';
import { problemSchema } from '../../src-shared/problems/problem.ts';
import { methodsOf } from '../../src-shared/sweeps/plan.ts';
import { sweepFor } from '../../src-shared/sweeps/remedies.ts';
import { comparedProblem, comparedSettings } from '../../src-shared/sweeps/set-up.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { denseRows, fileWith } from '../datasets/reading.ts';
import { testLab } from '../support/lab.ts';
import { sampleData } from '../support/stored.ts';

const open = (text, settings) =>
  job({ problem: problemSchema.parse({ kind: 'linear', dataset: fileWith(text), ...settings }) }, () => {});
const table = (header, rowAt, rows = 40) =>
  `${header}\n${Array.from({ length: rows }, (_, i) => rowAt(i).join(',')).join('\n')}\n`;

test('standardising numbers leaves the indicators 0 and 1, and centring shifts the targets', async () => {
  const text = 'a,kind,b,label\n1,p,0,10.5\n3,q,0,12.5\n1,p,4,20.5\n3,r,4,16.5\n';
  const settings = { loss: 'least-squares', standardizeFeatures: 'numbers', centerTargets: true };
  const { staged, facts } = await open(text, settings);
  const { matrix, targets } = unstage(staged);
  expect(denseRows({ matrix, labels: targets })).toEqual([
    [-4.5, -1, 1, 0, 0, -1],
    [-2.5, 1, 0, 1, 0, -1],
    [5.5, -1, 1, 0, 0, 1],
    [1.5, 1, 0, 0, 1, 1],
  ]);
  const others = [{ standardizeFeatures: true }, { centerTargets: false }, { centerTargets: undefined }];
  const keys = await Promise.all(
    others.map(async (one) => (await open(text, { ...settings, ...one })).facts.key),
  );
  expect([new Set([facts.key, ...keys]).size, keys[1]]).toEqual([3, keys[2]]);
});

test('the model of centred targets is in the file’s units', async () => {
  const dataset = fileWith(table('a,kind,label', (i) => [i % 7, i % 2 ? 'p' : 'q', 1000.5 + 3 * (i % 7)]));
  const problem = {
    kind: 'linear',
    dataset,
    loss: 'least-squares',
    l2: 1e-9,
    standardizeFeatures: 'numbers',
    centerTargets: true,
  };
  const lab = testLab();
  const { id } = await lab.run({ problem, theta: 'n', seeds: 1, epochs: 300, step: '0.3/L' });
  const { largest, constant } = await lab.call('models.get', { experiment: id });
  expect([largest[0].original, constant]).toEqual([expect.closeTo(3, 5), expect.closeTo(1000.5, 4)]);
});

test.for([
  ['a copy', (i) => (i % 4 ? 'no' : 'yes'), {}, 'leak'],
  ['a code', (i) => (i % 4 ? 'abc'[i % 3] : 'z'), {}, 'leak'],
  ['a threshold', (i) => (i % 4 ? -i : 0.5), {}, 'leak'],
  ['a multiple', (i) => 7 - 2.5 * Number(i % 4 === 0), { loss: 'least-squares' }, 'leak'],
  ['an honest column', (i) => (i % 4 && i > 9 ? 'no' : 'yes'), {}, undefined],
])('%s among the features', async ([, leakAt, settings, column]) => {
  const text = table('a,leak,label', (i) => [(i * 7) % 11, leakAt(i), Number(i % 4 === 0)], 80);
  const { facts } = await open(text, { holdOut: 0.25, ...settings });
  expect(facts.testChecks.revealingColumn).toBe(column);
});

test('a test set is held against always predicting the larger training class', async () => {
  const training = '1 1:1\n1 1:2\n-1 1:3\n';
  const checksOf = async (test) => (await open(training, { test: fileWith(test) })).facts.testChecks;
  expect(await checksOf('1 1:1\n-1 1:1\n-1 1:2\n-1 1:3\n')).toEqual({ baseline: 0.75 });
  expect(await checksOf('1 1:1\n1 1:2\n')).toEqual({ baseline: 0, hasOneClass: true });
});

test.for([
  [{ batch: 'sqrt(n)' }, [10]],
  [{ grid: { batch: [1, 8] } }, [1, 8]],
  [{ tune: { batch: [1, 8] } }, [1, 8]],
])('a baseline with %j tunes q for each batch', ([settings, batches]) => {
  const methods = [{ name: 'page', ...settings }];
  const sweep = sweepSchema.parse({ problem: { dataset: 'a' }, ...comparedSettings({ methods }) });
  expect(methodsOf(sweep, { n: 100, L: 1 }).map(({ batch, q }) => [batch, q])).toEqual(
    batches.flatMap((b) => [4, 2, 1, 0.5].map((times) => [b, (times * b) / 100])),
  );
});

test('the offer of a fair comparison sets a table up as svag compare does', async () => {
  const dataset = fileWith('a,colour,label\n100,red,0\n250,blue,1\n170,red,1\n');
  const { summary } = await testLab().call('datasets.open', { path: dataset });
  const plain = sweepSchema.parse({ problem: { dataset } });
  const compared = { ...comparedSettings({}), problem: comparedProblem({ dataset }, summary) };
  for (const remedy of ['compare', 'scale-and-compare'])
    expect(sweepFor(remedy, plain, undefined, summary)).toEqual(sweepSchema.parse(compared));
});

test('a comparison offers to tune for a tighter tolerance, and its median ends while most runs go on', async () => {
  const lab = testLab();
  const dataset = fileWith(sampleData({ rows: 40, features: 4 }));
  const { id } = await lab.run({ problem: { dataset, l2: '1/n' }, ...comparedSettings({ theta: 'n' }) });
  const comparison = { experiments: [id] };
  const { groups } = await lab.call('comparisons.ranking', {
    comparison: { ...comparison, tolerance: 1e-11 },
  });
  expect(groups[0].offers).toEqual(['retune']);
  const { panels } = await lab.call('comparisons.figure', { comparison });
  const lengths = lab.context.traces(id)[0].runs.map(({ trace }) => trace.gradientNorm.length);
  expect(panels[0].curves[0].x).toHaveLength(lengths.sort((a, b) => a - b)[5]);
  expect(lengths[5]).toBeLessThan(lengths[9]);
});
