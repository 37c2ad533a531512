import { shareAlong } from '../../../src-shared/figures/ticks.ts';
import { GAP, type Fitting, type FrameSpec } from './frame.ts';
import {
  FONT_SIZE,
  INK,
  rectangle,
  segment,
  stroke,
  text,
  type Box,
  type Point,
  type Shape,
} from './shapes.ts';

/** A pair of axes on the page. Draw `grid`, then the data clipped to their area, then `axes`. */
export interface Axes {
  at(point: Point): Point;
  grid: Shape[];
  axes: Shape[];
}

export function axesOf(spec: Pick<FrameSpec, 'x' | 'y'>, area: Box, { across, up, slant }: Fitting): Axes {
  const [left, right, top, bottom] = [area.x, area.x + area.width, area.y, area.y + area.height];
  const xAt = (value: number): number => left + area.width * shareAlong(spec.x, value);
  const yAt = (value: number): number => bottom - area.height * shareAlong(spec.y, value);
  const size = FONT_SIZE.tick;
  const hasMarks = !spec.y.categories;

  const [rules, marks, labels]: [Point[][], Point[][], Shape[]] = [[], [], []];
  for (const { value, label } of across) {
    const x = xAt(value);
    marks.push(segment(x, bottom, x, bottom - (label ? 3 : 1.5)));
    if (!label) continue;
    rules.push(segment(x, top, x, bottom));
    labels.push(
      slant
        ? text(label, [x + 0.5 * size, bottom + size], { anchor: 'end', size, angle: slant })
        : text(label, [x, bottom + GAP + 0.9 * size], { anchor: 'middle', size }),
    );
  }
  for (const { value, label } of up) {
    const y = yAt(value);
    marks.push(segment(left, y, left + (label ? 3 : 1.5), y));
    if (!label) continue;
    rules.push(segment(left, y, right, y));
    labels.push(text(label, [left - GAP, y + 0.36 * size], { anchor: 'end', size }));
  }
  return {
    at: ([x, y]) => [xAt(x), yAt(y)],
    grid: hasMarks ? [stroke(rules, { stroke: '#e2e2e2', width: 0.4 })] : [],
    axes: [rectangle(area, { stroke: INK, width: 0.5 }), ...(hasMarks ? [stroke(marks)] : []), ...labels],
  };
}
