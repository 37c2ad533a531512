import { FIGURE_WIDTHS, type FigureWidth, type LegendPlace } from '../../../src-shared/figures/edits.ts';
import type { Panel, Picture } from '../../../src-shared/figures/figure.ts';
import { heatMapMarks } from '../../../src-shared/figures/heat-map.ts';
import { curveMarks, type Mark, type Point } from '../../../src-shared/figures/marks.ts';
import { typedText } from '../../../src-shared/text/typed-text.ts';
import { clipped } from './clip.ts';
import { typeface, type Typeface } from './font.ts';
import { block } from './frame.ts';
import { legendBlock, LEGEND_ROW, type Key, type LegendBlock } from './legend.ts';
import { panelGrid, type PanelGrid, type PlacedPanel } from './panel-grid.ts';
import { FONT_SIZE, type Box } from './shapes.ts';

export interface PlacedLegend extends LegendBlock {
  /** Its top left corner. */
  at: Point;
  /** The side that stays put if another font makes it wider. */
  align: 'left' | 'centre' | 'right';
  /** Whether it lies on a panel, and needs a backing. */
  isInside: boolean;
}

/** How a figure goes on paper, whichever program draws it. Its panels have no hidden curves. */
export interface PrintLayout extends PanelGrid {
  width: number;
  face: Typeface;
  legends: PlacedLegend[];
}

const POINTS_PER_MM = 72 / 25.4;
const MOST_IN_A_COLUMN = 12;
const PADDING = 3;
/** The largest share of the figure's width that a legend at its side may take. */
const SIDE_SHARE = 0.4;

/** A panel's marks, cut off at its axes, with places as shares of the axes. */
export function marksOf({ panel, area }: PlacedPanel, face: Typeface): Mark[] {
  const marks = [
    ...heatMapMarks(panel, area, (text) => face.width(text, 1)),
    ...curveMarks(panel, { theme: 'light', reach: Infinity }),
  ];
  return clipped(marks, panel);
}

function shownPanels({ panels }: Picture): Panel[] {
  const all = panels.map((panel) => ({ ...panel, curves: panel.curves.filter(({ hidden }) => !hidden) }));
  const filled = all.filter(({ curves, landscape }) => curves.length || landscape);
  return filled.length ? filled : all.slice(0, 1);
}

function keysOf({ legend, edits }: Picture): Key[][] {
  const groups = (edits.legend === 'none' ? [] : legend).map((entries) =>
    entries.filter(({ hidden }) => !hidden).map((entry) => ({ ...entry, color: entry.color.light })),
  );
  return groups.filter((keys) => keys.length);
}

/** Heat maps get fewer columns, as their cells need the width. */
function columnsFor(panels: Panel[], size: FigureWidth): number {
  const isWide = panels.some(({ landscape }) => landscape);
  if (size === 'column') return panels.length > 2 && !isWide ? 2 : 1;
  if (isWide || panels.length === 4) return 2;
  return panels.length > 9 || panels.length === 7 || panels.length === 8 ? 4 : 3;
}

/** Places the legend's groups one under the other, from `top` down. Short groups share a line. */
function stacked(groups: Key[][], width: number, top: number, face: Typeface): PlacedLegend[] {
  const blocks = groups.map((keys) => legendBlock(keys, width - 4 * PADDING, face));
  const lines: LegendBlock[][] = [];
  const spanOf = (line: LegendBlock[]): number => line.reduce((sum, one) => sum + one.width + 24, -24);
  for (const one of blocks) {
    const line = lines.at(-1);
    if (line && spanOf([...line, one]) < 0.9 * width) line.push(one);
    else lines.push([one]);
  }
  let y = top + PADDING;
  return lines.flatMap((line) => {
    const placed = line.map((one, index): PlacedLegend => {
      const x = (width - spanOf(line)) / 2 + spanOf(line.slice(0, index)) + 24;
      return { ...one, at: [x, y], align: 'centre', isInside: false };
    });
    y += Math.max(...line.map(({ height }) => height)) + 1.5;
    return placed;
  });
}

function inCorner(keys: Key[], place: LegendPlace, area: Box, face: Typeface): PlacedLegend {
  const inset = 2 * PADDING;
  const rows = Math.min(keys.length, Math.floor((area.height - 2 * inset) / LEGEND_ROW));
  const one = legendBlock(keys, Math.max(60, area.width - 2 * inset), face, rows);
  const align = place.endsWith('left') ? 'left' : 'right';
  const x = align === 'left' ? area.x + inset : area.x + area.width - inset - one.width;
  const y = place.startsWith('top') ? area.y + inset : area.y + area.height - inset - one.height;
  return { ...one, at: [x, Math.max(area.y, y)], align, isInside: true };
}

const footOf = (legends: PlacedLegend[], least: number): number =>
  Math.max(least, ...legends.map(({ at, height }) => at[1] + height + PADDING));

/** A title is printed only if the user gave one. */
export function printLayout(picture: Picture, asked?: FigureWidth): PrintLayout {
  const { edits } = picture;
  const { legend: place = 'below' } = edits;
  const [face, panels, groups] = [typeface(edits.font), shownPanels(picture), keysOf(picture)];
  const isCrowded =
    panels.length > 1 || panels[0].curves.filter(({ form }) => !form).length > MOST_IN_A_COLUMN;
  const size = asked ?? edits.width ?? (isCrowded ? 'page' : 'column');
  const width = FIGURE_WIDTHS[size];
  const columns = Math.min(panels.length, edits.columns ?? columnsFor(panels, size));

  const title = block(typedText(edits.title ?? ''), FONT_SIZE.heading, width - 2 * PADDING, face);
  const keys = groups.flat();
  const above = place === 'above' ? stacked(groups, width, title.depth, face) : [];
  const side =
    place === 'right' && keys.length ? legendBlock(keys, SIDE_SHARE * width, face, keys.length) : null;
  const belowFrom = (top: number): PlacedLegend[] =>
    place === 'below' ? stacked(groups, width, top, face) : [];
  const [top, foot] = [footOf(above, title.depth), footOf(belowFrom(0), 1)];

  const room = {
    ...{ x: 1, y: top, width: width - 1 - (side ? side.width + 2 * PADDING : 0) },
    height: edits.height && edits.height * POINTS_PER_MM - top - foot,
  };
  const grid = panelGrid(panels, columns, room, face);
  const { area } = grid.panels.find(({ panel }) => !panel.x.categories) ?? grid.panels[0];
  const legends = [...above, ...belowFrom(top + grid.height)];
  if (side)
    legends.push({
      ...side,
      at: [width - side.width - PADDING, grid.panels[0].area.y],
      align: 'left',
      isInside: false,
    });
  if (place.includes('-') && keys.length) legends.push(inCorner(keys, place, area, face));
  return {
    ...{ width, face, legends, panels: grid.panels },
    height: footOf(legends, top + grid.height + foot),
    surrounds: [...title.across(width / 2, 1), ...grid.surrounds],
  };
}
