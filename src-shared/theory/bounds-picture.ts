import * as z from 'zod';
import { stepBounds, type StepBounds } from '../bounds/certified.ts';
import { editOf, finishShape, inOrder, withAxisLabels } from '../figures/edits.ts';
import { labelled, type Axis, type Curve, type LegendEntry, type Picture } from '../figures/figure.ts';
import { LAMBDA, THETA } from '../figures/labels.ts';
import { chosenColor } from '../figures/palette.ts';
import { formatNumber } from '../text/numbers.ts';
import { distancesFromPeak } from './stability-map.ts';
import { plainText } from '../text/rich-text.ts';
import { typedText } from '../text/typed-text.ts';

const OPERATOR = { light: '#007a4d', dark: '#2fc79b' };
const GRADIENT = { light: '#8a2be2', dark: '#c39bff' };
const SHARPENED = [3, 2];

export const BOUND_STYLES: Record<keyof StepBounds, Pick<Curve, 'label' | 'color' | 'dash'>> = {
  gradient: { label: 'gradients, paper', color: GRADIENT, dash: [] },
  gradientCertified: { label: 'gradients, sharpened', color: GRADIENT, dash: SHARPENED },
  operator: { label: 'operators, paper', color: OPERATOR, dash: [] },
  operatorCertified: { label: 'operators, sharpened', color: OPERATOR, dash: SHARPENED },
};

/** Requests hold these keys in their edits, so they stay as they are when a label is reworded. */
const KEYS: Record<keyof StepBounds, string> = {
  ...{ gradient: 'gradients, paper', gradientCertified: 'gradients, sharpened' },
  ...{ operator: 'operators, paper', operatorCertified: 'operators, sharpened' },
};

export const BOUND_NAMES = Object.keys(BOUND_STYLES) as (keyof StepBounds)[];

export const boundsChartSchema = z.strictObject({
  n: z.int().positive(),
  L: z.number().positive(),
  /** The scale of the θ axis. */
  scale: z.enum(['linear', 'log']),
  /** The automatic labels of the hidden bounds. */
  hidden: z.array(z.string()),
  ...finishShape,
});
export type BoundsChart = z.output<typeof boundsChartSchema>;

function within(axis: Axis, range?: [number, number]): Axis {
  const isUsable = range && range[0] < range[1] && (axis.scale === 'linear' || range[0] > 0);
  return isUsable ? { ...axis, min: range[0], max: range[1] } : axis;
}

/** The four bounds from θ = 0 to 2n, sampled closely at their peaks, θ = 1 and θ = n. */
export function boundsPicture({ n, L, scale, hidden, edits = {}, xRange, yRange }: BoundsChart): Picture {
  const distances = [0, ...distancesFromPeak(n, 200)];
  const belowSag = Array.from({ length: 10 }, (_, tenths) => tenths / 10);
  const x: Axis = { ...labelled(THETA), scale, min: scale === 'log' ? 0.1 : 0, max: 2 * n };
  const y: Axis = {
    ...labelled(['largest proven step ', LAMBDA]),
    scale: 'log',
    min: 0.6 / (L * (2 + n)),
    max: 0.8 / L,
  };
  const thetas = [...new Set([...belowSag, ...distances.flatMap((gap) => [1 + gap, n - gap, n + gap])])]
    .filter((theta) => theta >= x.min && theta <= x.max)
    .sort((a, b) => a - b);
  const bounds = thetas.map((theta) => stepBounds({ n, theta, L }));
  const names = inOrder(BOUND_NAMES, edits, (name) => [KEYS[name]]);
  const entries = names.map((name): LegendEntry => {
    const [key, { label, color, dash }] = [KEYS[name], BOUND_STYLES[name]];
    const edit = editOf(edits, key);
    const look = { color: edit?.color ? chosenColor(edit.color) : color, dash, weight: 1 };
    return {
      key,
      ...(edit?.name ? labelled(typedText(edit.name)) : { label }),
      ...look,
      role: 'series',
      refs: [],
      hidden: hidden.includes(key),
    };
  });
  const curves = entries.map(({ key, label, color, dash, weight, hidden }, index): Curve => {
    const values = bounds.map((one) => one[names[index]]);
    return {
      keys: [key],
      label,
      color,
      dash,
      weight,
      hidden,
      x: thetas,
      y: values,
      divergences: [],
      runs: 0,
    };
  });
  return {
    title: edits.title ? plainText(typedText(edits.title)) : `Step bounds for n = ${formatNumber(n)}`,
    caption: `The largest step sizes for which SVAG is proven to converge, for n = ${formatNumber(n)} and L = ${formatNumber(L)}.`,
    panels: [withAxisLabels({ title: '', x: within(x, xRange), y: within(y, yRange), curves }, edits)],
    legend: [entries],
    edits,
  };
}
