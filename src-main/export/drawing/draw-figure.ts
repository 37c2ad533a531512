import type { FigureWidth } from '../../../src-shared/figures/edits.ts';
import type { Picture } from '../../../src-shared/figures/figure.ts';
import { axesOf, type Axes } from './axes.ts';
import type { Typeface } from './font.ts';
import { legendShapes } from './legend.ts';
import { marksOf, type Mark } from './marks.ts';
import type { PlacedPanel } from './panel-grid.ts';
import { printLayout, type PlacedLegend } from './print-layout.ts';
import {
  clip,
  polygons,
  rectangle,
  stroke,
  symbolShape,
  text,
  type Drawing,
  type Point,
  type Shape,
} from './shapes.ts';

function shapeOf(mark: Mark, at: Axes['at']): Shape {
  const place = (lines: Point[][]): Point[][] => lines.map((points) => points.map(at));
  if (mark.kind === 'symbol') return symbolShape(mark.symbol, at(mark.at), mark.color);
  if (mark.kind === 'area')
    return polygons(place(mark.outlines), { fill: mark.color, opacity: mark.opacity });
  if (mark.kind === 'line') {
    const { color, width, dash, opacity } = mark;
    return stroke(place(mark.lines), { stroke: color, width, dash, opacity });
  }
  const [[x, y], style] = [at(mark.at), { size: mark.size, fill: mark.color }];
  return mark.shift
    ? text(mark.text, [x + mark.shift[0], y + mark.shift[1]], style)
    : text(mark.text, [x, y + 0.36 * mark.size], { ...style, anchor: 'middle' });
}

/** Symbols may sit on the frame, so they are not clipped. */
function panelShapes({ panel, area, fitting }: PlacedPanel, face: Typeface): Shape[] {
  const { at, grid, axes } = axesOf(panel, area, fitting);
  const marks = marksOf(panel, area, face);
  const shapes = (areSymbols: boolean): Shape[] =>
    marks.filter(({ kind }) => (kind === 'symbol') === areSymbols).map((mark) => shapeOf(mark, at));
  return [...grid, clip(area, shapes(false)), ...axes, ...shapes(true)];
}

function backingOf({ at: [x, y], width, height, isInside }: PlacedLegend): Shape[] {
  const box = { x: x - 3, y: y - 1.5, width: width + 6, height: height + 3 };
  return isInside ? [rectangle(box, { fill: '#ffffff', stroke: '#c8c8c8', width: 0.4, opacity: 0.9 })] : [];
}

/** A figure as it goes in a paper. Its caption is left to the paper, and only describes the file. */
export function drawFigure(picture: Picture, size?: FigureWidth): Drawing {
  const { panels, surrounds, legends, width, height, face } = printLayout(picture, size);
  const shapes = [
    ...panels.flatMap((panel) => panelShapes(panel, face)),
    ...surrounds,
    ...legends.flatMap((legend) => [...backingOf(legend), ...legendShapes(legend, legend.at, face)]),
  ];
  return { title: picture.title, description: picture.caption, width, height, font: face.name, shapes };
}
