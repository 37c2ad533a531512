import { FIGURE_WIDTHS, type FigureWidth, type FontName } from '../../../src-shared/figures/edits.ts';
import { COLOR_BAR } from '../../../src-shared/theory/map-colors.ts';
import { plotOf, type MapPlot, type Spot } from '../../../src-shared/theory/map-plot.ts';
import type { StabilityMap } from '../../../src-shared/theory/stability-map.ts';
import { axesOf } from './axes.ts';
import { typeface, type Typeface } from './font.ts';
import { fit, inside, SEAM, surroundsOf } from './frame.ts';
import { legendBlock, legendShapes } from './legend.ts';
import {
  clip,
  LINE_WIDTH,
  polygons,
  rectangle,
  stroke,
  type Box,
  type Drawing,
  type Point,
  type Shape,
} from './shapes.ts';

/** About what the title and the x axis take of a map's height. */
const LABEL_ROOM = 40;

function mapShapes(
  { title, quantity, richQuantity }: StabilityMap,
  plot: MapPlot,
  box: Box,
  face: Typeface,
): Shape[] {
  const unit = { scale: 'linear', min: 0, max: 1 } as const;
  const spec = {
    title,
    x: { ...plot.x, ...unit },
    y: { ...plot.y, ...unit },
    bar: { ...COLOR_BAR, label: quantity, richLabel: richQuantity },
  };
  const size = { width: box.width, height: box.height - LABEL_ROOM / 2 };
  const fitting = fit(spec, size, face);
  const area = inside(box, fitting.margins);
  const { at, axes } = axesOf(spec, area, fitting);
  const place = (lines: Spot[][]): Point[][] => lines.map((spots) => spots.map(at));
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
  return [clip(area, content), ...axes, ...surroundsOf(spec, area, size, fitting, face)];
}

/** By default one map fills a column, and several go across the page, two to a row. */
export function drawMaps(
  maps: StabilityMap[],
  {
    size = maps.length > 1 ? 'page' : 'column',
    spread,
    font,
  }: { size?: FigureWidth; spread?: boolean; font?: FontName } = {},
): Drawing {
  const face = typeface(font);
  const columns = size === 'page' ? Math.min(2, maps.length) : 1;
  const width = FIGURE_WIDTHS[size];
  const height = 75 + 0.49 * (width / columns);
  const plots = maps.map((map) => plotOf(map, spread));
  const shapes = maps.flatMap((map, k) =>
    mapShapes(
      map,
      plots[k],
      {
        x: ((k % columns) * width) / columns,
        y: Math.floor(k / columns) * height,
        width: width / columns,
        height,
      },
      face,
    ),
  );
  const entries = new Map(plots.flatMap(({ lines }) => lines.map((line) => [line.label, line] as const)));
  const top = Math.ceil(maps.length / columns) * height + 3;
  const legend = legendBlock([...entries.values()], width - 6, face);
  return {
    title: maps.map(({ title }) => title).join('; '),
    description: [...new Set(maps.flatMap(({ caption, caveat }) => [caption, caveat ?? []].flat()))].join(
      ' ',
    ),
    width,
    height: top + legend.height + 3,
    font: face.name,
    shapes: [...shapes, ...legendShapes(legend, [(width - legend.width) / 2, top], face)],
  };
}
