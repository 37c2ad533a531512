import { FIGURE_WIDTHS, type FigureWidth, type FontName } from '../../src-shared/figures/edits.ts';
import { COLOR_BAR } from '../../src-shared/theory/map-colors.ts';
import { plotOf } from '../../src-shared/theory/map-plot.ts';
import type { StabilityMap } from '../../src-shared/theory/stability-map.ts';
import { typeface } from './drawing/font.ts';
import { legendBlock } from './drawing/legend.ts';
import { LINE_WIDTH, rounded, type Point } from './drawing/shapes.ts';
import {
  axis,
  axisOptions,
  colorName,
  legendLines,
  lineStyle,
  pgfplotsDocument,
  picture,
  plots,
  titleOption,
} from './tikz.ts';

const UNIT = { scale: 'linear', min: 0, max: 1 } as const;
/** For the labels on the left, and the colour bar with its own. */
const MARGINS = 88;
/** TeX's fonts are a little wider than the one that the layout is measured in. */
const LEGEND_SHARE = 0.92;

/** The outline hides the seams that anti-aliasing leaves between neighbours. */
function patch(color: string, ...corners: [Point, Point]): string {
  const [from, to] = corners.map((corner) => corner.map((share) => share.toFixed(4)));
  return `\\filldraw[${colorName(color)}, line width=0.3pt] (${from}) rectangle (${to});`;
}

function colorBar(quantity: string, left: number, height: number): string {
  const { colors, ticks } = COLOR_BAR;
  const options = [
    `at={(${left}pt,0pt)}, width=6pt, height=${height}pt, grid=none, axis on top, xtick=\\empty, xmin=0, xmax=1, ytick pos=right, yticklabel pos=right`,
    ...axisOptions('y', { ...UNIT, label: quantity }, ticks),
  ];
  const stripes = colors.map((color, k) =>
    patch(color, [0, k / colors.length], [1, (k + 1) / colors.length]),
  );
  return axis(options, stripes);
}

/** Both axes run from 0 to 1, as in the map's own layout, and carry the true values as their tick labels. */
function mapPictures(map: StabilityMap, size: FigureWidth): string {
  const { x, y, fills, lines } = plotOf(map);
  const width = FIGURE_WIDTHS[size] - MARGINS;
  const height = rounded(40 + 0.7 * width);
  const { columns } = legendBlock(lines, LEGEND_SHARE * FIGURE_WIDTHS[size], typeface());
  const options = [
    `width=${width}pt, height=${height}pt, grid=none, axis on top`,
    titleOption(map.title, width),
    ...axisOptions('x', { ...UNIT, label: x.label }, x.ticks),
    ...axisOptions('y', { ...UNIT, label: y.label }, y.ticks),
    `legend columns=${columns.length}, legend style={at={(0.5,0)}, xshift=6pt, yshift=-26pt, anchor=north}`,
  ];
  const content = [
    ...fills.flatMap(({ color, outlines }) =>
      outlines.map((corners) => patch(color, corners[0], corners[2])),
    ),
    ...lines.flatMap((line) => plots('white, line width=2pt, opacity=0.7', line.lines)),
    ...lines.flatMap((line) => plots(lineStyle(line.color, LINE_WIDTH, line.dash), line.lines)),
    ...legendLines(lines),
  ];
  return picture(axis(options, content), colorBar(map.quantity, width + 5, height));
}

/** Several maps go one above the other. */
export function mapsToPgfplots(maps: StabilityMap[], size: FigureWidth = 'column', font?: FontName): string {
  const rows = maps.map((map) => mapPictures(map, size)).join('\n\\\\\n');
  return pgfplotsDocument(maps[0].caption, `\\begin{tabular}{@{}l@{}}\n${rows}\n\\end{tabular}%`, font);
}
