import { richLabelOf, type LegendEntry } from '../../../src-shared/figures/figure.ts';
import { LINE_WIDTH, segment, type Point } from '../../../src-shared/figures/marks.ts';
import type { RichText } from '../../../src-shared/text/rich-text.ts';
import type { Typeface } from './font.ts';
import { FONT_SIZE, stroke, symbolShape, text, type Shape } from './shapes.ts';

/** An entry as it is printed. */
export interface Key extends Pick<LegendEntry, 'label' | 'richLabel' | 'dash' | 'weight' | 'symbol'> {
  color: string;
}

/** Entries in columns, which read across. */
export interface LegendBlock {
  keys: Key[];
  /** The columns' widths. */
  columns: number[];
  width: number;
  height: number;
}

export const LEGEND_ROW = FONT_SIZE.tick * 1.4;

const SIZE = FONT_SIZE.tick;
const GUTTER = 9;

/** Symbols need less room than a line, whose dash must show. */
const sampleOf = (keys: Key[]): number => (keys.every(({ symbol }) => symbol) ? 9 : 21);
const indentOf = (keys: Key[]): number => sampleOf(keys) + 3.5;

function rowsOf(
  { keys, columns }: Omit<LegendBlock, 'width' | 'height'>,
  face: Typeface,
): { key: Key; lines: RichText[] }[][] {
  const indent = indentOf(keys);
  const cells = keys.map((key, index) => ({
    key,
    lines: face.wrap(richLabelOf(key), SIZE, columns[index % columns.length] - indent),
  }));
  return Array.from({ length: Math.ceil(keys.length / columns.length) }, (_, row) =>
    cells.slice(row * columns.length, (row + 1) * columns.length),
  );
}

const depthOf = (row: { lines: RichText[] }[]): number =>
  LEGEND_ROW * Math.max(1, ...row.map(({ lines }) => lines.length));

/** In the fewest rows that fit the room, but no fewer than `fewestRows`. */
export function legendBlock(keys: Key[], room: number, face: Typeface, fewestRows = 1): LegendBlock {
  const indent = indentOf(keys);
  const widths = keys.map((key) => Math.min(room, indent + face.width(richLabelOf(key), SIZE)));
  for (let rows = Math.max(1, fewestRows); ; rows++) {
    const count = Math.max(1, Math.ceil(keys.length / rows));
    const columns = Array<number>(count).fill(0);
    widths.forEach((width, index) => (columns[index % count] = Math.max(columns[index % count], width)));
    const width = columns.reduce((sum, one) => sum + one + GUTTER, -GUTTER);
    if (count > 1 && width > room) continue;
    return {
      keys,
      columns,
      width,
      height: rowsOf({ keys, columns }, face).reduce((sum, row) => sum + depthOf(row), 0),
    };
  }
}

/** Draws a legend with its top left corner at the given point. */
export function legendShapes(block: LegendBlock, [left, top]: Point, face: Typeface): Shape[] {
  const [sample, indent] = [sampleOf(block.keys), indentOf(block.keys)];
  const shapes: Shape[] = [];
  let middle = top + LEGEND_ROW / 2;
  for (const row of rowsOf(block, face)) {
    let x = left;
    for (const [column, { key, lines }] of row.entries()) {
      const { symbol, color, dash, weight } = key;
      shapes.push(
        symbol
          ? symbolShape(symbol, [x + sample / 2, middle], color)
          : stroke([segment(x, middle, x + sample, middle)], {
              stroke: color,
              width: weight * LINE_WIDTH,
              dash,
            }),
        ...lines.map((line, index) =>
          text(line, [x + indent, middle + 0.36 * SIZE + index * LEGEND_ROW], { size: SIZE }),
        ),
      );
      x += block.columns[column] + GUTTER;
    }
    middle += depthOf(row);
  }
  return shapes;
}
