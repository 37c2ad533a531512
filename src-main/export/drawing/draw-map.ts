import { FIGURE_WIDTHS, type FigureWidth } from '../../../src-shared/figures/exports.ts';
import { COLOR_BAR } from '../../../src-shared/theory/map-colors.ts';
import { plotOf, type MapPlot, type Spot } from '../../../src-shared/theory/map-plot.ts';
import type { StabilityMap } from '../../../src-shared/theory/stability-map.ts';
import { frameOf } from './frame.ts';
import { legendOf, LINE_WIDTH } from './legend.ts';
import {
  clip,
  FONT_SIZE,
  INK,
  polygons,
  rectangle,
  stroke,
  text,
  type Box,
  type Drawing,
  type Point,
  type Shape,
} from './shapes.ts';

const BAR_ROOM = 47;
const BAR_WIDTH = 6;
/** An outline in a patch's own colour hides the seams that anti-aliasing leaves between neighbours. */
const SEAM = 0.3;

function colorBar(quantity: string, { x, y, height }: Box): Shape[] {
  const stripe = height / COLOR_BAR.colors.length;
  return [
    ...COLOR_BAR.colors.map((color, k) =>
      rectangle(
        { x, y: y + height - (k + 1) * stripe, width: BAR_WIDTH, height: stripe },
        { fill: color, stroke: color, width: SEAM },
      ),
    ),
    rectangle({ x, y, width: BAR_WIDTH, height }, { stroke: INK, width: 0.5 }),
    ...COLOR_BAR.ticks.map(({ value, label }) =>
      text(label, [x + BAR_WIDTH + 2, y + (1 - value) * height + 2.5], { size: FONT_SIZE.tick - 0.5 }),
    ),
    text(quantity, [x + BAR_ROOM - 5, y + height / 2], { anchor: 'middle', isTurned: true }),
  ];
}

function mapShapes({ title, quantity }: StabilityMap, plot: MapPlot, box: Box): Shape[] {
  const unit = { scale: 'linear', min: 0, max: 1 } as const;
  const { area, at, axes } = frameOf(
    { title, x: { ...plot.x, ...unit }, y: { ...plot.y, ...unit } },
    { ...box, width: box.width - BAR_ROOM },
  );
  const place = (lines: Spot[][]): Point[][] => lines.map((spots) => spots.map((spot) => at(...spot)));
  const content = [
    rectangle(area, { fill: '#c8c8c8' }),
    ...plot.fills.map(({ color, outlines }) =>
      polygons(place(outlines), { fill: color, stroke: color, width: SEAM }),
    ),
    ...plot.lines.map(({ lines }) => stroke(place(lines), { stroke: '#ffffff', width: 2, opacity: 0.85 })),
    ...plot.lines.map(({ lines, color, dash }) =>
      stroke(place(lines), { stroke: color, dash, width: LINE_WIDTH }),
    ),
  ];
  return [clip(area, content), ...axes, ...colorBar(quantity, { ...area, x: area.x + area.width + 5 })];
}

/** By default one map fills a column, and several go across the page, two to a row. */
export function drawMaps(
  maps: StabilityMap[],
  { size = maps.length > 1 ? 'page' : 'column', spread }: { size?: FigureWidth; spread?: boolean } = {},
): Drawing {
  const columns = size === 'page' ? Math.min(2, maps.length) : 1;
  const width = FIGURE_WIDTHS[size];
  const height = 75 + 0.49 * (width / columns);
  const plots = maps.map((map) => plotOf(map, spread));
  const shapes = maps.flatMap((map, k) =>
    mapShapes(map, plots[k], {
      x: ((k % columns) * width) / columns,
      y: Math.floor(k / columns) * height,
      width: width / columns,
      height,
    }),
  );
  const entries = new Map(plots.flatMap(({ lines }) => lines.map((line) => [line.label, line] as const)));
  const top = Math.ceil(maps.length / columns) * height + 3;
  const legend = legendOf([...entries.values()], { x: 3, y: top, width: width - 6 });
  return {
    title: maps.map(({ title }) => title).join('; '),
    description: [...new Set(maps.flatMap(({ caption, caveat }) => [caption, caveat ?? []].flat()))].join(
      ' ',
    ),
    width,
    height: top + legend.height + 3,
    shapes: [...shapes, ...legend.shapes],
  };
}
