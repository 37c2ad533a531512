import type { RichText } from '../text/rich-text.ts';
import type { Axis, Curve, Panel } from './figure.ts';
import { bandOpacity, type Color } from './palette.ts';
import { GUARANTEE_WEIGHT, NEUTRAL } from './signs.ts';
import { shareAlong } from './ticks.ts';

/*
 * What lies within a panel's axes. The canvas, SVG, PDF and pgfplots all draw these marks. Places are in the axes'
 * coordinates, and lengths are in points, which the screen magnifies.
 */

export type Point = [x: number, y: number];
export type Size = Record<'width' | 'height', number>;
export type SymbolName = keyof typeof SYMBOLS;

/** `curve` is the one that the mark belongs to. */
export type Mark = { color: string; opacity?: number; curve?: Curve } & (
  | { kind: 'line'; lines: Point[][]; width: number; dash?: number[]; name?: string }
  /** A tile touches its neighbours, and must show no seam. */
  | { kind: 'area'; outlines: Point[][]; isTile?: boolean }
  | { kind: 'symbol'; symbol: SymbolName; at: Point }
  /** Centred on `at`. */
  | { kind: 'note'; text: RichText; at: Point; size: number }
);

/** What the marks are drawn on. */
export interface Medium {
  theme: keyof Color;
  /** How many lengths of an axis a point may lie beyond it. TeX, PDF readers and canvases fail on huge coordinates. */
  reach: number;
}

export const LINE_WIDTH = 1.1;
export const TOLERANCE_LINE = { dash: [1.5, 1.5], weight: 0.5 };

export function segment(x1: number, y1: number, x2: number, y2: number): Point[] {
  // prettier-ignore
  return [[x1, y1], [x2, y2]];
}

export function corners(x1: number, y1: number, x2: number, y2: number): Point[] {
  return [...segment(x1, y1, x2, y1), ...segment(x2, y2, x1, y2)];
}

function regularPolygon(count: number, radius: number): Point[] {
  return Array.from({ length: count }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / count;
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
}

/** Around the origin, with y running downwards. A symbol with a `width` is stroked, and any other is filled. */
export const SYMBOLS = {
  dot: { lines: [regularPolygon(24, 2.1)], isClosed: true, width: 0 },
  arrow: { lines: [regularPolygon(3, 3.2)], isClosed: true, width: 0 },
  hollowArrow: { lines: [regularPolygon(3, 3.2)], isClosed: true, width: 0.7 },
  patch: { lines: [corners(-4.5, -2.75, 4.5, 2.75)], isClosed: true, width: 0 },
  frame: { lines: [corners(-4.5, -2.75, 4.5, 2.75)], isClosed: true, width: 0.7 },
  cross: {
    lines: [segment(-2.3, -2.3, 2.3, 2.3), segment(-2.3, 2.3, 2.3, -2.3)],
    isClosed: false,
    width: LINE_WIDTH,
  },
  cap: { lines: [segment(-2.3, 0, 2.3, 0)], isClosed: false, width: LINE_WIDTH },
};

export const rounded = (length: number): number => Math.round(length * 100) / 100;

/** A path in SVG's notation, which the canvas and the PDF writer read too. */
export function pathData({ lines, isClosed }: { lines: Point[][]; isClosed?: boolean }): string {
  return lines
    .filter((points) => points.length)
    .map(
      (points) => `M${points.map((point) => point.map(rounded).join(' ')).join('L')}${isClosed ? 'Z' : ''}`,
    )
    .join('');
}

type Line = Pick<Curve, 'x' | 'y'>;

/** Brings a value within reach of an axis. Null where the axis has no place for it. */
function limiter({ scale, min, max }: Axis, reach: number): (value: number | null) => number | null {
  const [low, high] = [-reach, reach].map((share) =>
    scale === 'log' ? min * (max / min) ** share : min + share * (max - min),
  );
  return (value) =>
    value === null || (scale === 'log' && value <= 0) ? null : Math.min(Math.max(value, low), high);
}

/** The stretches of a line between its gaps. Those beside the axes are left out, as dashing them would slow a zoomed chart. */
function stretchesOf(panel: Panel, line: Line, { reach }: Medium): Point[][] {
  const [limitX, limitY] = [limiter(panel.x, reach), limiter(panel.y, reach)];
  const stretches: Point[][] = [[]];
  line.y.forEach((value, index) => {
    if (line.x[index + 1] < panel.x.min || line.x[index - 1] > panel.x.max) return;
    const x = limitX(line.x[index]);
    const y = limitY(value);
    if (x === null || y === null) stretches.push([]);
    else stretches[stretches.length - 1].push([x, y]);
  });
  return stretches.filter((points) => points.length);
}

function bandOutlines(
  panel: Panel,
  x: number[],
  { low, high }: NonNullable<Curve['band']>,
  medium: Medium,
): Point[][] {
  const limit = limiter(panel.y, medium.reach);
  const edge = (own: Line['y'], other: Line['y']): Point[][] =>
    stretchesOf(
      panel,
      { x, y: own.map((value, index) => (limit(other[index]) === null ? null : value)) },
      medium,
    );
  const lower = edge(low, high);
  return edge(high, low).map((upper, index) => [...upper, ...lower[index].reverse()]);
}

function heldSteps({ x, y }: Line): Line {
  const turns = [...x.keys()].filter(
    (point) => !point || point === x.length - 1 || y[point] !== y[point - 1],
  );
  return {
    x: turns.flatMap((point) => (point ? [x[point], x[point]] : [x[point]])),
    y: turns.flatMap((point) => (point ? [y[point - 1], y[point]] : [y[point]])),
  };
}

const isWithin = (axis: Axis, value: number): boolean =>
  Math.abs(shareAlong(axis, value) - 0.5) <= 0.5 + 1e-9;

/** A curve's band, single seeds and guarantee. */
function behind(panel: Panel, curve: Curve, medium: Medium): Mark[] {
  const { x, band, form, seeds = [], guarantee } = curve;
  const own = { color: curve.color[medium.theme], curve };
  const line = (data: Line, width: number, opacity?: number): Mark => ({
    ...{ kind: 'line', ...own, width, opacity },
    lines: stretchesOf(panel, data, medium),
  });
  const opacity = rounded(Math.max(0.1, Math.min(0.45, 1 / Math.sqrt(seeds.length))));
  const marks = seeds.map((seed) => line(seed, 0.35, opacity));
  if (guarantee) marks.push(line(guarantee, GUARANTEE_WEIGHT * LINE_WIDTH));
  if (!band || form === 'dot') return marks;
  const outlines = bandOutlines(panel, x, band, medium);
  return [{ kind: 'area', ...own, opacity: bandOpacity(panel.curves.length), outlines }, ...marks];
}

/** A curve's own line or symbol, and the crosses where its runs diverged. */
function inFront(panel: Panel, curve: Curve, medium: Medium): Mark[] {
  const { form, x, y, band, dash, weight, label: name } = curve;
  const own = { color: curve.color[medium.theme], curve };
  const symbolAt = (symbol: SymbolName, across: number, up: number | null): Mark[] =>
    up !== null && isWithin(panel.x, across) && isWithin(panel.y, up)
      ? [{ kind: 'symbol', ...own, symbol, at: [across, up] }]
      : [];
  const crosses = curve.divergences.flatMap((one) => symbolAt('cross', one.x, one.y));
  if (curve.cutOffAt !== undefined) return symbolAt('hollowArrow', x[0], curve.cutOffAt);
  if (form === 'arrow') return [...symbolAt(form, x[0], panel.y.max), ...crosses];
  if (form === 'dot') {
    const ends = [band?.low[0] ?? null, band?.high[0] ?? null];
    const lines = stretchesOf(panel, { x: [x[0], x[0]], y: ends }, medium);
    const caps = ends.includes(null) ? [] : ends.flatMap((end) => symbolAt('cap', x[0], end));
    return [
      { kind: 'line', ...own, lines, name, width: LINE_WIDTH },
      ...caps,
      ...symbolAt(form, x[0], y[0]),
      ...crosses,
    ];
  }
  const lines = stretchesOf(panel, form === 'steps' ? heldSteps(curve) : curve, medium);
  const lonePoint = x.length === 1 && !form ? symbolAt('dot', x[0], y[0]) : [];
  return [{ kind: 'line', ...own, lines, dash, name, width: weight * LINE_WIDTH }, ...lonePoint, ...crosses];
}

function toleranceMarks({ tolerance, x, y }: Panel, { theme }: Medium): Mark[] {
  if (!tolerance || !isWithin(y, tolerance.value)) return [];
  const { dash, weight } = TOLERANCE_LINE;
  const lines = [segment(x.min, tolerance.value, x.max, tolerance.value)];
  return [{ kind: 'line', color: NEUTRAL[theme], lines, dash, width: weight * LINE_WIDTH }];
}

/** From the back to the front. The heaviest line, a race's winner, lies on top. */
export function curveMarks(panel: Panel, medium: Medium): Mark[] {
  return [
    ...panel.curves.flatMap((curve) => behind(panel, curve, medium)),
    ...toleranceMarks(panel, medium),
    ...panel.curves.toSorted((a, b) => a.weight - b.weight).flatMap((curve) => inFront(panel, curve, medium)),
  ];
}
