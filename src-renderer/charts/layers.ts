import type { Chart, Plugin } from 'chart.js';
import { clipArea, unclipArea } from 'chart.js/helpers';
import { bandOpacity } from '../../src-shared/figures/palette.ts';
import { GUARANTEE_WEIGHT } from '../../src-shared/figures/signs.ts';
import { theme } from '../composables/theme.ts';
import {
  drawable,
  LINE_WIDTH,
  opacityOf,
  type Brush,
  type ChartCurve,
  type Pixel,
  type Scene,
  type Values,
} from './chart-model.ts';
import { MARK_RADIUS, paintDivergences, paintSymbol, paintTolerance } from './symbols.ts';

/*
 * All that surrounds the centre lines. It is painted directly, because Chart.js takes seconds to update the
 * thousands of datasets that single seeds would be.
 */

/** The stretches between the gaps of a list. */
function stretchesOf<Item>(items: (Item | null)[]): Item[][] {
  const stretches: Item[][] = [[]];
  for (const item of items) {
    if (item === null) stretches.push([]);
    else stretches[stretches.length - 1].push(item);
  }
  return stretches.filter((stretch) => stretch.length > 1);
}

function trace(context: CanvasRenderingContext2D, pixels: Pixel[]): void {
  context.beginPath();
  for (const [x, y] of pixels) context.lineTo(x, y);
}

function strokeLine({ context, pixelsOf }: Brush, { x, y }: { x: number[]; y: Values }): void {
  for (const stretch of stretchesOf(pixelsOf(x, y))) {
    trace(context, stretch);
    context.stroke();
  }
}

function paintBand({ context, scene, opacity, pixelsOf }: Brush, { x, band, form }: ChartCurve): void {
  if (!band || form === 'dot') return;
  const highs = pixelsOf(x, band.high);
  const edges = pixelsOf(x, band.low).map((low, index) => low && highs[index] && { low, high: highs[index] });
  context.globalAlpha = bandOpacity(scene.curves.length) * opacity;
  for (const stretch of stretchesOf(edges)) {
    trace(context, [...stretch.map(({ high }) => high), ...stretch.map(({ low }) => low).reverse()]);
    context.fill();
  }
}

function paintSeeds(brush: Brush, { seeds = [] }: ChartCurve): void {
  brush.context.globalAlpha = brush.opacity * Math.max(0.1, Math.min(0.45, 1 / Math.sqrt(seeds.length)));
  brush.context.lineWidth = 1;
  for (const seed of seeds) strokeLine(brush, seed);
}

function paintGuarantee(brush: Brush, { guarantee }: ChartCurve): void {
  if (!guarantee) return;
  brush.context.globalAlpha = brush.opacity;
  brush.context.lineWidth = GUARANTEE_WEIGHT * LINE_WIDTH;
  strokeLine(brush, guarantee);
}

function brushOf({ ctx: context, scales }: Chart, scene: Scene): Brush {
  const pixelsOf: Brush['pixelsOf'] = (xs, ys) =>
    xs.map((value, index) => {
      const [x, y] = [drawable(value, scene.x), drawable(ys[index], scene.y)];
      return x === null || y === null ? null : [scales.x.getPixelForValue(x), scales.y.getPixelForValue(y)];
    });
  return { context, scene, opacity: 1, pixelsOf };
}

function paintCurves(chart: Chart, scene: Scene, paint: (brush: Brush, curve: ChartCurve) => void): void {
  const brush = brushOf(chart, scene);
  const { context } = brush;
  for (const curve of scene.curves) {
    context.save();
    context.fillStyle = context.strokeStyle = curve.color[theme.value];
    paint({ ...brush, opacity: opacityOf(curve, scene) }, curve);
    context.restore();
  }
}

export function layersPlugin(scene: () => Scene): Plugin<'line'> {
  return {
    id: 'layers',
    beforeDatasetsDraw(chart) {
      clipArea(chart.ctx, chart.chartArea);
      for (const paint of [paintBand, paintSeeds, paintGuarantee]) paintCurves(chart, scene(), paint);
      paintTolerance(brushOf(chart, scene()));
      unclipArea(chart.ctx);
    },
    afterDatasetsDraw(chart) {
      const { left, right, top, bottom } = chart.chartArea;
      const room = 2 * MARK_RADIUS;
      clipArea(chart.ctx, { left: left - room, right: right + room, top: top - room, bottom: bottom + room });
      for (const paint of [paintSymbol, paintDivergences]) paintCurves(chart, scene(), paint);
      unclipArea(chart.ctx);
    },
  };
}
