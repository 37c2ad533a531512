import type { Axis, Curve, Panel } from '../../src-shared/figures/figure.ts';

type Essential = 'label' | 'color' | 'x' | 'y';

/** A figure's curve, or any line with a label and a colour. */
export type ChartCurve = Pick<Curve, Essential> & Partial<Omit<Curve, Essential>>;

export interface Viewport {
  x?: [number, number];
  y?: [number, number];
}

/** What is on the canvas at a moment. */
export interface Scene {
  x: Axis;
  y: Axis;
  curves: ChartCurve[];
  /** Without the axes' labels. */
  isBare?: boolean;
  tolerance?: Panel['tolerance'];
  /** The key of the legend entry whose curves stand out from the others. */
  spotlight: string | null;
}

export type Pixel = [number, number];
export type Values = (number | null)[];

export interface Brush {
  context: CanvasRenderingContext2D;
  scene: Scene;
  opacity: number;
  pixelsOf(x: number[], y: Values): (Pixel | null)[];
}

export const LINE_WIDTH = 2;

export function opacityOf(curve: ChartCurve, { spotlight }: Scene): number {
  return spotlight === null || curve.keys?.includes(spotlight) ? 1 : 0.15;
}

export function within(axis: Axis, range?: [number, number]): Axis {
  return range ? { ...axis, min: range[0], max: range[1] } : axis;
}

const FARTHEST_SPANS = 1000;

/** Null where an axis has no place for the value. A canvas misdraws lines that end very far outside it. */
export function drawable(value: number | null, { scale, min, max }: Axis): number | null {
  if (value === null) return null;
  if (scale === 'log') return value > 0 ? value : null;
  const margin = FARTHEST_SPANS * (max - min);
  return Math.min(Math.max(value, min - margin), max + margin);
}

/** The index of the entry of a rising list that is nearest to `target`. */
export function nearestIndex(values: number[], target: number): number {
  let [low, high] = [0, values.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] < target) low = middle;
    else high = middle;
  }
  return target - values[low] <= values[high] - target ? low : high;
}
