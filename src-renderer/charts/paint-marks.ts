import type { Chart, Plugin } from 'chart.js';
import type { Panel } from '../../src-shared/figures/figure.ts';
import {
  curveMarks,
  LINE_WIDTH,
  pathData,
  SYMBOLS,
  type Mark,
  type Point,
} from '../../src-shared/figures/marks.ts';
import { theme, tokenColor } from '../composables/theme.ts';

/** A panel as it is on the canvas at a moment: zoomed, and without its hidden curves. */
export interface Scene extends Panel {
  /** Without the axes' labels. */
  isBare?: boolean;
  /** The key of the legend entry whose curves stand out from the others. */
  spotlight: string | null;
}

/** Makes the usual line two pixels wide. */
export const PIXELS_PER_POINT = 2 / LINE_WIDTH;
const DIMMED = 0.15;

function paint({ ctx: context, scales }: Chart, mark: Mark): void {
  const pixelOf = ([x, y]: Point): Point => [scales.x.getPixelForValue(x), scales.y.getPixelForValue(y)];
  context.fillStyle = context.strokeStyle = mark.color;
  context.lineJoin = 'round';
  if (mark.kind === 'line' || mark.kind === 'area') {
    context.beginPath();
    for (const points of mark.kind === 'line' ? mark.lines : mark.outlines) {
      const pixels = points.map(pixelOf);
      // A rule across the panel is sharp only in the middle of a row of pixels.
      if (!mark.curve) for (const pixel of pixels) pixel[1] = Math.round(pixel[1]) + 0.5;
      context.moveTo(...pixels[0]);
      for (const [x, y] of pixels) context.lineTo(x, y);
    }
    if (mark.kind === 'area') return context.fill();
    // A canvas draws a line under one pixel wide fainter, not thinner.
    context.lineWidth = Math.max(1, mark.width * PIXELS_PER_POINT);
    context.setLineDash((mark.dash ?? []).map((length) => length * LINE_WIDTH * PIXELS_PER_POINT));
    return context.stroke();
  }
  if (mark.kind !== 'symbol') return;
  context.translate(...pixelOf(mark.at));
  context.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
  const { width } = SYMBOLS[mark.symbol];
  const path = new Path2D(pathData(SYMBOLS[mark.symbol]));
  const outline = (color: string, lineWidth: number): void =>
    Object.assign(context, { strokeStyle: color, lineWidth, lineCap: 'round' }).stroke(path);
  // A rim of the background lets a cross show on its line.
  if (mark.symbol === 'cross') outline(tokenColor('--surface'), width + 1.6);
  outline(mark.color, width || 0.7);
  if (!width) context.fill(path);
}

/**
 * Chart.js supplies the axes and the zoom, and this plugin paints what lies within them. As datasets, thousands of
 * single seeds would take Chart.js seconds to update.
 */
export function marksPlugin(scene: () => Scene): Plugin<'line'> {
  return {
    id: 'marks',
    afterDatasetsDraw(chart) {
      const { ctx: context, chartArea: area } = chart;
      const { spotlight } = scene();
      const marks = curveMarks(scene(), {
        theme: theme.value,
        reach: 1000,
      });
      function paintAll(areSymbols: boolean): void {
        for (const mark of marks.filter(({ kind }) => (kind === 'symbol') === areSymbols)) {
          const isDimmed = spotlight !== null && mark.curve && !mark.curve.keys.includes(spotlight);
          context.save();
          context.globalAlpha = (mark.opacity ?? 1) * (isDimmed ? DIMMED : 1);
          paint(chart, mark);
          context.restore();
        }
      }
      context.save();
      context.clip(
        new Path2D(`M${area.left} ${area.top - 1}H${area.right}V${area.bottom + 1}H${area.left}Z`),
      );
      paintAll(false);
      context.restore();
      // Symbols may sit on the frame, so they are not clipped.
      paintAll(true);
    },
  };
}
