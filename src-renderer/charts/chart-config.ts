import {
  Chart,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  type ChartDataset,
  type ChartOptions,
  type ScaleOptions,
} from 'chart.js';
import { color } from 'chart.js/helpers';
import zoomPlugin from 'chartjs-plugin-zoom';
import type { Axis, Tick } from '../../src-shared/figures/figure.ts';
import { ticksOf } from '../../src-shared/figures/ticks.ts';
import { theme, tokenColor } from '../composables/theme.ts';
import { drawable, LINE_WIDTH, opacityOf, type ChartCurve, type Scene } from './chart-model.ts';

Chart.register(LinearScale, LogarithmicScale, LineController, LineElement, PointElement, zoomPlugin);
Chart.defaults.font.family = 'Inter, system-ui, sans-serif';

export type ZoomMode = 'x' | 'xy';

const PIXELS_PER_TICK = { horizontal: 80, vertical: 38, category: 26 };
const FEWEST_TICKS = 4;
/** A narrower chart has smaller letters. */
const NARROW = 420;

function scaleOptions(axis: Axis, isBare = false): ScaleOptions<'linear' | 'logarithmic'> {
  const [grid, border, text] = ['--border', '--border-strong', '--text-muted'].map(tokenColor);
  let ticks: Tick[] = [];
  return {
    type: axis.scale === 'log' ? 'logarithmic' : 'linear',
    min: axis.min,
    max: axis.max,
    title: {
      display: !isBare,
      text: axis.label,
      color: tokenColor('--text'),
      font: { size: 13 },
      padding: 2,
    },
    border: { color: border },
    grid: {
      color: ({ index }) => (ticks[index]?.label ? grid : 'transparent'),
      tickColor: border,
      tickLength: 5,
    },
    ticks: {
      color: text,
      font: ({ chart }) => ({ size: chart.width < NARROW ? 11 : 13 }),
      padding: 5,
      autoSkip: false,
      maxRotation: axis.categories ? 50 : 0,
      callback: (_value, index) => ticks[index].label,
    },
    afterBuildTicks(scale) {
      const { min, max, chart } = scale;
      const most = scale.isHorizontal()
        ? chart.width / PIXELS_PER_TICK[axis.categories ? 'category' : 'horizontal']
        : chart.height / PIXELS_PER_TICK.vertical;
      ticks = ticksOf({ ...axis, min, max }, axis.categories ? most : Math.max(FEWEST_TICKS, most));
      scale.ticks = ticks.map(({ value }) => ({ value }));
    },
  };
}

/** The wheel alone is left to scroll the page. A pinch on a trackpad arrives as Ctrl and the wheel. */
export function chartOptions(
  scene: Scene,
  mode: ZoomMode | undefined,
  onMove: () => void,
): ChartOptions<'line'> {
  const enabled = mode !== undefined;
  const accent = tokenColor('--accent');
  const box = { borderColor: accent, borderWidth: 1, backgroundColor: color(accent).alpha(0.1).rgbString() };
  return {
    animation: false,
    maintainAspectRatio: false,
    parsing: false,
    normalized: true,
    events: [],
    layout: { padding: { top: 8, right: 10 } },
    scales: { x: scaleOptions(scene.x, scene.isBare), y: scaleOptions(scene.y, scene.isBare) },
    plugins: {
      zoom: {
        pan: { enabled, mode, modifierKey: 'shift', threshold: 2, onPan: onMove },
        zoom: {
          mode,
          wheel: { enabled, modifierKey: 'ctrl' },
          drag: { enabled, threshold: 8, ...box },
          onZoom: onMove,
        },
      },
    },
  };
}

export function datasetOf(curve: ChartCurve, scene: Scene): ChartDataset<'line'> {
  const { weight = 1, dash = [], form } = curve;
  const stroke = color(curve.color[theme.value]).alpha(opacityOf(curve, scene)).rgbString();
  const data = curve.x.flatMap((value, index) => {
    const x = drawable(value, scene.x);
    return x === null ? [] : [{ x, y: drawable(curve.y[index], scene.y) ?? NaN }];
  });
  return {
    data,
    borderColor: stroke,
    backgroundColor: stroke,
    borderWidth: weight * LINE_WIDTH,
    borderDash: dash.map((length) => length * LINE_WIDTH),
    stepped: form === 'steps',
    // The lowest lies on top.
    order: -weight,
    borderJoinStyle: 'round',
    pointRadius: data.length === 1 && !form ? LINE_WIDTH : 0,
  };
}
