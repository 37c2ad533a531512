import type { Axis } from '../../../src-shared/figures/figure.ts';
import { ticksOf, type Tick, shareAlong } from '../../../src-shared/figures/ticks.ts';
import { textWidth, wrap } from './font.ts';
import {
  FONT_SIZE,
  INK,
  rectangle,
  segment,
  stroke,
  text,
  type Box,
  type Point,
  type Shape,
} from './shapes.ts';

export interface FrameSpec {
  title: string;
  /** An axis may bring its own ticks. */
  x: Axis & { ticks?: Tick[] };
  y: Axis & { ticks?: Tick[] };
}

/** A pair of axes on the page. Draw `grid`, then the data clipped to `area`, then `axes`. */
export interface Frame {
  area: Box;
  at(x: number, y: number): Point;
  grid: Shape[];
  axes: Shape[];
}

export interface Margins {
  left: number;
  right: number;
  top: number;
}

const BOTTOM = 26;
const TITLE_LINE = FONT_SIZE.title * 1.25;
const GAP = 3;

function widest(ticks: Tick[]): number {
  return Math.max(0, ...ticks.map(({ label }) => textWidth(label, FONT_SIZE.tick)));
}

export function ticksFor({ x, y }: FrameSpec, { width, height }: Box): { across: Tick[]; up: Tick[] } {
  const room = Math.max(30, widest(ticksOf(x)) + 10);
  return {
    across: x.ticks ?? ticksOf(x, Math.min(10, Math.floor((width - 40) / room))),
    up: y.ticks ?? ticksOf(y, Math.min(10, Math.floor((height - BOTTOM) / 14))),
  };
}

function titleLines(title: string, width: number): string[] {
  return title ? wrap(title, FONT_SIZE.title, width - 44) : [];
}

/** The room that the labels of all these frames need, so that they line up in boxes of one size. */
export function marginsOf(specs: FrameSpec[], box: Box): Margins {
  const most = (measure: (spec: FrameSpec) => number): number => Math.max(...specs.map(measure));
  return {
    left: FONT_SIZE.label + 3 * GAP + most((spec) => widest(ticksFor(spec, box).up)),
    right: Math.max(5, 1 + most((spec) => widest(ticksFor(spec, box).across.slice(-1))) / 2),
    top: 6 + TITLE_LINE * most(({ title }) => titleLines(title, box.width).length),
  };
}

function labelShapes({ title, x, y }: FrameSpec, box: Box, area: Box): Shape[] {
  const centre = area.x + area.width / 2;
  const lines = titleLines(title, box.width);
  return [
    ...lines.map((line, index) =>
      text(line, [centre, area.y - 6 - TITLE_LINE * (lines.length - 1 - index)], {
        anchor: 'middle',
        size: FONT_SIZE.title,
      }),
    ),
    text(x.label, [centre, box.y + box.height - GAP], { anchor: 'middle' }),
    text(y.label, [box.x + FONT_SIZE.label, area.y + area.height / 2], { anchor: 'middle', isTurned: true }),
  ];
}

/** Fits axes, with their ticks, labels and title, into `box`. */
export function frameOf(spec: FrameSpec, box: Box, margins = marginsOf([spec], box)): Frame {
  const [left, right] = [box.x + margins.left, box.x + box.width - margins.right];
  const [top, bottom] = [box.y + margins.top, box.y + box.height - BOTTOM];
  const area = { x: left, y: top, width: right - left, height: bottom - top };
  const xAt = (value: number): number => left + area.width * shareAlong(spec.x, value);
  const yAt = (value: number): number => bottom - area.height * shareAlong(spec.y, value);

  const { across, up } = ticksFor(spec, box);
  const [rules, marks, labels]: [Point[][], Point[][], Shape[]] = [[], [], []];
  for (const { value, label } of across) {
    const x = xAt(value);
    marks.push(segment(x, bottom, x, bottom - (label ? 3 : 1.5)));
    if (!label) continue;
    rules.push(segment(x, top, x, bottom));
    labels.push(text(label, [x, bottom + GAP + FONT_SIZE.tick], { anchor: 'middle', size: FONT_SIZE.tick }));
  }
  for (const { value, label } of up) {
    const y = yAt(value);
    marks.push(segment(left, y, left + (label ? 3 : 1.5), y));
    if (!label) continue;
    rules.push(segment(left, y, right, y));
    labels.push(
      text(label, [left - GAP, y + 0.36 * FONT_SIZE.tick], { anchor: 'end', size: FONT_SIZE.tick }),
    );
  }
  return {
    area,
    at: (x, y) => [xAt(x), yAt(y)],
    grid: [stroke(rules, { stroke: '#e2e2e2', width: 0.4 })],
    axes: [
      rectangle(area, { stroke: INK, width: 0.5 }),
      stroke(marks),
      ...labels,
      ...labelShapes(spec, box, area),
    ],
  };
}
