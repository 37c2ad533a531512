import type { XUnit } from '../../../src-shared/comparison.ts';
import type { Axis } from '../../../src-shared/figure.ts';
import { extentOf, widen, type Range } from './axes.ts';
import type { Plot } from './plot.ts';

/** How far a band may stretch the axis beyond the lines, as a share of their range. Two seeds give vast bands. */
const BAND_REACH = 0.15;

/** While a sweep runs, the axis already has its final length, so that the curves grow into it. */
function plannedEnd({ member: { experiment } }: Plot, unit: XUnit): number[] {
  const { status, sweep, facts } = experiment;
  if (!['queued', 'running'].includes(status) || sweep.tolerance) return [];
  return [sweep.epochs * (unit === 'epochs' ? 1 : facts.n)];
}

export function xRangeOf(plots: Plot[], scale: Axis['scale'], unit: XUnit): Range | null {
  const ends = plots.flatMap((plot) => [plot.x[0], plot.x[plot.x.length - 1], ...plannedEnd(plot, unit)]);
  const extent = extentOf(scale === 'linear' ? [0, ...ends] : ends, scale);
  if (!extent || extent[0] < extent[1]) return extent;
  return scale === 'log' ? widen(extent, scale) : null;
}

function steadyValues({ tame, seeds, guarantee }: Plot): number[] {
  const healthy = seeds.filter(({ sample }) => sample.ending !== 'diverged');
  return [...tame.map(({ value }) => value), ...healthy.flatMap(({ y }) => y), ...(guarantee?.y ?? [])];
}

/** A diverged run adds only its starting value. When nothing else is left, there is room above to see it go. */
export function yRangeOf(plots: Plot[], scale: Axis['scale'], isZoomed: boolean): Range | null {
  const steady = plots.flatMap(steadyValues);
  const starts = plots.flatMap(({ samples }) => (samples[0]?.values.length ? [samples[0].values[0]] : []));
  if (!extentOf(steady, scale)) {
    const start = extentOf(starts, scale);
    return start && widen([start[0], start[1] * (scale === 'log' ? 1e6 : 10)], scale);
  }
  const lines = extentOf(isZoomed ? steady : [...steady, ...starts], scale) as Range;
  const [floor, ceiling] = widen(lines, scale, BAND_REACH);
  const edges = plots.flatMap(({ tame }) => tame.flatMap(({ low, high }) => [low, high]));
  const [min, max] = extentOf([...lines, ...edges], scale) as Range;
  return widen([Math.max(min, floor), Math.min(max, ceiling)], scale);
}
