import { describe, expect, test } from 'vitest';
import { runInMemory } from '../support/engine.ts';
import { costToReach } from '../../src-shared/sweeps/cost.ts';
import { EXAMPLES_FOLDER } from '../../src-main/sweeps/examples.ts';
import { convergenceOf } from '../../src-shared/sweeps/trace.ts';
import { testCli } from '../support/cli.ts';
import { dataFile, hasData } from '../support/data.ts';
import { testLab } from '../support/lab.ts';

const heart = { kind: 'linear', dataset: `${EXAMPLES_FOLDER}/heart_scale`, loss: 'squared-hinge', l2: 0.01 };
/** The tuner's own trace points in an epoch. */
const POINTS = 8;
const GRID = {
  problem: heart,
  theta: [1, '0.1n', '0.4n', 'n'],
  step: ['0.01/L', '0.2/L', '1/L', '50/L'],
  epochs: 300,
};

async function tune(sweep, tolerance, lab = testLab()) {
  const { id } = await lab.call('tuning.start', { sweep, tolerance });
  const summary = await lab.context.finished(id);
  const runs = lab.context
    .traces(id)
    .flatMap(({ runs, ...series }) => runs.map((run) => ({ ...series, ...run })));
  return { summary, runs, result: await lab.call('tuning.result', { id }) };
}

const epochsRun = ({ trace }) => (convergenceOf(trace).length - 1) / POINTS;
const isSame = (a) => (b) => a.theta === b.theta && a.step === b.step;

test("the pick is about the full grid's best, and losers get one short run", async () => {
  const { summary, runs, result } = await tune(GRID, 1e-6);
  expect(summary).toMatchObject({
    kind: 'tune',
    status: 'done',
    runsDone: runs.length,
    runsTotal: runs.length,
  });
  expect(result.iterations).toBe(runs.reduce((sum, run) => sum + Math.floor(270 * epochsRun(run)), 0));

  const grid = await runInMemory({
    ...GRID,
    tolerance: 1e-6,
    seeds: Array.from({ length: 16 }, (_, at) => 100 + at),
  });
  const costOf = (series) =>
    grid.runs
      .filter(isSame(series))
      .reduce((sum, { trace }) => sum + costToReach(trace.gradientNorm, 1e-6, Number), 0);
  expect(costOf(result)).toBeLessThanOrEqual(1.1 * Math.min(...result.candidates.map(costOf)));

  const withStep = (factor) => result.candidates.filter(({ label }) => label.endsWith(`λ = ${factor}/L`));
  expect(withStep(50).map(({ outcome }) => outcome)).toEqual(new Array(4).fill('diverged'));
  expect(withStep(0.01)).toHaveLength(4);
  for (const slow of withStep(0.01)) {
    expect(slow).toMatchObject({ outcome: 'dropped', seeds: 1, epochs: null });
    expect(epochsRun(runs.find(isSame(slow)))).toBeLessThan(GRID.epochs);
  }
});

test('the confirmation uses seeds that the race did not', async () => {
  const { runs, result } = await tune({ problem: heart, seeds: [0, 2], epochs: 200 }, 1e-6);
  expect(result.freshSeeds).toEqual([1, 3, 4, 5, 6, 7, 8, 9, 10]);
  const fresh = runs.filter((run) => isSame(result)(run) && result.freshSeeds.includes(run.seed));
  const costs = fresh.map(({ trace }) => costToReach(trace.gradientNorm, 1e-6, (point) => point / POINTS));
  const [, low, , , value, , , high] = costs.sort((a, b) => a - b);
  expect(result.epochs).toEqual({
    value: expect.closeTo(value, 2),
    low: expect.closeTo(low, 2),
    high: expect.closeTo(high, 2),
  });
  expect(result.confirmation.map(({ theta }) => theta)).toContain(270);
});

test('an interrupted tuning resumes to the same result, on any number of workers', async () => {
  const unbroken = await tune(GRID, 1e-6, testLab({ workers: 1 }));
  const lab = testLab();
  const { id } = await lab.call('tuning.start', { sweep: GRID, tolerance: 1e-6 });
  while (lab.context.experiment(id).runsDone < 2) await new Promise((resolve) => setTimeout(resolve, 1));
  await lab.call('experiments.cancel', { id });
  expect((await lab.context.finished(id)).status).toBe('cancelled');
  expect(await lab.call('tuning.result', { id })).toBeNull();
  await lab.call('experiments.resume', { id });
  expect((await lab.context.finished(id)).runsDone).toBe(unbroken.runs.length);
  expect(await lab.call('tuning.result', { id })).toEqual(unbroken.result);
});

describe('the verdict', () => {
  test.for([
    ['confirmed', { theta: 'n', step: ['0.02/L', '0.2/L'] }, 1e-4, /λ = 0.2\/L reaches ‖∇F\(x\)‖ ≤ 1e-4 in/],
    [
      'confirmed',
      { theta: 'n' },
      1e-4,
      /^On 9 new seeds, SAGA reaches ‖∇F\(x\)‖ ≤ 1e-4 in [\d.]+ epochs\. The step size λ = 0.5\/L was not tuned\.$/,
    ],
    ['confirmed', { methods: ['sgd', 'svrg'] }, 1e-6, /SVRG reaches.*SGD stalls above the tolerance/],
    ['tied', { theta: [27, 27.001] }, 1e-4, /θ = .* differ by less than 2%/],
    ['tied', { theta: ['0.3n', '0.7n'] }, 1e-4, /do not differ significantly/],
    ['unreached', { epochs: 3 }, 1e-12, /No candidate reaches ‖∇F\(x\)‖ ≤ 1e-12 within 3 epochs/],
    ['diverged', { step: '100/L' }, 1e-4, /Every candidate diverges/],
    ['already-met', {}, 100, /already meet the tolerance 100/],
  ])('is %s for %j', async ([verdict, settings, tolerance, sentence]) => {
    const { result } = await tune({ problem: heart, epochs: 200, ...settings }, tolerance);
    expect(result).toMatchObject({ verdict, sentence: expect.stringMatching(sentence) });
    expect(result.step === null).toBe(verdict === 'diverged' || verdict === 'already-met');
  });

  test('is unconfirmed when the winner had luck with its one seed', async () => {
    const sweep = { problem: heart, theta: 'n', epochs: 200 };
    const { runs } = await runInMemory({ ...sweep, seeds: 30, tolerance: 1e-6 });
    const [luckiest] = runs.sort((a, b) => epochsRun(a) - epochsRun(b));
    const { result } = await tune(
      { ...sweep, seeds: [luckiest.seed], epochs: POINTS * epochsRun(luckiest) },
      1e-6,
    );
    expect(result).toMatchObject({ verdict: 'unconfirmed', epochs: null, theta: 270 });
  });
});

describe('svag tune', () => {
  test('prints its pick, and is stored like any experiment', async () => {
    const cli = testCli();
    const { status, stdout } = await cli.svag('tune', cli.write('s.json', { ...GRID, tolerance: 1e-5 }));
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/winner[^]*reaches ‖∇F\(x\)‖ ≤ 1e-5[^]*Experiment 1: θ = /),
    ]);
    expect(await cli.json('list')).toMatchObject([{ id: 1, kind: 'tune', status: 'done' }]);
  });

  test('takes a data file, and then tunes each θ’s step', async () => {
    const flags = ['--l2', 0.01, '--theta', 'sag,0.1n,saga', '--epochs', 60];
    const { sentence, candidates } = await testCli().json('tune', heart.dataset, ...flags);
    expect(sentence).toContain('For each θ, the step size was tuned for the tolerance 1e-4');
    expect(candidates).toHaveLength(3);
  });

  test('exits with 2 without a tolerance, or without a winner', async () => {
    const cli = testCli();
    const file = cli.write('s.json', { problem: heart, step: '100/L' });
    expect(await cli.svag('tune', file)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--tolerance'),
    });
    expect(await cli.svag('tune', file, '--tolerance', 1e-4)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('diverges'),
    });
  });

  test.skipIf(!hasData)('finds the interior θ on a9a with the squared hinge', async () => {
    const cli = testCli();
    const problem = { dataset: dataFile('a9a'), loss: 'squared-hinge', l2: 1e-4 };
    const result = await cli.json('tune', cli.write('s.json', { problem, seeds: 2 }), '--tolerance', 1e-4);
    expect(result).toMatchObject({ theta: 0.1 * 32_561, step: 0.5 / 28.0001, verdict: 'confirmed' });
    expect(result.confirmation.at(-1).slowdown.low).toBeGreaterThan(1.3);
  });
});
