import { expect, it } from 'vitest';
import { ticksOf } from '../../../src-shared/figures/ticks.ts';

const labels = (scale, min, max, most) =>
  ticksOf({ scale, min, max }, most).flatMap(({ label }) => label || []);

it('labels decades as powers of ten, and thins them out over any range', () => {
  expect(labels('log', 1e-3, 2)).toEqual(['10⁻³', '10⁻²', '10⁻¹', '10⁰']);
  expect(labels('log', 1e-16, 1, 4)).toEqual(['10⁻¹⁵', '10⁻¹⁰', '10⁻⁵', '10⁰']);
  expect(ticksOf({ scale: 'log', min: 1e-300, max: 1e300 })).toHaveLength(7);
});

it('still labels a log axis that spans less than a decade', () => {
  expect(labels('log', 0.15, 1.2)).toEqual(['0.2', '0.3', '0.5', '1']);
  expect(labels('log', 4e-7, 2.5e-6)).toEqual(['5×10⁻⁷', '1×10⁻⁶', '2×10⁻⁶']);
  expect(labels('log', 0.32, 0.36, 4)).toEqual(['0.32', '0.33', '0.34', '0.35', '0.36']);
});

it('writes all numbers of an axis in one format', () => {
  expect(labels('linear', 0, 1.5e6, 3)).toEqual(['0', '5×10⁵', '1×10⁶', '1.5×10⁶']);
  expect(labels('linear', 0, 1e4, 2)).toEqual(['0', '5,000', '10,000']);
  expect(labels('linear', 0, 1e-3, 2)).toEqual(['0', '5×10⁻⁴', '1×10⁻³']);
});

it('gives a linear axis round values, and an empty one none', () => {
  expect(labels('linear', -0.1, 0.35, 5)).toEqual(['−0.1', '0', '0.1', '0.2', '0.3']);
  expect(labels('linear', 0, 3e6, 3)).toEqual(['0', '1×10⁶', '2×10⁶', '3×10⁶']);
  expect([labels('linear', 1, 1), labels('log', 0, 1)]).toEqual([[], []]);
});
