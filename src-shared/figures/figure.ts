import { plainText, type RichText } from '../text/rich-text.ts';
import type { Metric, SeriesRef, XUnit } from './comparison.ts';
import type { Edits } from './edits.ts';
import type { Look } from './looks.ts';

/*
 * The figure model. The chart on screen and every export are drawn from it. It is plain JSON: a value that
 * cannot be drawn is null, and points are already reduced to what a page can show. A text with formulas in it
 * stands twice: plain in `label` or `title`, and with its formulas in `richLabel` or `richTitle`.
 */

export interface Labelled {
  label: string;
  richLabel?: RichText;
}

export const labelled = (richLabel: RichText): Labelled => ({ label: plainText(richLabel), richLabel });

/** A plain text that differs from its formulas has been edited by the user, and is printed as it is. */
export function withFormulas(plain: string, rich: RichText = plain): RichText {
  return plainText(rich) === plain ? rich : plain;
}

export const richLabelOf = ({ label, richLabel }: Labelled): RichText => withFormulas(label, richLabel);

/** A minor tick has an empty label. */
export interface Tick extends Labelled {
  value: number;
}

export interface Axis extends Labelled {
  scale: 'linear' | 'log';
  min: number;
  max: number;
  /** Ticks to use in place of the automatic ones. */
  ticks?: Tick[];
  /** Where a heat map's cells begin and end, if they differ in size. */
  edges?: number[];
  /** The names of the places 0, 1, 2… */
  categories?: string[];
  richCategories?: RichText[];
}

export interface Curve extends Look {
  /** Absent when the curve is not a single series. */
  ref?: SeriesRef;
  /** "θ = n (SAGA)", with whatever else tells it from the other curves, and its count of diverged runs. */
  label: string;
  /** The keys of the legend entries that stand for this curve. */
  keys: string[];
  /** Left out of exports, and crossed out in the legend on screen. */
  hidden: boolean;
  /** `steps` holds each value until the next. `dot` has its band as a bar. `arrow` lies above the axes. */
  form?: 'steps' | 'dot' | 'arrow';
  /** For an `arrow` whose runs were cut off before the winner's cost: how far they went. It is drawn there, hollow. */
  cutOffAt?: number;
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

/** One series of a heat map. */
export interface Cell {
  ref: SeriesRef;
  column: number;
  row: number;
  fill: string;
  /** What is written in the cell, and in which colour. A stability map writes nothing. */
  text: string;
  ink: string;
  /** Its colours on a dark background, if they differ. */
  dark?: { fill: string; ink: string };
  label: string;
  /** The cell's value in words, or why it has none. */
  reading: string;
  /** Whether the cell has a value: a cost, or in a stability map a finished run. */
  hasCost: boolean;
  /** Why a landscape's cell has no cost. `undecided`: its runs were cut off before the winner's cost. */
  lack?: 'unreached' | 'diverged' | 'undecided';
  /** Whether it has the best step of its column, or the lowest cost of all where the rows are not steps. */
  isBest: boolean;
  /** Whether it is the best cell of its landscape, which is framed. */
  isWinner?: boolean;
}

/** Stripes of equal height from the bottom up. A tick's value is its share of the bar's height. */
export interface ColorBar extends Labelled {
  colors: string[];
  /** For a dark background, if they differ. */
  darkColors?: string[];
  ticks: Tick[];
}

/** Cells over two settings, most often θ and the step: a landscape of costs, or a stability map. */
export interface HeatMap {
  cells: Cell[];
  bar: ColorBar;
  /** What a landscape's costs are measured to. */
  tolerance?: number;
  /** Drawn over the cells, in the axes' coordinates. */
  lines?: { label: string; color: string; dash: number[]; lines: [x: number, y: number][][] }[];
}

export interface Panel {
  title: string;
  richTitle?: RichText;
  x: Axis;
  y: Axis;
  curves: Curve[];
  tolerance?: Tick;
  landscape?: HeatMap;
  /** In the cost view and the landscape: the settings along the axes, and all that the comparison's `by` is of use for. */
  by?: { shown: string[]; choices: string[] };
}

export interface LegendEntry extends Look, Labelled {
  /** How edits and curves refer to this entry; see identity.ts. */
  key: string;
  /** Shown in place of a line. A `patch` stands for a colour that is drawn with several dashes. */
  symbol?: 'patch' | 'dot' | 'arrow' | 'hollowArrow' | 'cross' | 'frame' | 'cap';
  /** `step` stands for a dash, and has no colour of its own. A `sign` only explains a mark. */
  role: 'series' | 'step' | 'sign';
  /** The series that a click on it hides. */
  refs: SeriesRef[];
  hidden: boolean;
}

/** All that is drawn. */
export interface Picture {
  title: string;
  richTitle?: RichText;
  /** What the lines and bands are: "Median of 100 seeds, with a 95% confidence band". */
  caption: string;
  panels: Panel[];
  /** Groups of entries, each printed as a block. All panels share the legend. */
  legend: LegendEntry[][];
  /** For the layout. The edited texts, colours and order are already applied to the other fields. */
  edits: Edits;
}

export interface Figure extends Picture {
  warnings: string[];
  /** One of the warnings, and the experiments whose optimum would lift it. */
  unsolved?: { warning: string; experiments: number[] };
  /** The warning that a panel for each problem would lift. */
  overlaid?: string;
  /** The metric shown, and all that these experiments offer. */
  metric: Metric;
  metrics: Metric[];
  /** What each of `metrics` is called for these problems. */
  metricLabels: string[];
  unit: XUnit;
  /** What the experiments hold, which decides the views that are of use. */
  scope: { problems: number; hasRivals: boolean; hasSteps: boolean; hasOptimum: boolean };
}
