// Sweeps on which a plausible rule concludes wrongly.
import { describe, expect, test } from 'vitest';
import { isHeavyTailed, summarise } from '../../src-main/analysis/figure/summary.ts';
import { membersOf } from '../../src-main/analysis/members.ts';
import { samplesOf } from '../../src-main/analysis/samples.ts';
import { quantile } from '../../src-main/analysis/statistics.ts';
import { sourcesOf } from '../../src-main/experiments/sources.ts';
import { storedMap } from '../../src-main/experiments/maps.ts';
import { EXAMPLES_FOLDER } from '../../src-main/sweeps/examples.ts';
import { readSweepFile } from '../../src-main/sweeps/sweep-file.ts';
import { comparisonSchema } from '../../src-shared/figures/comparison.ts';
import { sweepFor } from '../../src-shared/sweeps/remedies.ts';
import { plotOf } from '../../src-shared/theory/map-plot.ts';
import { mapSweep, WANDERS } from '../../src-shared/theory/stability-map.ts';
import { dataFile, hasData } from '../support/data.ts';
import { testLab } from '../support/lab.ts';

const heart = { kind: 'linear', dataset: `${EXAMPLES_FOLDER}/heart_scale`, l2: 0.001 };
const DIPPING = {
  problem: { kind: 'rotation', n: 10_000, angleDegrees: 90 },
  theta: 'n',
  step: ['0.0003/L', '0.001/L', '1.5/L'],
  seeds: 16,
  pointsPerEpoch: 4,
};

async function tuned(sweep, tolerance, lab = testLab()) {
  const { id } = await lab.context.finished((await lab.call('tuning.start', { sweep, tolerance })).id);
  return { id, ...(await lab.call('tuning.result', { id })) };
}

async function rankingOf(lab, id, settings) {
  const { unit, groups } = await lab.call('comparisons.ranking', {
    comparison: { experiments: [id], ...settings },
  });
  return { unit, ...groups[0] };
}

const ranked = async (sweep, settings, lab = testLab()) =>
  rankingOf(lab, (await lab.run(sweep)).id, settings);

describe('a step that dips under the tolerance and then diverges', () => {
  test.for(['1.5/L', '1.15/L'])('does not win a race: %s', async (dipping) => {
    const step = ['0.0003/L', '0.001/L', dipping];
    expect(await tuned({ ...DIPPING, step, epochs: 100 }, 0.02)).toMatchObject({
      step: 0.001,
      verdict: 'confirmed',
    });
  });

  test('is last in a ranking, which says so first', async () => {
    const { rows, sentence } = await ranked({ ...DIPPING, seeds: 6, epochs: 30 }, { tolerance: 0.02 });
    expect(rows.map(({ step }) => step)).toEqual([0.001, 0.0003, 1.5]);
    expect(rows[2]).toMatchObject({
      reached: 0,
      cost: null,
      verdict: expect.stringMatching(/growing|diverged/),
    });
    expect(sentence).toMatch(
      /^SAGA at λ = 1.5\/L keeps growing\. SAGA at λ = 0.001\/L .*reaches ‖x‖ \/ ‖x⁰‖ ≤ 0.02/,
    );
  });

  test('is in doubt where the sweep stopped it at the dip', async () => {
    const { caveats, offers } = await ranked({ ...DIPPING, seeds: 6, tolerance: 0.02 });
    expect(caveats[0]).toContain('do not show that they stay below it');
    expect(offers).toContain('run-on');
  });
});

test('noise that touches the tolerance has not reached it, in a ranking or a race', async () => {
  const sweep = {
    problem: heart,
    methods: ['sgd', 'svag'],
    theta: 'n',
    step: '0.1/L',
    seeds: 16,
    epochs: 200,
    pointsPerEpoch: 4,
  };
  const { rows, answer } = await ranked(sweep, { tolerance: 0.02 });
  expect(rows[1]).toMatchObject({ label: 'SGD', reached: 0, verdict: 'unreached' });
  expect(answer).toContain('SGD falls below the tolerance but does not stay there');
  expect(await tuned(sweep, 0.02)).toMatchObject({ theta: 270, verdict: 'confirmed' });
  expect(await tuned({ ...sweep, methods: 'sgd' }, 0.02)).toMatchObject({ verdict: 'unreached' });
});

test('a series that grows is called so, before any series is ranked', async () => {
  const { rows, sentence } = await ranked(await readSweepFile(`${EXAMPLES_FOLDER}/rotation.json`));
  expect(rows.map(({ verdict }) => verdict).slice(2)).toEqual(['growing', 'growing']);
  expect(sentence).toMatch(/^Nothing has converged, and SAG and θ = 0.5n keep growing: .*SAGA comes closest/);
});

test('the default band covers what it says, where rare seeds dominate the mean', async () => {
  const lab = testLab();
  const { id } = await lab.run({
    problem: heart,
    theta: 'n',
    seeds: 1000,
    epochs: 20,
    reference: true,
    keepWeights: 'none',
  });
  const comparison = comparisonSchema.parse({ experiments: [id], y: 'suboptimality' });
  const [member] = membersOf(comparison, sourcesOf(lab.context, comparison));
  const all = samplesOf(member, 'suboptimality', 'epochs');
  const coverage = (statistic) => {
    const [{ value }] = summarise(all, [20], statistic);
    const bands = Array.from(
      { length: 100 },
      (_, at) => summarise(all.slice(10 * at, 10 * at + 10), [20], statistic)[0],
    );
    return bands.filter(({ low, high }) => low <= value && value <= high).length / bands.length;
  };
  expect(coverage(comparison)).toBeGreaterThanOrEqual(0.92);
  expect(coverage({ ...comparison, centre: 'mean' })).toBeLessThan(0.9);
  expect(isHeavyTailed(all.slice(0, 100))).toBe(true);
});

test('the map of a bounded loss has one boundary, with the wandering steps above it', async () => {
  const lab = testLab();
  const { id } = await lab.run(mapSweep(heart, 270, 16));
  const map = storedMap(lab.context, id);
  map.thetas.forEach((_, column) => {
    const signs = map.values.map((row) => (row[column] < 0 ? 'v' : '^')).join('');
    expect(signs).toMatch(/^v+\^+$/);
  });
  expect(quantile(map.values.at(-1).toSorted(), 0.5)).toBe(WANDERS);
  expect(plotOf(map).lines[0].lines).toHaveLength(1);
});

describe.skipIf(!hasData)('on real data', () => {
  const cancer = (l2) => ({ dataset: dataFile('breast-cancer_scale'), l2 });

  test('methods that do different work race, and rank, by their work', async () => {
    const lab = testLab();
    const sweep = {
      problem: cancer(0.01),
      methods: ['svag', { name: 'q-saga', q: 20 }],
      seeds: 16,
      epochs: 100,
    };
    const result = await tuned(sweep, 1e-6, lab);
    expect(result).toMatchObject({ method: { name: 'svag' }, unit: 'evaluations' });
    const { unit, rows } = await rankingOf(lab, result.id, { x: 'epochs' });
    expect([unit, rows.at(-1).label]).toEqual(['passes', 'q-SAGA, q = 20']);
    expect(rows.find(({ theta }) => theta === result.theta).verdict).toMatch(/best|tied/);
  });

  test.for([14, 50])('a rival that misses a seed by a hair is tied, in %d epochs', async (epochs) => {
    const sweep = { problem: cancer(0.001), theta: ['0.1n', 'n'], seeds: 4, epochs };
    expect(await tuned(sweep, 1e-4)).toMatchObject({ verdict: 'tied' });
  });

  test("a race gives one answer at any of the sweep's pointsPerEpoch", async () => {
    const sweep = { problem: { dataset: dataFile('mushrooms'), l2: 0.001 }, seeds: 32, epochs: 40 };
    const coarse = await tuned({ ...sweep, pointsPerEpoch: 1 }, 1e-4);
    expect(await tuned({ ...sweep, pointsPerEpoch: 32 }, 1e-4)).toEqual(coarse);
    expect(coarse.sentence).not.toContain('more seeds');
  });

  test('runs that stall have no winner, and the offer to scale the features cures them', async () => {
    const lab = testLab();
    const { id } = await lab.run({ problem: { dataset: dataFile('breast-cancer') } });
    const { rows, sentence, offers } = await rankingOf(lab, id);
    expect(rows).toMatchObject(new Array(4).fill({ verdict: 'unreached', isStalled: true }));
    expect(sentence).toMatch(
      /^Nothing has converged: the runs have stalled at ‖∇F\(x\)‖ = 3.04\. The features are not scaled/,
    );
    expect(offers[0]).toBe('scale-and-regularize');
    const cured = await ranked(sweepFor(offers[0], lab.context.experiment(id).sweep), {}, lab);
    expect(cured.rows[0]).toMatchObject({ verdict: 'best', isStalled: false });
  });
});
