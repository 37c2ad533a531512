import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { operatorBound } from '../../../src-shared/bounds/bounds.ts';
import { methodSchema } from '../../../src-shared/methods/methods.ts';
import { planSeries } from '../../../src-shared/sweeps/plan.ts';
import { mapColor, mapPanel, symmetricLog } from '../../../src-shared/theory/map-picture.ts';
import { zeroContour } from '../../../src-shared/theory/map-contour.ts';
import { plotOf } from '../../../src-shared/theory/map-plot.ts';
import { mapSweep } from '../../../src-shared/theory/stability-map.ts';
import { sweepSchema } from '../../../src-shared/sweeps/sweep.ts';

function gridFor(n) {
  const sweep = sweepSchema.parse(mapSweep({ kind: 'rotation', n, angleDegrees: 179 }, n));
  const series = planSeries(sweep, { n, L: 1, meanL: 1 });
  const [thetas, steps] = ['theta', 'step'].map((key) => [...new Set(series.map((one) => one[key]))]);
  return { thetas, steps };
}

describe('the grid of a map', () => {
  it.each([1, 2, 100, 10_000, 10_000_000])('has 40 × 40 cells or more from θ = 0 to 2n, for n = %d', (n) => {
    const { thetas, steps } = gridFor(n);
    expect(thetas.length).toBeGreaterThanOrEqual(40);
    expect(steps).toHaveLength(40);
    expect(thetas).toEqual(expect.arrayContaining([0, 1, n, 2 * n]));
    expect(steps[0]).toBeLessThan(operatorBound({ n, theta: 0, L: 1 }) / 2);
  });

  it.each([100, 10_000])('resolves the peak: for n = %d the bound changes by under 3 times a column', (n) => {
    const bounds = gridFor(n).thetas.map((theta) => operatorBound({ n, theta, L: 1 }));
    const jumps = bounds.slice(1).map((bound, k) => Math.abs(Math.log(bound / bounds[k])));
    expect(Math.exp(Math.max(...jumps))).toBeLessThan(3);
  });
});

describe('zeroContour', () => {
  it('interpolates between cells, and stops at missing ones', () => {
    // prettier-ignore
    const values = [[-1, -1, -3, -1], [3, 1, 1, null]];
    // prettier-ignore
    expect(zeroContour(values)).toEqual([[[2, 0.75], [1, 0.5], [0, 0.25]]]);
  });

  it('closes round an island', () => {
    // prettier-ignore
    const [loop, ...others] = zeroContour([[1, 1, 1], [1, -1, 1], [1, 1, 1]]);
    expect(others).toEqual([]);
    expect(loop).toHaveLength(5);
    expect(loop[0]).toEqual(loop[4]);
  });

  it('crosses each edge with a change of sign, and no other', () => {
    const row = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 5, maxLength: 5 });
    const crosses = (values) => {
      const changes = values.flatMap((cells, i) =>
        cells.flatMap((value, j) =>
          [cells[j + 1], values[i + 1]?.[j]].filter((next) => next !== undefined && next < 0 !== value < 0),
        ),
      );
      expect(new Set(zeroContour(values).flat().map(String)).size).toBe(changes.length);
    };
    fc.assert(fc.property(fc.array(row, { minLength: 2, maxLength: 6 }), crosses), {
      seed: 11,
      numRuns: 200,
    });
  });
});

it('colours values near the boundary apart from each other and from far ones', () => {
  const values = [-10, -0.1, -1e-3, -1e-9, 0, 1e-9, 1e-3, 0.1, 10];
  expect(new Set(values.map(mapColor)).size).toBe(values.length);
  expect(symmetricLog(1e-3)).toBeGreaterThan(0.15);
  expect([-300, 12].map(symmetricLog)).toEqual([-1, 1]);
});

describe('plotOf', () => {
  const n = 10_000;
  const { thetas, steps } = gridFor(n);
  const values = steps.map((step) =>
    thetas.map((theta) => step * (step / operatorBound({ n, theta, L: 1 }) - 1)),
  );

  it.each([false, true])(
    "puts a boundary that is the bound on the theorem's curve (spread: %s)",
    (isSpread) => {
      const { x, lines } = plotOf({ n, L: 1, thetas, steps, values, theorems: ['operator'] }, isSpread);
      const [contour, curve] = lines.map((one) => one.lines.flat());
      const shared = contour.flatMap(([across, up]) =>
        curve
          .filter(([other]) => Math.abs(other - across) < 1e-12)
          .map(([, height]) => Math.abs(height - up)),
      );
      expect(shared.length).toBeGreaterThanOrEqual(thetas.length);
      expect(Math.max(...shared)).toBeLessThan(1e-9);
      const peak = thetas.indexOf(n);
      expect(x.edges[peak + 1] - x.edges[peak] > 0.02).toBe(isSpread);
    },
  );

  it('lays out a single cell', () => {
    const map = { n, L: 1, thetas: [n], steps: [0.5], values: [[-1]], theorems: ['operator'] };
    const plot = mapPanel({ ...map, method: methodSchema.parse({ name: 'svag' }), richQuantity: '' });
    expect([plot.x.edges, plot.y.edges]).toEqual([
      [0, 1],
      [0, 1],
    ]);
    expect(plot.landscape.cells).toHaveLength(1);
  });
});
