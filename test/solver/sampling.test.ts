import { describe, expect, test } from 'vitest';
import { methodSchema } from '../../src-shared/methods/methods.ts';
import { Random } from '../../src-main/solver/random.ts';
import { refreshesOf } from '../../src-main/solver/refreshes.ts';
import { samplerFor } from '../../src-main/solver/sampling.ts';
import { hasData } from '../support/data.ts';
import { reference } from '../support/reference.ts';

function draw(sampler, ...counts) {
  return counts.flatMap((count) => {
    const rows = new Uint32Array(count);
    sampler.fill(rows);
    return [...rows];
  });
}

describe('sampling follows NumPy', () => {
  test.skipIf(!hasData)('the reference indices', () => {
    for (const { seed, n, indices } of reference('sampling')) {
      expect(draw(samplerFor('uniform', n, seed, {}), 5, indices.length - 5)).toEqual(indices);
    }
  });

  test('single draws and bulk draws are one stream', () => {
    const random = new Random(9);
    const single = Array.from({ length: 3000 }, () => random.below(600));
    expect(draw(samplerFor('uniform', 600, 9, {}), 1, 999, 2000)).toEqual(single);
  });

  test('RandomState(3).permutation(6), twice', () => {
    expect(draw(samplerFor('shuffle', 6, 3, {}), 4, 8)).toEqual([3, 5, 4, 1, 0, 2, 5, 4, 1, 2, 3, 0]);
  });

  test('a fixed order is the same in every epoch', () => {
    expect(draw(samplerFor('shuffle-once', 6, 3, {}), 4, 8)).toEqual([3, 5, 4, 1, 0, 2, 3, 5, 4, 1, 0, 2]);
    expect(draw(samplerFor('cyclic', 3, 3, {}), 2, 5)).toEqual([0, 1, 2, 0, 1, 2, 0]);
  });

  test('RandomState(3).choice(4, size=12, p=[0.1, 0, 0.3, 0.6])', () => {
    const sampler = samplerFor('weights', 4, 3, { weights: [1, 0, 3, 6] });
    expect(draw(sampler, 12)).toEqual([3, 3, 2, 3, 3, 3, 2, 2, 0, 3, 0, 3]);
    expect(sampler.factors[2]).toBeCloseTo(1 / (4 * 0.3), 15);
  });

  test('RandomState([3, 1]).random_sample()', () => {
    expect(new Random([3, 1]).uniform()).toBe(0.9513481117333386);
  });
});

describe('refreshes', () => {
  const [n, iterations] = [10, 20_000];
  function listsOf(method) {
    const next = refreshesOf(methodSchema.parse(method), n, 0);
    const rows = new Uint32Array(n);
    return Array.from({ length: iterations }, () => [...rows.subarray(0, next(rows, 0))]);
  }

  test.each([
    [{ name: 'l-svrg' }, 0.1],
    [{ name: 'il-svrg' }, 0.1],
    [{ name: 'il-svrg', q: 0.6 }, 0.6],
    [{ name: 'q-saga', q: 5 }, 0.5],
    [{ name: 'q-saga', q: 5, replacement: true }, 1 - 0.9 ** 5],
  ])('%j renews each row with probability %d', (method, probability) => {
    const lists = listsOf(method);
    for (let j = 0; j < n; j++) {
      const share = lists.filter((rows) => rows.includes(j)).length / iterations;
      expect(Math.abs(share - probability)).toBeLessThan(0.015);
    }
  });

  test('L-SVRG renews all rows or none', () => {
    expect(new Set(listsOf({ name: 'l-svrg' }).map(({ length }) => length))).toEqual(new Set([0, n]));
  });
});
