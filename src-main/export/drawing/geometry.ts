import type { Axis, Curve } from '../../../src-shared/figures/figure.ts';
import type { Point } from './shapes.ts';
import { shareAlong } from '../../../src-shared/figures/ticks.ts';

/** How many lengths of an axis a point may lie beyond it. TeX and PDF readers fail on huge coordinates. */
const REACH = 10;

function withinReach(axis: Axis, value: number): number {
  const share = shareAlong(axis, value);
  if (share >= -REACH && share <= REACH) return value;
  const { scale, min, max } = axis;
  const limit = Math.sign(share) * REACH;
  return scale === 'log' ? min * (max / min) ** limit : min + limit * (max - min);
}

interface Axes {
  x: Axis;
  y: Axis;
}

/** The stretches of a line between its gaps, in data coordinates. */
export function stretchesOf(axes: Axes, line: Pick<Curve, 'x' | 'y'>): Point[][] {
  const stretches: Point[][] = [[]];
  line.y.forEach((y, index) => {
    if (y === null) stretches.push([]);
    else stretches[stretches.length - 1].push([withinReach(axes.x, line.x[index]), withinReach(axes.y, y)]);
  });
  return stretches.filter((points) => points.length);
}

/** The outlines of a curve's band, in data coordinates. */
export function bandOutlines(axes: Axes, { x, band }: Curve): Point[][] {
  if (!band) return [];
  const edge = (own: Curve['y'], other: Curve['y']): Point[][] =>
    stretchesOf(axes, { x, y: own.map((value, index) => (other[index] === null ? null : value)) });
  const lower = edge(band.low, band.high);
  return edge(band.high, band.low).map((upper, index) => [...upper, ...lower[index].reverse()]);
}
