import { Chart, type ChartDataset } from 'chart.js';
import { onBeforeUnmount, onMounted, shallowRef, watch, type Ref, type ShallowRef } from 'vue';
import { theme } from '../composables/theme.ts';
import { chartOptions, datasetOf, type ZoomMode } from './chart-config.ts';
import type { Scene, Viewport } from './chart-model.ts';
import { layersPlugin } from './layers.ts';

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
  const datasets = (): ChartDataset<'line'>[] =>
    scene.value.curves.map((curve) => datasetOf(curve, scene.value));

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
    chart.value.data.datasets = datasets();
    chart.value.update();
  }

  onMounted(() => {
    if (!canvas.value) return;
    chart.value = new Chart(canvas.value, {
      type: 'line',
      data: { datasets: datasets() },
      options: chartOptions(scene.value, zoom(), reportMove),
      plugins: [layersPlugin(() => scene.value)],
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
