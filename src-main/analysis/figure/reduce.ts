import type { Axis } from '../../../src-shared/figures/figure.ts';

export interface View {
  scale: Axis['scale'];
  range?: [number, number];
  /** How many stretches the x axis is cut into. */
  buckets: number;
}

/** The first and last points to draw: those in range, and one more on each side, so that lines reach the frame. */
function span(x: Float64Array, points: number, { scale, range }: View): [number, number] {
  let [first, last] = [0, points - 1];
  if (scale === 'log') while (first <= last && x[first] <= 0) first++;
  if (!range) return [first, last];
  while (first < last && x[first + 1] <= range[0]) first++;
  while (last > first && x[last - 1] >= range[1]) last--;
  return [first, last];
}

/** The points worth drawing: both ends, and the lowest and highest in each stretch of the axis, so no spike is lost. */
export function pointsToDraw(x: Float64Array, y: Float64Array, view: View): number[] {
  const [first, last] = span(x, y.length, view);
  if (last - first <= 2 * view.buckets)
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const place = view.scale === 'log' ? Math.log : (value: number): number => value;
  const start = place(x[first + 1]);
  const width = (place(x[last]) - start) / view.buckets || 1;
  const bucketOf = (point: number): number => Math.floor((place(x[point]) - start) / width);

  const kept = [first];
  for (let point = first + 1; point < last;) {
    const bucket = bucketOf(point);
    let [lowest, highest] = [point, point];
    for (point++; point < last && bucketOf(point) === bucket; point++) {
      if (y[point] < y[lowest]) lowest = point;
      if (y[point] > y[highest] && y[point] < Infinity) highest = point;
    }
    kept.push(Math.min(lowest, highest));
    if (lowest !== highest) kept.push(Math.max(lowest, highest));
  }
  return [...kept, last];
}
