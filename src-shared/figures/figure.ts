import type { Metric, SeriesRef, XUnit } from './comparison.ts';
import type { Color } from './palette.ts';

/*
 * The figure model. The chart on screen and every export are drawn from it. It is plain JSON: a value that
 * cannot be drawn is null, and points are already reduced to what a page can show.
 */

export interface Axis {
  label: string;
  scale: 'linear' | 'log';
  min: number;
  max: number;
}

export interface Curve {
  ref: SeriesRef;
  /** "θ = n (SAGA)", with whatever else tells it from the other curves, and its count of diverged runs. */
  label: string;
  color: Color;
  /** Lengths of dash and gap, in line widths; empty for a solid line. */
  dash: number[];
  /** Left out of exports, and crossed out in the legend on screen. */
  hidden: boolean;
  x: number[];
  /** Values may lie outside the axes, and are then clipped. */
  y: (number | null)[];
  band?: { low: (number | null)[]; high: (number | null)[] };
  seeds?: { seed: number; x: number[]; y: (number | null)[] }[];
  guarantee?: { x: number[]; y: number[] };
  /** Where runs diverged, kept inside the axes. */
  divergences: { x: number; y: number; runs: number }[];
  runs: number;
}

export interface Panel {
  title: string;
  x: Axis;
  y: Axis;
  curves: Curve[];
}

export interface Figure {
  title: string;
  /** What the lines and bands are: "Mean of 100 seeds, with a 95% confidence band". */
  caption: string;
  panels: Panel[];
  warnings: string[];
  /** The metric shown, and all that these experiments offer. */
  metric: Metric;
  metrics: Metric[];
  unit: XUnit;
}
