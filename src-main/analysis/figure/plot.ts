// From a series' runs to the curve that is drawn.
import type { Metric } from '../../../src-shared/figures/comparison.ts';
import type { Axis, Curve, Panel } from '../../../src-shared/figures/figure.ts';
import { lookOf } from '../../../src-shared/figures/looks.ts';
import { shareAlong } from '../../../src-shared/figures/ticks.ts';
import { iterationAt } from '../../../src-shared/sweeps/trace.ts';
import { mustStayDown } from '../../../src-shared/sweeps/sweep.ts';
import { guaranteeOf } from '../guarantee.ts';
import { groupBy, type Member } from '../members.ts';
import { commonPositions, type Sample } from '../samples.ts';
import type { Interval } from '../statistics.ts';
import { isDrawable } from './axes.ts';
import { keysOf } from './legend.ts';
import { outlineOf, summarise, type Statistic } from './summary.ts';

interface View {
  scale: Axis['scale'];
  range?: [number, number];
  /** How many equal parts the x axis is cut into. */
  buckets: number;
}

export interface PlotSettings extends Statistic {
  metric: Metric;
  yScale: Axis['scale'];
  view: View;
  guarantee: boolean;
  isRatio: boolean;
  seedsDrawn: number;
}

/** A series reduced to what is drawn, before its axes are known. */
export interface Plot {
  member: Member;
  label: string;
  samples: Sample[];
  x: number[];
  summary: Interval[];
  /** Whether a part of its band is left out, because its runs diverge there. */
  isBandCut: boolean;
  /** The summary without the diverged runs, which must not set the range. */
  tame: Interval[];
  seeds: { sample: Sample; x: number[]; y: number[] }[];
  guarantee?: Curve['guarantee'];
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

/** The points worth drawing: both ends, and the lowest and highest in each bucket, so that no spike is lost. */
function pointsToDraw(x: Float64Array, y: Float64Array, view: View): number[] {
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

function seedLines(samples: Sample[], { view, seedsDrawn }: PlotSettings): Plot['seeds'] {
  const shown = samples.slice(0, seedsDrawn);
  const buckets = Math.max(25, Math.ceil((4 * view.buckets) / Math.max(4, shown.length)));
  return shown.map((sample) => {
    const points = pointsToDraw(sample.x, sample.values, {
      ...view,
      buckets: Math.min(buckets, view.buckets),
    });
    return {
      sample,
      x: points.map((point) => sample.x[point]),
      y: points.map((point) => sample.values[point]),
    };
  });
}

function guaranteeAt(
  { experiment, series, optimum }: Member,
  metric: Metric,
  points: number[],
): number[] | null {
  const { sweep, facts } = experiment;
  const guarantee = guaranteeOf({ problem: sweep.problem, facts, series, metric, optimum });
  const iterations = points.map((point) => iterationAt(point, facts.n, sweep.pointsPerEpoch));
  return guarantee && iterations.map((iteration) => guarantee.constant / (iteration + 1));
}

/** Once half of the runs have stopped below the tolerance, their median would stay level, and look like a stall. */
function whileMostRun(positions: Float64Array, samples: Sample[]): Float64Array {
  const lengths = samples
    .map(({ ending, values }) => (ending === 'stopped' ? values.length : Infinity))
    .sort((a, b) => a - b || 0);
  return positions.subarray(0, lengths[lengths.length >> 1]);
}

/** A run that ends this many times above its start is diverging. */
const GROWTH = 10;
/** The largest ratio of a band's edges at which the band still says where the runs of a diverging series are. */
const WIDEST_BAND = 1e3;

/** Over runs that lie many decades apart, an interval fills the whole axis, mostly where no run is. */
function withoutVastBand(summary: Interval[], samples: Sample[], { isRatio }: PlotSettings): Interval[] {
  const diverges = ({ ending, values }: Sample): boolean =>
    ending === 'diverged' || (!isRatio && values[0] > 0 && values[values.length - 1] > GROWTH * values[0]);
  const isVast = ({ low, high }: Interval): boolean => high > WIDEST_BAND * Math.max(0, low);
  if (!samples.some(diverges) || !summary.some(isVast)) return summary;
  return summary.map((interval) => (isVast(interval) ? { ...interval, low: NaN, high: NaN } : interval));
}

export function plotOf(member: Member, label: string, samples: Sample[], settings: PlotSettings): Plot {
  const shared = commonPositions(samples);
  const endsEarly = settings.centre === 'median' && mustStayDown(member.experiment.sweep);
  const positions = endsEarly ? whileMostRun(shared, samples) : shared;
  const points = pointsToDraw(positions, outlineOf(samples, positions.length), settings.view);
  const x = points.map((point) => positions[point]);
  const whole = summarise(samples, points, settings);
  const summary = withoutVastBand(whole, samples, settings);
  const healthy = samples.filter(({ ending }) => ending !== 'diverged');
  const bound = settings.guarantee ? guaranteeAt(member, settings.metric, points) : null;
  return {
    member,
    label,
    samples,
    x,
    summary,
    isBandCut: summary !== whole,
    tame: healthy.length === samples.length ? summary : summarise(healthy, points, settings),
    seeds: settings.band === 'seeds' ? seedLines(samples, settings) : [],
    guarantee: bound ? { x, y: bound } : undefined,
  };
}

type Axes = Pick<Panel, 'x' | 'y'>;

/** Marks closer than this share of the x axis become one. */
const MARK_SPACING = 0.02;

export function divergedIn(samples: Sample[]): Sample[] {
  return samples.filter(({ ending }) => ending === 'diverged');
}

/** On the top edge, where the run left the picture. */
function divergencesOf({ samples }: Plot, { x, y }: Axes): Curve['divergences'] {
  const ends = divergedIn(samples)
    .map((sample) => sample.x[sample.values.length - 1])
    .sort((a, b) => a - b)
    .map((end) => Math.min(Math.max(end, x.min), x.max));
  const clusters = groupBy(ends, (end) => String(Math.floor(shareAlong(x, end) / MARK_SPACING)));
  return [...clusters.values()].map((cluster) => ({ x: cluster[0], y: y.max, runs: cluster.length }));
}

/** An edge that is infinite, or that a log axis cannot show, runs along the frame. */
function edgeOf(value: number, { scale, min, max }: Axis): number | null {
  if (Number.isNaN(value)) return null;
  return isDrawable(value, scale) ? value : value > 0 ? max : min;
}

function bandOf({ summary }: Plot, axis: Axis): Curve['band'] {
  const edge = (side: 'low' | 'high'): Curve['y'] =>
    summary.map((interval) =>
      interval.low < Infinity && interval.high !== 0 ? edgeOf(interval[side], axis) : null,
    );
  const [low, high] = [edge('low'), edge('high')];
  return low.some((value) => value !== null) ? { low, high } : undefined;
}

export function curveOf(plot: Plot, axes: Axes): Curve {
  const { member, label, samples, x, summary, seeds, guarantee } = plot;
  const drawn = (value: number): number | null => (isDrawable(value, axes.y.scale) ? value : null);
  const diverged = divergedIn(samples).length;
  const band = bandOf(plot, axes.y);
  return {
    ref: member.ref,
    label: diverged ? `${label}, ${diverged} of ${samples.length} diverged` : label,
    keys: keysOf(member),
    ...lookOf(member),
    hidden: member.hidden,
    x,
    y: summary.map(({ value }) => drawn(value)),
    ...(band && { band }),
    ...(seeds.length > 0 && {
      seeds: seeds.map((line) => ({ seed: line.sample.seed, x: line.x, y: line.y.map(drawn) })),
    }),
    ...(guarantee && { guarantee }),
    divergences: divergencesOf(plot, axes),
    runs: samples.length,
  };
}
