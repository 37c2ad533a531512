import type { Chart, Plugin } from 'chart.js';
import { clipArea, unclipArea } from 'chart.js/helpers';
import { bandOpacity } from '../../src-shared/figures/palette.ts';
import { theme, tokenColor } from '../composables/theme.ts';
import { drawable, opacityOf, type ChartCurve, type Scene } from './chart-model.ts';

/*
 * All that surrounds the centre lines. It is painted directly, because Chart.js takes seconds to update the
 * thousands of datasets that single seeds would be.
 */

type Pixel = [number, number];
type Values = (number | null)[];

interface Brush {
  context: CanvasRenderingContext2D;
  scene: Scene;
  opacity: number;
  pixelsOf(x: number[], y: Values): (Pixel | null)[];
}

const MARK_RADIUS = 4;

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

function paintBand({ context, scene, opacity, pixelsOf }: Brush, { x, band }: ChartCurve): void {
  if (!band) return;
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
  brush.context.lineWidth = 1.25;
  brush.context.setLineDash([2, 4]);
  strokeLine(brush, guarantee);
}

function paintDivergences({ context, opacity, pixelsOf }: Brush, { divergences = [] }: ChartCurve): void {
  const crosses = new Path2D();
  for (const pixel of divergences.flatMap(({ x, y }) => pixelsOf([x], [y]))) {
    if (!pixel) continue;
    for (const rise of [MARK_RADIUS, -MARK_RADIUS]) {
      crosses.moveTo(pixel[0] - MARK_RADIUS, pixel[1] - rise);
      crosses.lineTo(pixel[0] + MARK_RADIUS, pixel[1] + rise);
    }
  }
  context.globalAlpha = opacity;
  context.lineCap = 'round';
  for (const [style, width] of [
    [tokenColor('--surface'), 5],
    [context.strokeStyle, 2],
  ] as const) {
    context.strokeStyle = style;
    context.lineWidth = width;
    context.stroke(crosses);
  }
}

function paintCurves(chart: Chart, scene: Scene, paint: (brush: Brush, curve: ChartCurve) => void): void {
  const { ctx: context, scales } = chart;
  const pixelsOf: Brush['pixelsOf'] = (xs, ys) =>
    xs.map((value, index) => {
      const [x, y] = [drawable(value, scene.x), drawable(ys[index], scene.y)];
      return x === null || y === null ? null : [scales.x.getPixelForValue(x), scales.y.getPixelForValue(y)];
    });
  for (const curve of scene.curves) {
    context.save();
    context.fillStyle = context.strokeStyle = curve.color[theme.value];
    paint({ context, scene, opacity: opacityOf(curve, scene), pixelsOf }, curve);
    context.restore();
  }
}

export function layersPlugin(scene: () => Scene): Plugin<'line'> {
  return {
    id: 'layers',
    beforeDatasetsDraw(chart) {
      clipArea(chart.ctx, chart.chartArea);
      for (const paint of [paintBand, paintSeeds, paintGuarantee]) paintCurves(chart, scene(), paint);
      unclipArea(chart.ctx);
    },
    afterDatasetsDraw(chart) {
      const { left, right, top, bottom } = chart.chartArea;
      const room = 2 * MARK_RADIUS;
      clipArea(chart.ctx, { left: left - room, right: right + room, top: top - room, bottom: bottom + room });
      paintCurves(chart, scene(), paintDivergences);
      unclipArea(chart.ctx);
    },
  };
}
