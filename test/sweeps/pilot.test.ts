import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EXAMPLES_FOLDER } from '../../src-main/sweeps/examples.ts';
import { pilotSeedsFor, searchStep } from '../../src-main/sweeps/pilot.ts';
import { testLab } from '../support/lab.ts';

function search(scoreAt) {
  const probes = [];
  const searching = searchStep();
  let next = searching.next();
  while (!next.done) {
    probes.push(...next.value);
    next = searching.next(next.value.map(({ rung, turn }) => scoreAt(rung, turn)));
  }
  return { ...next.value, probes };
}

describe('the search', () => {
  test('finds the best rung anywhere, also at the foot of a cliff, and repeats no run', () => {
    const shapes = [
      fc.integer({ min: -50, max: 30 }),
      fc.double({ min: 0.01, max: 1, noNaN: true }),
      fc.boolean(),
    ];
    const property = fc.property(...shapes, (best, slope, hasCliff) => {
      const { rung, edge, probes } = search((at) =>
        hasCliff && at > best ? Infinity : Math.exp(slope * Math.abs(at - best)),
      );
      expect([rung, edge]).toEqual([best, undefined]);
      expect(new Set(probes.map((probe) => JSON.stringify(probe))).size).toBe(probes.length);
      expect(probes.map((probe) => probe.rung)).toEqual(expect.arrayContaining([best - 1, best + 1]));
    });
    fc.assert(property, { seed: 1 });
  });

  test('is not misled by one lucky seed, or by a step that diverges on one', () => {
    const cost = (rung) => 2 ** (Math.abs(rung) / 2);
    expect(search((rung, turn) => (rung === 2 && turn === 0 ? 0.1 : cost(rung))).rung).toBe(0);
    expect(search((rung, turn) => (rung >= 0 && turn === 6 ? Infinity : cost(rung))).rung).toBe(-1);
  });

  test('says when it ran out of rungs, and keeps the paper’s step among equals', () => {
    expect(search((rung) => 2 ** -rung).edge).toBe('largest');
    expect(search(() => Infinity).edge).toBe('smallest');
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
