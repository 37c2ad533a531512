import type { Metric } from '../../../src-shared/figures/comparison.ts';
import type { Axis, Curve } from '../../../src-shared/figures/figure.ts';
import { iterationAt } from '../../../src-shared/sweeps/trace.ts';
import { guaranteeOf } from '../guarantee.ts';
import type { Member } from '../members.ts';
import { commonPositions, type Sample } from '../samples.ts';
import type { Interval } from '../statistics.ts';
import { pointsToDraw, type View } from './reduce.ts';
import { outlineOf, summarise, type Statistic } from './summary.ts';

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
  /** The same without the diverged runs, which must not set the range. */
  tame: Interval[];
  seeds: { sample: Sample; x: number[]; y: number[] }[];
  guarantee?: Curve['guarantee'];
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

export function plotOf(member: Member, label: string, samples: Sample[], settings: PlotSettings): Plot {
  const positions = commonPositions(samples);
  const points = pointsToDraw(positions, outlineOf(samples, positions.length), settings.view);
  const x = points.map((point) => positions[point]);
  const summary = summarise(samples, points, settings);
  const healthy = samples.filter(({ ending }) => ending !== 'diverged');
  const bound = settings.guarantee ? guaranteeAt(member, settings.metric, points) : null;
  return {
    member,
    label,
    samples,
    x,
    summary,
    tame: healthy.length === samples.length ? summary : summarise(healthy, points, settings),
    seeds: settings.band === 'seeds' ? seedLines(samples, settings) : [],
    guarantee: bound ? { x, y: bound } : undefined,
  };
}
