import type { FontName } from '../../../src-shared/figures/edits.ts';
import type { LegendEntry } from '../../../src-shared/figures/figure.ts';
import { plainText, type RichText } from '../../../src-shared/text/rich-text.ts';

/* What a page is drawn from, for SVG and PDF alike. Lengths are in points, and y runs downwards. */

export type Point = [x: number, y: number];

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
export const LINE_WIDTH = 1.1;

export function stroke(lines: Point[][], paint: Paint = {}): Path {
  return { kind: 'path', lines, stroke: INK, width: 0.5, ...paint };
}

export function polygons(lines: Point[][], paint: Paint): Path {
  return { kind: 'path', lines, isClosed: true, ...paint };
}

export function rectangle({ x, y, width, height }: Box, paint: Paint): Path {
  const [right, bottom] = [x + width, y + height];
  // prettier-ignore
  return polygons([[[x, y], [right, y], [right, bottom], [x, bottom]]], paint);
}

export function segment(x1: number, y1: number, x2: number, y2: number): Point[] {
  return [
    [x1, y1],
    [x2, y2],
  ];
}

export function symbolShape(symbol: NonNullable<LegendEntry['symbol']>, [x, y]: Point, color: string): Path {
  const around = (corners: number, radius: number): Point[] =>
    Array.from({ length: corners }, (_, corner) => {
      const angle = (2 * Math.PI * corner) / corners;
      return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
    });
  const box = { x: x - 4.5, y: y - 2.75, width: 9, height: 5.5 };
  if (symbol === 'dot') return polygons([around(24, 2.1)], { fill: color });
  if (symbol === 'arrow') return polygons([around(3, 3.2)], { fill: color });
  if (symbol === 'patch') return rectangle(box, { fill: color });
  if (symbol === 'frame') return rectangle(box, { stroke: color, width: 0.7 });
  const arm = 2.3;
  const lines = [segment(x - arm, y - arm, x + arm, y + arm), segment(x - arm, y + arm, x + arm, y - arm)];
  return stroke(lines, { stroke: color, width: LINE_WIDTH });
}

export const oneLine = (content: string): string =>
  content.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ').normalize();

export function text(rich: RichText, at: Point, style: Partial<Text> = {}): Text {
  const line = oneLine(plainText(rich));
  return { kind: 'text', text: line, rich, at, size: FONT_SIZE.label, anchor: 'start', fill: INK, ...style };
}

export function clip(box: Box, shapes: Shape[]): Clip {
  return { kind: 'clip', box, shapes };
}

export function rounded(length: number): number {
  return Math.round(length * 100) / 100;
}

/** A path in SVG's notation, which the PDF writer reads too. */
export function pathData({ lines, isClosed }: Path): string {
  return lines
    .filter((points) => points.length)
    .map(
      (points) => `M${points.map((point) => point.map(rounded).join(' ')).join('L')}${isClosed ? 'Z' : ''}`,
    )
    .join('');
}
