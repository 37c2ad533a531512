import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EXAMPLES_FOLDER } from '../../src-main/sweeps/examples.ts';
import { pilotSeedsFor } from '../../src-main/sweeps/pilot-runs.ts';
import { Contest, RUNGS } from '../../src-main/sweeps/search.ts';
import { methodSchema } from '../../src-shared/methods/methods.ts';
import { testLab } from '../support/lab.ts';

/** Searches the ladder, where a run at a rung and a turn takes `costAt` passes unless its budget ends it first. */
function search(costAt) {
  const probes = [];
  const contest = new Contest(12);
  contest.addRungs({ method: methodSchema.parse({ name: 'sgd' }), theta: null }, [-2, 0, 2]);
  function* both() {
    yield* contest.survey();
    return yield* contest.heats();
  }
  const searching = both();
  let next = searching.next();
  while (!next.done) {
    const asked = next.value.map(({ series, ...rest }) => ({
      rung: Math.round(4 * Math.log2(series.step)) / 2,
      ...rest,
    }));
    probes.push(...asked);
    next = searching.next(
      asked.map(({ rung, turn, budget }) => {
        const cost = costAt(rung, turn);
        const isCut = cost > budget && cost < Infinity;
        return { cost, hasReached: cost < Infinity && !isCut, spent: Math.min(cost, budget), isCut };
      }),
    );
  }
  return { rung: next.value[0].rung, probes };
}

describe('the search', () => {
  test('finds the best rung anywhere, also at the foot of a cliff, and repeats no run', () => {
    const shapes = [
      fc.integer({ min: -50, max: 30 }),
      fc.double({ min: 0.01, max: 1, noNaN: true }),
      fc.boolean(),
    ];
    const property = fc.property(...shapes, (best, slope, hasCliff) => {
      const { rung, probes } = search((at) =>
        hasCliff && at > best ? Infinity : 30 * Math.exp(slope * Math.abs(at - best)),
      );
      expect(rung).toBe(best);
      expect(new Set(probes.map((probe) => JSON.stringify(probe))).size).toBe(probes.length);
      expect(probes.map((probe) => probe.rung)).toEqual(expect.arrayContaining([best - 1, best + 1]));
    });
    fc.assert(property, { seed: 1 });
  });

  test('is not misled by one lucky seed, or by a step that diverges on one', () => {
    const cost = (rung) => 2 ** (Math.abs(rung) / 2);
    expect(search((rung, turn) => (rung === 2 && turn === 0 ? 0.1 : cost(rung))).rung).toBe(0);
    expect(search((rung, turn) => (rung >= 0 && turn === 2 ? Infinity : cost(rung))).rung).toBeLessThan(0);
  });

  test('takes half a rung where the cost falls steeply up to a cliff', () => {
    expect(search((rung) => (rung > 4.5 ? Infinity : 400 * 2 ** (-rung / 2))).rung).toBe(4.5);
  });

  test('gives a rival little more than the best step took', () => {
    const { probes } = search((rung) => 10 * 2 ** Math.abs(rung));
    expect(Math.max(...probes.map(({ budget }) => budget))).toBeLessThan(15);
  });

  test('stops at the ends of the ladder, and keeps the paper’s step among equals', () => {
    expect(search((rung) => 2 ** -rung).rung).toBe(RUNGS.highest);
    expect(search(() => Infinity).rung).toBe(RUNGS.lowest);
    expect(search(() => 0).rung).toBe(-2);
  });
});

test('the pilot uses none of the sweep’s seeds', () => {
  expect(pilotSeedsFor({ seeds: [0, 0xfffffffe] }).slice(0, 2)).toEqual([0xffffffff, 0xfffffffd]);
});

describe('a tuned step', () => {
  const problem = { dataset: `${EXAMPLES_FOLDER}/heart_scale`, loss: 'squared-hinge', l2: 0.01 };
  const grid = Array.from({ length: 11 }, (_, at) => `${2 ** (at / 2 - 3)}/L`);

  async function rowsOf(sweep, tolerance) {
    const lab = testLab();
    const { id } = await lab.run(sweep);
    const { groups } = await lab.call('comparisons.ranking', {
      comparison: { experiments: [id], tolerance },
    });
    return groups[0].rows;
  }

  test.for([
    ['to the tolerance', { tolerance: 1e-6, epochs: 100 }, 1e-6, 'cost'],
    ['to rounding level, without one', { epochs: 200 }, 1e-11, 'cost'],
    ['at the last epoch, where no step gets there', { tolerance: 1e-12, epochs: 20 }, 1e-12, 'final'],
  ])('is about the best of a full grid %s', async ([, settings, tolerance, measure]) => {
    const sweep = { problem, theta: '0.1n', seeds: 12, ...settings };
    const [[tuned], [best]] = [
      await rowsOf({ ...sweep, step: 'tuned' }, tolerance),
      await rowsOf({ ...sweep, step: grid }, tolerance),
    ];
    expect(tuned[measure].value).toBeLessThan((measure === 'cost' ? 1.15 : 2) * best[measure].value);
  });

  test('is not one that only dips under the tolerance', async () => {
    const sweep = {
      problem: { kind: 'rotation', n: 2000, angleDegrees: 90 },
      theta: 'n',
      epochs: 40,
      seeds: 6,
    };
    const [{ step }] = await rowsOf({ ...sweep, step: 'tuned', tolerance: 0.02 });
    const [{ reached, final }] = await rowsOf({ ...sweep, step }, 0.02);
    expect([reached, final.value < 0.02]).toEqual([6, true]);
  });
});
