import type { Curve } from '../../src-shared/figures/figure.ts';

/** The curves' values at one trace point. */
export interface Reading {
  x: number;
  /** Highest first, as they lie in the chart. */
  rows: { curve: Curve; x: number; y: number; band: [number, number] | null }[];
}

/** The index of the entry of a rising list that is nearest to `target`. */
export function nearestIndex(values: number[], target: number): number {
  let [low, high] = [0, values.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] < target) low = middle;
    else high = middle;
  }
  return target - values[low] <= values[high] - target ? low : high;
}

function rowAt(curve: Curve, x: number): Reading['rows'] {
  if (!curve.label || !(x >= curve.x[0] && x <= curve.x[curve.x.length - 1])) return [];
  const index = nearestIndex(curve.x, x);
  const [y, low = null, high = null] = [curve.y[index], curve.band?.low[index], curve.band?.high[index]];
  if (y === null) return [];
  return [
    { curve, x: curve.x[index], y, band: low !== null && high !== null && low < high ? [low, high] : null },
  ];
}

/** The rising x values of all points inside a range. */
export function stopsOf(curves: Curve[], min: number, max: number): number[] {
  const inside = curves.flatMap((curve) => curve.x).filter((x) => x >= min && x <= max);
  return [...new Set(inside)].sort((a, b) => a - b);
}

/** A curve without a label, or that has ended before `x`, is left out, and one with no point there gives its nearest. */
export function readingAt(curves: Curve[], x: number): Reading {
  return { x, rows: curves.flatMap((curve) => rowAt(curve, x)).sort((a, b) => b.y - a.y) };
}
