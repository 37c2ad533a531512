import { Chart, LinearScale, LogarithmicScale, type ChartOptions, type ScaleOptions } from 'chart.js';
import { color } from 'chart.js/helpers';
import zoomPlugin from 'chartjs-plugin-zoom';
import { onBeforeUnmount, onMounted, shallowRef, watch, type Ref, type ShallowRef } from 'vue';
import type { Axis, Tick } from '../../src-shared/figures/figure.ts';
import { ticksOf } from '../../src-shared/figures/ticks.ts';
import { theme, tokenColor } from '../composables/theme.ts';
import { marksPlugin, type Scene } from './paint-marks.ts';

Chart.register(LinearScale, LogarithmicScale, zoomPlugin);
Chart.defaults.font.family = 'Inter, system-ui, sans-serif';

export type ZoomMode = 'x' | 'xy';
export type Viewport = Partial<Record<'x' | 'y', [number, number]>>;

const PIXELS_PER_TICK = { horizontal: 80, vertical: 38, category: 26 };
const FEWEST_TICKS = 4;
/** A chart narrower than this many pixels has smaller tick labels. */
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
function chartOptions(scene: Scene, mode: ZoomMode | undefined, onMove: () => void): ChartOptions<'line'> {
  const enabled = mode !== undefined;
  const accent = tokenColor('--accent');
  const box = { borderColor: accent, borderWidth: 1, backgroundColor: color(accent).alpha(0.1).rgbString() };
  return {
    animation: false,
    maintainAspectRatio: false,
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

/** Narrower than this share of its values, an axis has no distinct numbers left to show. */
const NARROWEST = 1e-13;

function isUsable([min, max]: [number, number], isLog: boolean): boolean {
  return Number.isFinite(max - min) && max - min > NARROWEST * Math.abs(max) && (!isLog || min > 0);
}

/** Keeps a Chart.js chart in step with a scene, and reports the user's zooming and panning. */
export function useChart(
  canvas: Readonly<Ref<HTMLCanvasElement | null>>,
  scene: Readonly<Ref<Scene>>,
  zoom: () => ZoomMode | undefined,
  onMove: (viewport: Viewport) => void,
): ShallowRef<Chart<'line'> | undefined> {
  const chart = shallowRef<Chart<'line'>>();

  function reportMove(): void {
    if (!chart.value) return;
    const { scales } = chart.value;
    const axes = zoom() === 'x' ? (['x'] as const) : (['x', 'y'] as const);
    const ranges = axes.map(
      (axis) => [axis, [scales[axis].min, scales[axis].max] as [number, number]] as const,
    );
    const areUsable = ranges.every(([axis, range]) => isUsable(range, scene.value[axis].scale === 'log'));
    if (areUsable) onMove(Object.fromEntries(ranges));
    else draw();
  }

  function draw(): void {
    if (!chart.value) return;
    chart.value.options = chartOptions(scene.value, zoom(), reportMove);
    chart.value.update();
  }

  onMounted(() => {
    if (!canvas.value) return;
    chart.value = new Chart(canvas.value, {
      type: 'line',
      data: { datasets: [] },
      options: chartOptions(scene.value, zoom(), reportMove),
      plugins: [marksPlugin(() => scene.value)],
    });
    if (document.fonts.status !== 'loaded') void document.fonts.ready.then(draw);
  });
  watch([scene, theme, zoom], draw);
  onBeforeUnmount(() => {
    chart.value?.destroy();
    chart.value = undefined;
  });

  return chart;
}
