import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { certifiedMargin, stepBounds } from '../../../src-shared/bounds/certified.ts';
import { hasData } from '../../support/data.ts';
import { reference } from '../../support/reference.ts';
import { isDefinite, proofMatrix } from './proof-matrices.ts';

const smallSettings = (theorem) =>
  [2, 3, 5, 8].flatMap((n) =>
    [0, 0.5, 1, 1.5, 0.6 * n, n - 0.25, n, ...(theorem === 'operator' ? [-4, 2.5 * n] : [])].map((theta) => ({
      n,
      theta,
      L: 1 + n / 4,
    })),
  );

describe('step bounds', () => {
  it.skipIf(!hasData)('match the reference', () => {
    const cases = reference('bounds');
    expect(cases).toHaveLength(18);
    for (const { n, theta, L, ...expected } of cases) {
      const bounds = stepBounds({ n, theta, L });
      for (const [name, step] of Object.entries(expected)) {
        if (step === null) expect(bounds[name]).toBeNull();
        else expect(Math.abs(bounds[name] / step - 1)).toBeLessThan(1e-9);
      }
    }
  });

  it('are never smaller certified than printed, nor above 1/(2L)', () => {
    const setting = fc.record({
      n: fc.integer({ min: 1, max: 1e9 }),
      share: fc.double({ min: -1, max: 2, noNaN: true }),
      L: fc.double({ min: 1e-6, max: 1e14, noNaN: true }),
    });
    const holds = ({ n, share, L }) => {
      const bounds = stepBounds({ n, theta: share * n, L });
      for (const theorem of bounds.gradient === null ? ['operator'] : ['operator', 'gradient']) {
        expect(bounds[`${theorem}Certified`]).toBeGreaterThanOrEqual(bounds[theorem] * (1 - 1e-12));
        expect(bounds[`${theorem}Certified`]).toBeLessThanOrEqual(0.5 / L);
      }
    };
    fc.assert(fc.property(setting, holds), { seed: 3, numRuns: 500 });
  });
});

describe.each(['operator', 'gradient'])("the %s proof's full matrix", (theorem) => {
  it('stops being definite at the certified bound', () => {
    for (const setting of smallSettings(theorem)) {
      const bound = stepBounds(setting)[`${theorem}Certified`];
      const definiteAt = (share) => isDefinite(proofMatrix(theorem, setting, share * bound));
      expect([0.01, 0.5, 1 - 1e-8, 1 + 1e-8, 2].map(definiteAt)).toEqual([true, true, true, false, false]);
    }
  });

  it('has the certified margin as its smallest eigenvalue, which is at least the printed one', () => {
    for (const setting of smallSettings(theorem)) {
      for (const share of [0.1, 0.5, 0.99]) {
        const step = share * stepBounds(setting)[theorem];
        const margin = certifiedMargin(theorem, setting, step);
        const smallest = (step * margin) / (setting.n * setting.L);
        const matrix = proofMatrix(theorem, setting, step);
        expect(isDefinite(matrix, smallest * (1 - 1e-8))).toBe(true);
        expect(isDefinite(matrix, smallest * (1 + 1e-8))).toBe(false);
        expect(margin).toBeGreaterThanOrEqual(1 - share - 1e-12);
      }
    }
  });
});
