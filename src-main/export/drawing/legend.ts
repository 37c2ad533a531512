import { textWidth, wrap } from './font.ts';
import { cross, FONT_SIZE, segment, stroke, text, type Box, type Shape } from './shapes.ts';

export interface LegendEntry {
  label: string;
  color: string;
  /** A line with this dash; without it, a cross. */
  dash?: number[];
  width?: number;
}

export const LINE_WIDTH = 1.1;

const SIZE = FONT_SIZE.tick;
const ROW = SIZE * 1.4;
const SAMPLE = 21;
const INDENT = SAMPLE + 4;
const GUTTER = 10;

function entryShapes(
  { color, dash, width = LINE_WIDTH }: LegendEntry,
  lines: string[],
  x: number,
  y: number,
): Shape[] {
  const middle = y + ROW / 2;
  return [
    dash
      ? stroke([segment(x, middle, x + SAMPLE, middle)], { stroke: color, width, dash })
      : cross([x + SAMPLE / 2, middle], color),
    ...lines.map((line, index) =>
      text(line, [x + INDENT, middle + 0.36 * SIZE + index * ROW], { size: SIZE }),
    ),
  ];
}

/** Deals entries into the most columns that fit, reading downwards, and gives each column's width. */
export function legendColumns(
  entries: LegendEntry[],
  width: number,
): { entries: LegendEntry[]; width: number }[] {
  const widths = entries.map(({ label }) => Math.min(width, INDENT + textWidth(label, SIZE)));
  for (let rows = 1; ; rows++) {
    const columns = Array.from({ length: Math.ceil(entries.length / rows) }, (_, column) => ({
      entries: entries.slice(column * rows, (column + 1) * rows),
      width: Math.max(...widths.slice(column * rows, (column + 1) * rows)),
    }));
    if (columns.length < 2 || spanOf(columns) <= width) return columns;
  }
}

function spanOf(columns: { width: number }[]): number {
  return columns.reduce((sum, { width }) => sum + width + GUTTER, -GUTTER);
}

/** A legend centred in the given width, from `y` down. */
export function legendOf(
  entries: LegendEntry[],
  room: Omit<Box, 'height'>,
): { shapes: Shape[]; height: number } {
  const columns = legendColumns(entries, room.width);
  const shapes: Shape[] = [];
  let x = room.x + (room.width - spanOf(columns)) / 2;
  let height = 0;
  for (const column of columns) {
    let depth = 0;
    for (const entry of column.entries) {
      const lines = wrap(entry.label, SIZE, column.width - INDENT);
      shapes.push(...entryShapes(entry, lines, x, room.y + depth));
      depth += ROW * lines.length;
    }
    height = Math.max(height, depth);
    x += column.width + GUTTER;
  }
  return { shapes, height };
}
