import { isSameSeries, type SeriesRef } from './comparison.ts';
import type { Cell, HeatMap, LegendEntry, Panel } from './figure.ts';
import { corners, LINE_WIDTH, type Mark, type Point, type Size } from './marks.ts';
import { NEUTRAL, NO_COST } from './signs.ts';

/* The cells and lines of a θ × step heat map: a landscape of costs, or a stability map. */

const CELL_TEXT = { largest: 7.5, smallest: 5 };

export function cellOf({ cells }: HeatMap, ref?: SeriesRef): Cell | undefined {
  return ref && cells.find((cell) => isSameSeries(cell.ref, ref));
}

type CellSign = Pick<LegendEntry, 'label' | 'symbol'> & { isIn(cell: Cell): unknown };

/** Each symbol looks like what is written in its cells. */
const CELL_SIGNS: CellSign[] = [
  { label: 'best', symbol: 'frame', isIn: ({ isWinner }) => isWinner },
  { label: 'not reached', symbol: 'cap', isIn: ({ lack }) => lack === 'unreached' },
  { label: 'divergence', symbol: 'cross', isIn: ({ lack }) => lack === 'diverged' },
  {
    label: `${NO_COST.undecided} stopped too early to compare`,
    symbol: 'patch',
    isIn: ({ lack }) => lack === 'undecided',
  },
];

/** The legend's entries for the marks in these panels' cells. */
export function cellSignsOf(panels: Panel[]): LegendEntry[] {
  const cells = panels.flatMap(({ landscape }) => landscape?.cells ?? []);
  return CELL_SIGNS.filter(({ isIn }) => cells.some(isIn)).map(({ label, symbol }) => ({
    ...{ key: label, label, symbol, role: 'sign', dash: [], weight: 1, refs: [], hidden: false },
    color: symbol === 'patch' ? { light: NO_COST.fill, dark: '#2d333d' } : NEUTRAL,
  }));
}

/** A cell's sides, in the axes' coordinates. Without `edges`, cells are centred on whole numbers. */
export function sidesOf(
  { x, y }: Panel,
  { column, row }: Cell,
): [left: number, foot: number, right: number, top: number] {
  const edge = (edges: number[] | undefined, index: number): number => edges?.[index] ?? index - 0.5;
  return [edge(x.edges, column), edge(y.edges, row), edge(x.edges, column + 1), edge(y.edges, row + 1)];
}

/** One area for each colour. Neighbours in a column are joined, which keeps a map of thousands of cells small. */
export function tileMarks(panel: Panel, cells: Cell[]): Mark[] {
  const byColor = new Map<string, Point[][]>();
  let first = 0;
  cells.forEach((cell, index) => {
    const next = cells.at(index + 1);
    if (next?.fill === cell.fill && next.column === cell.column && next.row === cell.row + 1) return;
    const [[left, foot], [, , right, top]] = [sidesOf(panel, cells[first]), sidesOf(panel, cell)];
    byColor.set(cell.fill, [...(byColor.get(cell.fill) ?? []), corners(left, foot, right, top)]);
    first = index + 1;
  });
  return [...byColor].map(([color, outlines]) => ({ kind: 'area', color, outlines, isTile: true }));
}

/** Each line has a white halo, so that it shows on cells of any colour. */
export function overlayMarks(overlays: HeatMap['lines'] = []): Mark[] {
  return [
    ...overlays.map(({ lines }): Mark => ({
      kind: 'line',
      lines,
      color: '#ffffff',
      width: 2,
      opacity: 0.85,
    })),
    ...overlays.map(({ label: name, ...line }): Mark => ({ kind: 'line', ...line, name, width: LINE_WIDTH })),
  ];
}

/** A heat map on paper. The cells' texts are written if all of them fit; `emsOf` measures a text's width. */
export function heatMapMarks(panel: Panel, area: Size, emsOf: (text: string) => number): Mark[] {
  if (!panel.landscape) return [];
  const {
    x,
    y,
    landscape: { cells, lines },
  } = panel;
  const [width, height] = [area.width / (x.max - x.min), area.height / (y.max - y.min)];
  const outline = (cell: Cell, inset: number): Point[] => {
    const [left, foot, right, top] = sidesOf(panel, cell);
    return corners(left + inset / width, foot + inset / height, right - inset / width, top - inset / height);
  };
  const longest = cells.reduce((most, { text }) => (text.length > most.length ? text : most), '');
  const size = longest ? Math.min(CELL_TEXT.largest, height - 3, (width - 4) / emsOf(longest)) : 0;
  const isRoomy = size >= CELL_TEXT.smallest;
  const written = (cell: Cell): Mark[] => [
    { kind: 'area', color: cell.fill, outlines: [outline(cell, 0.3)] },
    { kind: 'note', color: cell.ink, text: cell.text, at: [cell.column, cell.row], size },
  ];
  const framed = (cell: Cell): Mark => {
    const ring = outline(cell, isRoomy ? 1.6 : 0.6);
    return { kind: 'line', color: cell.ink, width: 1, lines: [[...ring, ring[0], ring[1]]] };
  };
  return [
    ...(isRoomy ? cells.flatMap(written) : tileMarks(panel, cells)),
    ...cells.filter(({ isWinner }) => isWinner).map(framed),
    ...overlayMarks(lines),
  ];
}
