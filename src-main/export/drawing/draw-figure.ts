import type { FigureWidth } from '../../../src-shared/figures/exports.ts';
import type { Curve, Figure, Panel } from '../../../src-shared/figures/figure.ts';
import { bandOpacity } from '../../../src-shared/figures/palette.ts';
import { frameOf, marginsOf, type Frame } from './frame.ts';
import { bandOutlines, stretchesOf } from './geometry.ts';
import { legendOf, LINE_WIDTH } from './legend.ts';
import { GUTTER, printLayout, STYLE } from './print-layout.ts';
import { clip, cross, polygons, stroke, type Drawing, type Paint, type Point, type Shape } from './shapes.ts';

const PADDING = 3;

function panelShapes(panel: Panel, { area, at, grid, axes }: Frame): Shape[] {
  const place = (lines: Point[][]): Point[][] => lines.map((points) => points.map(([x, y]) => at(x, y)));
  const line = (data: Pick<Curve, 'x' | 'y'>, { color }: Curve, paint: Paint): Shape =>
    stroke(place(stretchesOf(panel, data)), { stroke: color.light, ...paint });
  const behind = panel.curves.flatMap((curve) => [
    ...(curve.band
      ? [
          polygons(place(bandOutlines(panel, curve)), {
            fill: curve.color.light,
            opacity: bandOpacity(panel.curves.length),
          }),
        ]
      : []),
    ...(curve.seeds ?? []).map((seed) =>
      line(seed, curve, { width: STYLE.seedWidth, opacity: STYLE.seedOpacity }),
    ),
    ...(curve.guarantee ? [line(curve.guarantee, curve, { width: STYLE.guaranteeWidth })] : []),
  ]);
  const centres = panel.curves.map((curve) => line(curve, curve, { width: LINE_WIDTH, dash: curve.dash }));
  const marks = panel.curves.flatMap(({ divergences, color }) =>
    divergences.map(({ x, y }) => cross(at(x, y), color.light)),
  );
  return [...grid, clip(area, [...behind, ...centres]), ...axes, ...marks];
}

/** A figure as it goes in a paper. Its title and caption are left to the paper, and only describe the file. */
export function drawFigure(figure: Figure, size?: FigureWidth): Drawing {
  const { panels, width, columns, cell, legends } = printLayout(figure, size);
  const margins = marginsOf(panels, { x: 0, y: 0, ...cell });
  const layers: Shape[][] = [];
  let y = 0;
  const addLegend = (index: number, x: number, top: number, room: number): number => {
    const legend = legendOf(legends[index], { x: x + PADDING, y: top + PADDING, width: room - 2 * PADDING });
    layers.push(legend.shapes);
    return top + legend.height + 2 * PADDING;
  };
  for (let first = 0; first < panels.length; first += columns) {
    const bottoms = panels.slice(first, first + columns).map((panel, column) => {
      const box = { x: column * (cell.width + GUTTER), y, ...cell };
      layers.push(panelShapes(panel, frameOf(panel, box, margins)));
      return legends.length > 1
        ? addLegend(first + column, box.x, y + cell.height, cell.width)
        : y + cell.height;
    });
    y = Math.max(...bottoms);
  }
  const height = legends.length === 1 ? addLegend(0, 0, y, width) : y;
  return { title: figure.title, description: figure.caption, width, height, shapes: layers.flat() };
}
