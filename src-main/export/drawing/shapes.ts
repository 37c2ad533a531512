import type { FontName } from '../../../src-shared/figures/edits.ts';
import { corners, SYMBOLS, type Point, type SymbolName } from '../../../src-shared/figures/marks.ts';
import { plainText, type RichText } from '../../../src-shared/text/rich-text.ts';

/* What a page is drawn from, for SVG and PDF alike. Lengths are in points, and y runs downwards. */

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Paint {
  fill?: string;
  stroke?: string;
  /** Of the stroke. */
  width?: number;
  /** Lengths of dash and gap, in usual line widths. */
  dash?: number[];
  opacity?: number;
}

/** Polylines, or polygons when closed. */
export interface Path extends Paint {
  kind: 'path';
  lines: Point[][];
  isClosed?: boolean;
}

/** One line of text. `at` is on its baseline. */
export interface Text {
  kind: 'text';
  text: string;
  /** The same text with its formulas, for LaTeX. */
  rich: RichText;
  at: Point;
  size: number;
  anchor: 'start' | 'middle' | 'end';
  fill: string;
  /** In degrees. At 90 it reads upwards, as the label of a y axis does. */
  angle?: number;
  /** By default the drawing's. */
  font?: FontName;
}

export interface Clip {
  kind: 'clip';
  box: Box;
  shapes: Shape[];
}

export type Shape = Path | Text | Clip;

export interface Drawing {
  title: string;
  description: string;
  width: number;
  height: number;
  font: FontName;
  shapes: Shape[];
}

export const INK = '#1a1a1a';
export const FONT_SIZE = { tick: 7.5, label: 8.5, title: 9, heading: 10 };
/** In ems: the size of subscripts and superscripts, and how far they are raised. */
export const SCRIPT = { size: 0.72, sub: -0.17, sup: 0.37 };
/** An outline in a patch's own colour hides the seams that anti-aliasing leaves between neighbours. */
export const SEAM = 0.3;

export function stroke(lines: Point[][], paint: Paint = {}): Path {
  return { kind: 'path', lines, stroke: INK, width: 0.5, ...paint };
}

export function polygons(lines: Point[][], paint: Paint): Path {
  return { kind: 'path', lines, isClosed: true, ...paint };
}

export function rectangle({ x, y, width, height }: Box, paint: Paint): Path {
  return polygons([corners(x, y, x + width, y + height)], paint);
}

export function symbolShape(symbol: SymbolName, [x, y]: Point, color: string): Path {
  const { lines, isClosed, width } = SYMBOLS[symbol];
  const placed = lines.map((points) => points.map(([across, down]): Point => [x + across, y + down]));
  return { kind: 'path', lines: placed, isClosed, ...(width ? { stroke: color, width } : { fill: color }) };
}

export const oneLine = (content: string): string =>
  content.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ').normalize();

export function text(rich: RichText, at: Point, style: Partial<Text> = {}): Text {
  const line = oneLine(plainText(rich));
  return { kind: 'text', text: line, rich, at, size: FONT_SIZE.label, anchor: 'start', fill: INK, ...style };
}
