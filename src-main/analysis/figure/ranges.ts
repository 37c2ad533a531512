import type { XUnit } from '../../../src-shared/figures/comparison.ts';
import type { Axis } from '../../../src-shared/figures/figure.ts';
import { extentOf, widen, type Range } from './axes.ts';
import type { Plot, PlotSettings } from './plot.ts';

/** How far a band may stretch the axis beyond the lines, as a share of their range. Few seeds give vast bands. */
const BAND_REACH = 0.15;

/** A series that ends this many times above its start is on its way to diverging. */
const RUNAWAY = 1e3;

/** While a sweep runs, the axis already has its final length, so that the curves grow into it. */
function plannedEnd({ member: { experiment } }: Plot, unit: XUnit): number[] {
  const { status, sweep, facts } = experiment;
  if (!['queued', 'running'].includes(status) || sweep.tolerance) return [];
  return [sweep.epochs * (unit === 'epochs' || unit === 'passes' ? 1 : facts.n)];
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

function startOf({ samples }: Plot): number {
  return samples[0]?.values[0] ?? NaN;
}

/** Beside series that stay put or converge, one that runs away may leave the picture, as a diverged one does. */
function valuesToHold(plots: Plot[], { yScale, isRatio }: PlotSettings): number[] {
  const runsAway = (plot: Plot): boolean =>
    startOf(plot) > 0 && (plot.tame.at(-1)?.value ?? 0) > RUNAWAY * startOf(plot);
  const mayClip =
    !isRatio && plots.some((plot) => !runsAway(plot) && Number.isFinite(plot.tame.at(-1)?.value));
  return plots.flatMap((plot) => {
    const ceiling = mayClip && runsAway(plot) ? (yScale === 'log' ? 100 : 2) * startOf(plot) : Infinity;
    return steadyValues(plot).map((value) => Math.min(value, ceiling));
  });
}

/** A diverged run adds only its starting value. When nothing else is left, there is room above to see it go. */
export function yRangeOf(plots: Plot[], settings: PlotSettings): Range | null {
  const { yScale: scale, view } = settings;
  const steady = valuesToHold(plots, settings);
  const starts = plots.map(startOf);
  if (!extentOf(steady, scale)) {
    const start = extentOf(starts, scale);
    return start && widen([start[0], start[1] * (scale === 'log' ? 1e6 : 10)], scale);
  }
  const lines = extentOf(view.range ? steady : [...steady, ...starts], scale) as Range;
  const [floor, ceiling] = widen(lines, scale, BAND_REACH);
  const edges = plots.flatMap(({ tame }) => tame.flatMap(({ low, high }) => [low, high]));
  const [min, max] = extentOf([...lines, ...edges], scale) as Range;
  return widen([Math.max(min, floor), Math.min(max, ceiling)], scale);
}

/** Makes room for the tolerance, unless the curves end so far above it that they would be squashed. */
export function holding(range: Range | null, scale: Axis['scale'], tolerance?: number): Range | null {
  if (!range || !tolerance || scale !== 'log' || tolerance >= range[1]) return range;
  const [min, max] = range;
  return min / tolerance > max / min ? range : [Math.min(min, widen([tolerance, max], scale)[0]), max];
}
