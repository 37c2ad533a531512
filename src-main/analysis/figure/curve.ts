import type { Axis, Curve, Panel } from '../../../src-shared/figures/figure.ts';
import { lookOf } from '../../../src-shared/figures/looks.ts';
import { shareAlong } from '../../../src-shared/figures/ticks.ts';
import { groupBy } from '../members.ts';
import type { Sample } from '../samples.ts';
import { isDrawable } from './axes.ts';
import { keysOf } from './legend.ts';
import type { Plot } from './plot.ts';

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
