import { stepBounds, type StepBounds } from '../../src-shared/bounds/certified.ts';
import type { Axis } from '../../src-shared/figures/figure.ts';
import { distancesFromPeak } from '../../src-shared/theory/stability-map.ts';
import type { ChartCurve } from '../charts/chart-model.ts';

const OPERATOR = { light: '#007a4d', dark: '#2fc79b' };
const GRADIENT = { light: '#8a2be2', dark: '#c39bff' };
const CERTIFIED = [3, 2];

export const BOUND_STYLES: Record<keyof StepBounds, Pick<ChartCurve, 'label' | 'color' | 'dash'>> = {
  gradient: { label: 'gradients, printed', color: GRADIENT, dash: [] },
  gradientCertified: { label: 'gradients, certified', color: GRADIENT, dash: CERTIFIED },
  operator: { label: 'operators, printed', color: OPERATOR, dash: [] },
  operatorCertified: { label: 'operators, certified', color: OPERATOR, dash: CERTIFIED },
};

export const BOUND_NAMES = Object.keys(BOUND_STYLES) as (keyof StepBounds)[];

/** The four bounds from θ = 0 to 2n, sampled closely at their peaks, θ = 1 and θ = n. */
export function boundsChart(
  n: number,
  L: number,
  scale: Axis['scale'],
): { x: Axis; y: Axis; curves: ChartCurve[] } {
  const distances = [0, ...distancesFromPeak(n, 200)];
  const belowSag = Array.from({ length: 10 }, (_, tenths) => tenths / 10);
  const x: Axis = { label: 'θ', scale, min: scale === 'log' ? 0.1 : 0, max: 2 * n };
  const thetas = [...new Set([...belowSag, ...distances.flatMap((gap) => [1 + gap, n - gap, n + gap])])]
    .filter((theta) => theta >= x.min && theta <= x.max)
    .sort((a, b) => a - b);
  const bounds = thetas.map((theta) => stepBounds({ n, theta, L }));
  return {
    x,
    y: { label: 'largest proven step λ', scale: 'log', min: 0.6 / (L * (2 + n)), max: 0.8 / L },
    curves: BOUND_NAMES.map((name) => ({
      ...BOUND_STYLES[name],
      x: thetas,
      y: bounds.map((one) => one[name]),
    })),
  };
}
