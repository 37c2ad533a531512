import * as z from 'zod';
import { plainText } from '../text/rich-text.ts';
import { typedText } from '../text/typed-text.ts';

/** In points: one column of a two-column journal page, and its full text width. */
export const FIGURE_WIDTHS = { column: 246, page: 504 };
export type FigureWidth = keyof typeof FIGURE_WIDTHS;
export const widthSchema = z.enum(['column', 'page']);

/** A corner is inside the first panel. */
export const LEGEND_PLACES = [
  'below',
  'above',
  'right',
  'top-left',
  'top-right',
  'bottom-left',
  'bottom-right',
  'none',
] as const;
export type LegendPlace = (typeof LEGEND_PLACES)[number];

export const FONTS = ['sans', 'serif'] as const;
export type FontName = (typeof FONTS)[number];

export const EDIT_LIMITS = { height: { min: 30, max: 400 }, columns: { min: 1, max: 8 }, text: 300 };

const text = z.string().trim().min(1).max(EDIT_LIMITS.text);
const { height, columns } = EDIT_LIMITS;

/** `label` holds a key from identity.ts: that of a legend entry, or of one part of it, such as its θ or its step. */
const seriesEditSchema = z.strictObject({
  label: z.string(),
  name: text.optional(),
  color: z
    .string()
    .regex(/^#[\da-f]{6}$/, 'write a colour as #rrggbb, in lower case')
    .optional(),
});

const range = z.tuple([z.number(), z.number()]);

const axisEditSchema = z.strictObject({
  label: text.optional(),
  range: range.optional(),
  scale: z.enum(['linear', 'log']).optional(),
});

/** The user's changes to a figure's appearance. They hold no experiment's id, so they still apply when the experiments change. */
export const editsSchema = z.strictObject({
  title: text.optional(),
  xLabel: text.optional(),
  yLabel: text.optional(),
  series: z.array(seriesEditSchema).optional(),
  /** Keys of legend entries. The entries that are not listed come last, in their usual order. */
  order: z.array(z.string()).optional(),
  legend: z.enum(LEGEND_PLACES).optional(),
  width: widthSchema.optional(),
  /** Of the whole figure, in millimetres. */
  height: z.number().min(height.min).max(height.max).optional(),
  columns: z.int().min(columns.min).max(columns.max).optional(),
  /** By default sans, and in pgfplots the document's. */
  font: z.enum(FONTS).optional(),
  /** The ranking's tolerance is drawn unless this is false. */
  toleranceLine: z.boolean().optional(),
  /** The edits of the axes that are not shown at present, by the keys of axis-edits.ts. */
  otherAxes: z.record(z.string(), axisEditSchema).optional(),
});

/** All that the figure's editor sets. A zoom sets the ranges too. */
export const finishShape = {
  xRange: range.optional(),
  yRange: range.optional(),
  edits: editsSchema.optional(),
};
export const UNFINISHED = { xRange: undefined, yRange: undefined, edits: undefined };

export type Finish = z.output<z.ZodObject<typeof finishShape>>;
export type AxisEdit = z.output<typeof axisEditSchema>;
export type SeriesEdit = z.output<typeof seriesEditSchema>;
export type Edits = z.output<typeof editsSchema>;

/** A legend entry's label before any edit, and without remarks such as "winner". By default it is the entry's label. */
export interface Renamable {
  automaticLabel?: string;
}

export function editOf({ series }: Edits, key: string): SeriesEdit | undefined {
  return series?.findLast((edit) => edit.label === key);
}

export function withSeriesEdit(edits: Edits, change: SeriesEdit): Edits {
  const edit = { ...editOf(edits, change.label), ...change };
  const others = (edits.series ?? []).filter(({ label }) => label !== change.label);
  return { ...edits, series: (edit.name ?? edit.color) ? [...others, edit] : others };
}

/** An item takes the place of the first of its keys that the order lists. */
export function inOrder<Item>(items: Item[], { order }: Edits, keysOf: (item: Item) => string[]): Item[] {
  if (!order) return items;
  const placeOf = (item: Item): number =>
    keysOf(item)
      .map((key) => order.indexOf(key))
      .find((place) => place >= 0) ?? order.length;
  return items.toSorted((a, b) => placeOf(a) - placeOf(b));
}

export function withAxisLabels<Axes extends Record<'x' | 'y', { label: string }>>(
  axes: Axes,
  edits: Edits,
): Axes {
  const named = (axis: Axes['x'], label?: string): Axes['x'] =>
    label ? { ...axis, label: plainText(typedText(label)), richLabel: typedText(label) } : axis;
  return { ...axes, x: named(axes.x, edits.xLabel), y: named(axes.y, edits.yLabel) };
}
