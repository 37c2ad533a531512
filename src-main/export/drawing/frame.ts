import { richLabelOf, type Axis, type ColorBar, type Tick } from '../../../src-shared/figures/figure.ts';
import type { Size } from '../../../src-shared/figures/marks.ts';
import { ticksOf } from '../../../src-shared/figures/ticks.ts';
import type { RichText } from '../../../src-shared/text/rich-text.ts';
import { latex } from '../latex.ts';
import type { Typeface } from './font.ts';
import { FONT_SIZE, INK, rectangle, SEAM, text, type Box, type Shape } from './shapes.ts';

export interface FrameSpec {
  title: RichText;
  /** An axis with an empty label gets no room for it. */
  x: Axis;
  y: Axis;
  bar?: ColorBar;
}

export type Margins = Record<'left' | 'right' | 'top' | 'bottom', number>;

/** The ticks of a pair of axes, and the room that they and the labels need around it. */
export interface Fitting {
  across: Tick[];
  up: Tick[];
  /** The angle of the x axis' tick labels, in degrees. */
  slant: number;
  margins: Margins;
}

export const GAP = 3;

const LEADING = 1.22;
const SLANT = 40;
const BAR = { gap: 5, width: 6 };
/** The usual width of a y axis with its labels, assumed when the x label is wrapped. */
const USUAL_LEFT = 34;

function widest(ticks: Tick[], face: Typeface): number {
  // TeX prints "2.5e-4" as "2.5 × 10⁻⁴", and all formats share one layout.
  const emsOf = (label: RichText): number =>
    face.width(label, 1) + (latex(label).includes('\\times') ? 1.5 : 0);
  return FONT_SIZE.tick * Math.max(0, ...ticks.map(richLabelOf).map(emsOf));
}

interface Block {
  depth: number;
  /** From `top` down. */
  across(centre: number, top: number): Shape[];
  /** Reading upwards, from `left` on. */
  up(left: number, centre: number): Shape[];
}

/** A centred text that wraps at `length`. */
export function block(content: RichText, size: number, length: number, face: Typeface): Block {
  const lines = face.wrap(content, size, Math.max(40, length));
  const shift = (index: number): number => size * (0.92 + LEADING * index);
  return {
    depth: lines.length * LEADING * size,
    across: (centre, top) =>
      lines.map((line, index) => text(line, [centre, top + shift(index)], { anchor: 'middle', size })),
    up: (left, centre) =>
      lines.map((line, index) =>
        text(line, [left + shift(index), centre], { anchor: 'middle', size, angle: 90 }),
      ),
  };
}

function labelsOf(
  { title, x, y, bar }: FrameSpec,
  { width, height }: Size,
  face: Typeface,
): Record<keyof FrameSpec, Block> {
  return {
    title: block(title, width < 200 ? FONT_SIZE.tick : FONT_SIZE.title, width - 26, face),
    x: block(richLabelOf(x), FONT_SIZE.label, width - USUAL_LEFT, face),
    y: block(richLabelOf(y), FONT_SIZE.label, height, face),
    bar: block(bar ? richLabelOf(bar) : '', FONT_SIZE.label, height, face),
  };
}

function acrossOf({ x }: FrameSpec, length: number, face: Typeface): Pick<Fitting, 'across' | 'slant'> {
  if (!x.categories) {
    const room = Math.max(22, widest(ticksOf(x), face) + 8);
    return { across: ticksOf(x, Math.min(10, Math.floor(length / room))), slant: 0 };
  }
  const across = ticksOf(x, length / (1.5 * FONT_SIZE.tick));
  return { across, slant: widest(across, face) + GAP > length / across.length ? SLANT : 0 };
}

/** `size` is the width of the frame with its labels, and the height of its axes alone. */
export function fit(spec: FrameSpec, size: Size, face: Typeface): Fitting {
  const labels = labelsOf(spec, size, face);
  const most = spec.y.categories ? size.height / FONT_SIZE.tick : Math.min(10, Math.floor(size.height / 14));
  const up = ticksOf(spec.y, most);
  // A power of ten is wider in TeX than it is measured here.
  const left = labels.y.depth + (spec.y.scale === 'log' ? 3 : 2) * GAP + widest(up, face);
  const bar = spec.bar && BAR.gap + BAR.width + 2 * GAP + widest(spec.bar.ticks, face) + labels.bar.depth;
  const { across, slant } = acrossOf(spec, size.width - left - (bar ?? 5), face);
  const radians = (slant * Math.PI) / 180;
  const overhang = Math.cos(radians) * widest(across.slice(0, 1), face) - size.width / (3 * across.length);
  const margins = {
    left: slant ? Math.max(left, overhang) : left,
    right: bar ?? Math.max(5, spec.x.categories ? 0 : 1 + widest(across.slice(-1), face) / 2),
    top: 5 + labels.title.depth,
    bottom: GAP + LEADING * FONT_SIZE.tick + Math.sin(radians) * widest(across, face) + labels.x.depth + 1,
  };
  return { across, up, slant, margins };
}

export function inside({ x, y, width, height }: Box, { left, right, top, bottom }: Margins): Box {
  const [across, up] = [width - left - right, height - top - bottom].map((length) => Math.max(1, length));
  return { x: x + left, y: y + top, width: across, height: up };
}

function barShapes({ colors, ticks }: ColorBar, area: Box): Shape[] {
  const { y, height } = area;
  const [x, stripe] = [area.x + area.width + BAR.gap, height / colors.length];
  return [
    ...colors.map((color, k) =>
      rectangle(
        { x, y: y + height - (k + 1) * stripe, width: BAR.width, height: stripe },
        { fill: color, stroke: color, width: SEAM },
      ),
    ),
    rectangle({ x, y, width: BAR.width, height }, { stroke: INK, width: 0.5 }),
    ...ticks.map((tick) =>
      text(richLabelOf(tick), [x + BAR.width + 2, y + (1 - tick.value) * height + 2.5], {
        size: FONT_SIZE.tick,
      }),
    ),
  ];
}

/** The title, the axes' labels and the colour bar of a frame that `fit` was given `size` for. */
export function surroundsOf(
  spec: FrameSpec,
  area: Box,
  size: Size,
  { margins }: Fitting,
  face: Typeface,
): Shape[] {
  const labels = labelsOf(spec, size, face);
  const [centre, middle] = [area.x + area.width / 2, area.y + area.height / 2];
  return [
    ...labels.title.across(centre, area.y - 2.5 - labels.title.depth),
    ...labels.x.across(centre, area.y + area.height + margins.bottom - labels.x.depth),
    ...labels.y.up(area.x - margins.left, middle),
    ...(spec.bar ? barShapes(spec.bar, area) : []),
    ...labels.bar.up(area.x + area.width + margins.right - labels.bar.depth - 1, middle),
  ];
}
