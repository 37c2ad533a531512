import {
  richLabelOf,
  type Cell,
  type Curve,
  type LegendEntry,
  type Panel,
} from '../../../src-shared/figures/figure.ts';
import { bandOpacity } from '../../../src-shared/figures/palette.ts';
import { GUARANTEE_WEIGHT, NEUTRAL } from '../../../src-shared/figures/signs.ts';
import { shareAlong } from '../../../src-shared/figures/ticks.ts';
import type { RichText } from '../../../src-shared/text/rich-text.ts';
import type { Typeface } from './font.ts';
import type { Size } from './frame.ts';
import { bandOutlines, stretchesOf } from './geometry.ts';
import { FONT_SIZE, LINE_WIDTH, type Point } from './shapes.ts';

/** What lies within a panel's axes, in their coordinates. The drawing and pgfplots each spell it their own way. */
export type Mark = { color: string } & (
  | { kind: 'line'; lines: Point[][]; width: number; dash?: number[]; opacity?: number; name?: string }
  | { kind: 'area'; outlines: Point[][]; opacity?: number }
  | { kind: 'symbol'; symbol: NonNullable<LegendEntry['symbol']>; at: Point }
  /** Centred on `at`, or else starting at `shift` from it, in points. */
  | { kind: 'note'; text: RichText; at: Point; size: number; shift?: Point }
);

const SEEDS = { opacity: 0.3, width: 0.35 };
const NOTE_SIZE = FONT_SIZE.tick - 1;
const SMALLEST_NOTE = 5;

function heldSteps({ x, y }: Curve): Pick<Curve, 'x' | 'y'> {
  const turns = [...x.keys()].filter(
    (point) => !point || point === x.length - 1 || y[point] !== y[point - 1],
  );
  return {
    x: turns.flatMap((point) => (point ? [x[point], x[point]] : [x[point]])),
    y: turns.flatMap((point) => (point ? [y[point - 1], y[point]] : [y[point]])),
  };
}

function behind(panel: Panel, curve: Curve): Mark[] {
  const color = curve.color.light;
  const line = (data: Pick<Curve, 'x' | 'y'>, paint: { width: number; opacity?: number }): Mark => ({
    ...{ kind: 'line', color, ...paint },
    lines: stretchesOf(panel, data),
  });
  const band = (): Mark => ({
    ...{ kind: 'area', color, opacity: bandOpacity(panel.curves.length) },
    outlines: bandOutlines(panel, curve),
  });
  return [
    ...(curve.band && curve.form !== 'dot' ? [band()] : []),
    ...(curve.seeds ?? []).map((seed) => line(seed, SEEDS)),
    ...(curve.guarantee ? [line(curve.guarantee, { width: GUARANTEE_WEIGHT * LINE_WIDTH })] : []),
  ];
}

function inFront(panel: Panel, curve: Curve): Mark[] {
  const { form, x, y, band, dash, weight, label: name } = curve;
  const color = curve.color.light;
  const crosses = curve.divergences.map((one): Mark => ({
    kind: 'symbol',
    symbol: 'cross',
    color,
    at: [one.x, one.y],
  }));
  if (form === 'arrow') return [{ kind: 'symbol', symbol: form, color, at: [x[0], panel.y.max] }];
  if (form !== 'dot') {
    const lines = stretchesOf(panel, form === 'steps' ? heldSteps(curve) : curve);
    return [{ kind: 'line', color, lines, dash, name, width: weight * LINE_WIDTH }, ...crosses];
  }
  const bar = stretchesOf(panel, { x: [x[0], x[0]], y: [band?.low[0] ?? null, band?.high[0] ?? null] });
  const dots: Mark[] =
    y[0] !== null && isWithin(panel, y[0]) ? [{ kind: 'symbol', symbol: form, color, at: [x[0], y[0]] }] : [];
  return [{ kind: 'line', color, lines: bar, name, width: LINE_WIDTH }, ...dots, ...crosses];
}

function isWithin({ y }: Panel, value: number): boolean {
  return Math.abs(shareAlong(y, value) - 0.5) <= 0.5;
}

/** Curves come from the top left, so the label goes under the line if there is room. */
function toleranceMarks(panel: Panel, area: Size): Mark[] {
  const { tolerance, x } = panel;
  if (!tolerance || !isWithin(panel, tolerance.value)) return [];
  const hasRoom = area.height * shareAlong(panel.y, tolerance.value) > NOTE_SIZE + 2.5;
  const [from, to] = [x.min, x.max].map((end): Point => [end, tolerance.value]);
  return [
    { kind: 'line', color: NEUTRAL.light, lines: [[from, to]], width: 0.5 },
    {
      kind: 'note',
      color: NEUTRAL.light,
      text: richLabelOf(tolerance),
      at: from,
      size: NOTE_SIZE,
      shift: [4.5, hasRoom ? NOTE_SIZE + 1.5 : -2],
    },
  ];
}

/** The costs are written in the cells if all of them fit. */
function cellMarks({ landscape, x, y }: Panel, area: Size, face: Typeface): Mark[] {
  if (!landscape) return [];
  const { cells } = landscape;
  const [width, height] = [area.width / (x.max - x.min), area.height / (y.max - y.min)];
  const outline = ({ column, row }: Cell, inset: number): Point[] => {
    const [across, up] = [0.5 - inset / width, 0.5 - inset / height];
    // prettier-ignore
    return [[column - across, row - up], [column + across, row - up], [column + across, row + up], [column - across, row + up]];
  };
  const longest = cells.reduce((most, { text }) => (text.length > most.length ? text : most), '0');
  const size = Math.min(FONT_SIZE.tick, height - 3, (width - 4) / face.width(longest, 1));
  const isRoomy = size >= SMALLEST_NOTE;
  return cells.flatMap((cell): Mark[] => {
    const { fill, ink, text, column, row, isBest } = cell;
    const ring = outline(cell, isRoomy ? 1.6 : 0.6);
    return [
      { kind: 'area', color: fill, outlines: [outline(cell, isRoomy ? 0.3 : 0)] },
      ...(isBest
        ? [{ kind: 'line', color: ink, width: 0.7, lines: [[...ring, ring[0], ring[1]]] } satisfies Mark]
        : []),
      ...(isRoomy ? [{ kind: 'note', color: ink, text, at: [column, row], size } satisfies Mark] : []),
    ];
  });
}

/** From the back to the front. A race's winner lies on top. */
export function marksOf(panel: Panel, area: Size, face: Typeface): Mark[] {
  return [
    ...cellMarks(panel, area, face),
    ...panel.curves.flatMap((curve) => behind(panel, curve)),
    ...toleranceMarks(panel, area),
    ...panel.curves.toSorted((a, b) => a.weight - b.weight).flatMap((curve) => inFront(panel, curve)),
  ];
}
