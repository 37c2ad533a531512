import * as z from 'zod';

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

/** `label` is the automatic label of a legend entry, or one part of it: "θ = 0.1n", "λ = 1/L", an experiment's name. */
const seriesEditSchema = z.strictObject({
  label: z.string(),
  name: text.optional(),
  color: z
    .string()
    .regex(/^#[\da-f]{6}$/, 'write a colour as #rrggbb, in lower case')
    .optional(),
});

/** The user's finishing touches to a figure. They name no experiment by its id, so they outlive a change of those. */
export const editsSchema = z.strictObject({
  title: text.optional(),
  xLabel: text.optional(),
  yLabel: text.optional(),
  series: z.array(seriesEditSchema).optional(),
  /** Automatic labels. Those that it lacks come after, in their own order. */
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
});

const range = z.tuple([z.number(), z.number()]);

/** All that the figure's editor sets. A zoom sets the ranges too. */
export const finishShape = {
  xRange: range.optional(),
  yRange: range.optional(),
  edits: editsSchema.optional(),
};
export const UNFINISHED = { xRange: undefined, yRange: undefined, edits: undefined };

export type Finish = z.output<z.ZodObject<typeof finishShape>>;
export type SeriesEdit = z.output<typeof seriesEditSchema>;
export type Edits = z.output<typeof editsSchema>;

export function editOf({ series }: Edits, label: string): SeriesEdit | undefined {
  return series?.findLast((edit) => edit.label === label);
}

export function withSeriesEdit(edits: Edits, change: SeriesEdit): Edits {
  const edit = { ...editOf(edits, change.label), ...change };
  const others = (edits.series ?? []).filter(({ label }) => label !== change.label);
  return { ...edits, series: (edit.name ?? edit.color) ? [...others, edit] : others };
}

/** By the first of each item's labels that the order has. */
export function inOrder<Item>(items: Item[], { order }: Edits, labelsOf: (item: Item) => string[]): Item[] {
  if (!order) return items;
  const placeOf = (item: Item): number =>
    labelsOf(item)
      .map((label) => order.indexOf(label))
      .find((place) => place >= 0) ?? order.length;
  return items.toSorted((a, b) => placeOf(a) - placeOf(b));
}

export function withAxisLabels<Axes extends Record<'x' | 'y', { label: string }>>(
  axes: Axes,
  edits: Edits,
): Axes {
  const { x, y } = axes;
  return {
    ...axes,
    x: { ...x, label: edits.xLabel ?? x.label },
    y: { ...y, label: edits.yLabel ?? y.label },
  };
}
