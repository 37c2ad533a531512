import type { FigureWidth } from '../../../src-shared/figures/edits.ts';
import { richLabelOf, type Picture } from '../../../src-shared/figures/figure.ts';
import { segment, type Mark, type Point } from '../../../src-shared/figures/marks.ts';
import { shareAlong } from '../../../src-shared/figures/ticks.ts';
import { GAP } from './frame.ts';
import { legendShapes } from './legend.ts';
import type { PlacedPanel } from './panel-grid.ts';
import { marksOf, printLayout, type PlacedLegend } from './print-layout.ts';
import type { Typeface } from './font.ts';
import {
  FONT_SIZE,
  INK,
  polygons,
  rectangle,
  SEAM,
  stroke,
  symbolShape,
  text,
  type Drawing,
  type Shape,
} from './shapes.ts';

/** The point is given in shares of the axes. */
function onPage({ area }: PlacedPanel, [x, y]: Point): Point {
  return [area.x + area.width * x, area.y + area.height * (1 - y)];
}

/** The grid goes behind a panel's marks, and the frame with its ticks in front of them. */
function axesOf(placed: PlacedPanel): Record<'grid' | 'frame', Shape[]> {
  const {
    panel,
    area,
    fitting: { across, up, slant },
  } = placed;
  const [left, right, top, bottom] = [area.x, area.x + area.width, area.y, area.y + area.height];
  const size = FONT_SIZE.tick;
  const [rules, ticks, labels]: [Point[][], Point[][], Shape[]] = [[], [], []];
  for (const tick of across) {
    const [label, [x]] = [
      tick.label && richLabelOf(tick),
      onPage(placed, [shareAlong(panel.x, tick.value), 0]),
    ];
    ticks.push(segment(x, bottom, x, bottom - (label ? 3 : 1.5)));
    if (!label) continue;
    rules.push(segment(x, top, x, bottom));
    labels.push(
      slant
        ? text(label, [x + 0.5 * size, bottom + size], { anchor: 'end', size, angle: slant })
        : text(label, [x, bottom + GAP + 0.9 * size], { anchor: 'middle', size }),
    );
  }
  for (const tick of up) {
    const [label, [, y]] = [
      tick.label && richLabelOf(tick),
      onPage(placed, [0, shareAlong(panel.y, tick.value)]),
    ];
    ticks.push(segment(left, y, left + (label ? 3 : 1.5), y));
    if (!label) continue;
    rules.push(segment(left, y, right, y));
    labels.push(text(label, [left - GAP, y + 0.36 * size], { anchor: 'end', size }));
  }
  return {
    grid: panel.landscape ? [] : [stroke(rules, { stroke: '#e2e2e2', width: 0.4 })],
    frame: [
      rectangle(area, { stroke: INK, width: 0.5 }),
      ...(panel.y.categories ? [] : [stroke(ticks)]),
      ...labels,
    ],
  };
}

function shapeOf(mark: Mark, placed: PlacedPanel): Shape {
  const { color, opacity } = mark;
  const place = (lines: Point[][]): Point[][] =>
    lines.map((points) => points.map((point) => onPage(placed, point)));
  if (mark.kind === 'line')
    return stroke(place(mark.lines), { stroke: color, width: mark.width, dash: mark.dash, opacity });
  if (mark.kind === 'area')
    return polygons(place(mark.outlines), {
      fill: color,
      opacity,
      ...(mark.isTile && { stroke: color, width: SEAM }),
    });
  const [x, y] = onPage(placed, mark.at);
  if (mark.kind === 'symbol') return symbolShape(mark.symbol, [x, y], color);
  return text(mark.text, [x, y + 0.36 * mark.size], { size: mark.size, fill: color, anchor: 'middle' });
}

/** Symbols may sit on the frame, so they are not clipped. */
function panelShapes(placed: PlacedPanel, face: Typeface): Shape[] {
  const [{ grid, frame }, marks] = [axesOf(placed), marksOf(placed, face)];
  const shapes = (areSymbols: boolean): Shape[] =>
    marks.filter(({ kind }) => (kind === 'symbol') === areSymbols).map((mark) => shapeOf(mark, placed));
  return [...grid, { kind: 'clip', box: placed.area, shapes: shapes(false) }, ...frame, ...shapes(true)];
}

function backingOf({ at: [x, y], width, height, isInside }: PlacedLegend): Shape[] {
  const box = { x: x - 3, y: y - 1.5, width: width + 6, height: height + 3 };
  return isInside ? [rectangle(box, { fill: '#ffffff', stroke: '#c8c8c8', width: 0.4, opacity: 0.9 })] : [];
}

/** Splits each text into texts that have one baseline and one font. */
function inRuns(shape: Shape, face: Typeface): Shape[] {
  if (shape.kind === 'clip')
    return [{ ...shape, shapes: shape.shapes.flatMap((inner) => inRuns(inner, face)) }];
  if (shape.kind === 'path') return [shape];
  const runs = face.runsOf(shape.rich);
  if (runs.every(({ text: whole, scale, font }) => whole === shape.text && scale === 1 && font === face.name))
    return [shape];
  const { at, size, fill, angle } = shape;
  const radians = ((angle ?? 0) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  let along = face.startOf(shape);
  return runs.map((run) => {
    const [right, rise] = [along + run.shift[0] * size, run.shift[1] * size];
    const place: Point = [at[0] + right * cos - rise * sin, at[1] - right * sin - rise * cos];
    along += run.ems * size;
    return text(run.text, place, {
      size: run.scale * size,
      fill,
      angle,
      font: run.font,
    });
  });
}

/** A figure as it goes in a paper. Its caption is left to the paper, and only describes the file. */
export function drawFigure(picture: Picture, size?: FigureWidth): Drawing {
  const { panels, surrounds, legends, width, height, face } = printLayout(picture, size);
  const shapes = [
    ...panels.flatMap((panel) => panelShapes(panel, face)),
    ...surrounds,
    ...legends.flatMap((legend) => [...backingOf(legend), ...legendShapes(legend, legend.at, face)]),
  ].flatMap((shape) => inRuns(shape, face));
  return { title: picture.title, description: picture.caption, width, height, font: face.name, shapes };
}
