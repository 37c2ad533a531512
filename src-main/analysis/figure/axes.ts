import { labelled, type Axis } from '../../../src-shared/figures/figure.ts';
import type { RichText } from '../../../src-shared/text/rich-text.ts';

type Scale = Axis['scale'];
export type Range = [min: number, max: number];

const PADDING = 0.04;
const LARGEST = 1e300;

export function isDrawable(value: number, scale: Scale): boolean {
  return Number.isFinite(value) && (scale === 'linear' || value > 0);
}

/** Of the values that the scale can show; null when there are none. */
export function extentOf(values: number[], scale: Scale): Range | null {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) {
    if (!isDrawable(value, scale)) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  return min <= max ? [min, max] : null;
}

/** Grows a range on both sides by a share of its length. A range of one value is first given a length. */
export function widen([min, max]: Range, scale: Scale, share = PADDING): Range {
  const isFlat = max - min <= Math.abs(max) * 1e-13;
  if (scale === 'linear') {
    const margin = isFlat ? Math.abs(max) / 2 || 1 : share * (max - min);
    return [Math.max(min - margin, -LARGEST), Math.min(max + margin, LARGEST)];
  }
  const factor = isFlat ? 10 : Math.exp(share * (Math.log(max) - Math.log(min)));
  return [Math.max(min / factor, Number.MIN_VALUE), Math.min(max * factor, LARGEST)];
}

/** The range that was asked for, unless the scale cannot show it. */
export function chosenRange(range: Range | undefined, scale: Scale): Range | undefined {
  return range && range[0] < range[1] && isDrawable(range[0], scale) ? range : undefined;
}

export function axisOf(label: RichText, scale: Scale, range: Range | null): Axis {
  const [min, max] = range ?? (scale === 'log' ? [1, 10] : [0, 1]);
  return { ...labelled(label), scale, min, max };
}
