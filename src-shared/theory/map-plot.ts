import type { Theorem } from '../bounds/certified.ts';
import { gradientBound, operatorBound } from '../bounds/bounds.ts';
import { formatNumber } from '../text/numbers.ts';
import { formula } from '../text/rich-text.ts';
import { zeroContour } from './map-contour.ts';
import { distancesFromPeak, WANDERS, type StabilityMap } from './stability-map.ts';
import { labelled, type Axis, type HeatMap, type Tick } from '../figures/figure.ts';
import type { Point } from '../figures/marks.ts';
import { ticksOf } from '../figures/ticks.ts';

type MapLine = NonNullable<HeatMap['lines']>[number];

const BOUNDS = {
  operator: { bound: operatorBound, color: '#007a4d', dash: [3, 2] },
  gradient: { bound: gradientBound, color: '#8a2be2', dash: [6, 1.5, 1, 1.5] },
};

/** The piecewise linear function through (from[k], to[k]), continued past both ends. */
function through(from: number[], to: number[]): (value: number) => number {
  return (value) => {
    if (from.length === 1) return to[0] + value - from[0];
    let k = 1;
    while (k < from.length - 1 && from[k] < value) k++;
    return to[k - 1] + ((value - from[k - 1]) / (from[k] - from[k - 1])) * (to[k] - to[k - 1]);
  };
}

interface Scale {
  edges: number[];
  ofIndex(index: number): number;
  ofValue(value: number): number;
  /** The values at the two ends. */
  range: [number, number];
}

/** Places cells with these centres, either to scale or all equally wide. */
function scaleOf(centres: number[], isEven: boolean): Scale {
  const indices = centres.map((_, index) => index);
  const place = through(indices, isEven ? indices : centres);
  const [start, end] = [place(-0.5), place(centres.length - 0.5)];
  const ofIndex = (index: number): number => (place(index) - start) / (end - start);
  const [indexOf, valueAt] = [through(centres, indices), through(indices, centres)];
  return {
    edges: [...indices, centres.length].map((index) => ofIndex(index - 0.5)),
    ofIndex,
    ofValue: (value) => ofIndex(indexOf(value)),
    range: [valueAt(-0.5), valueAt(centres.length - 0.5)],
  };
}

function boundLine({ n, thetas }: StabilityMap, theorem: Theorem, x: Scale, y: Scale): MapLine {
  const { bound, ...style } = BOUNDS[theorem];
  const distances = [0, ...distancesFromPeak(n, 48)];
  const nearSag = theorem === 'gradient' ? distances.map((distance) => 1 + distance) : [];
  const line = [
    ...thetas,
    ...x.range,
    ...nearSag,
    ...distances.flatMap((distance) => [n - distance, n + distance]),
  ]
    .filter((theta) => theta >= x.range[0] && theta <= x.range[1])
    .sort((a, b) => a - b)
    .flatMap((theta): Point[] => {
      const step = bound({ n, theta, L: 1 });
      return step === null ? [] : [[x.ofValue(theta), y.ofValue(Math.log(step))]];
    });
  return { label: `${theorem} bound`, ...style, lines: [line] };
}

/**
 * To second order a value is λ(aλ − b), so value/λ is what to interpolate, and linearly in λ. The value itself
 * would put the boundary too low, where it could seem to contradict a theorem.
 */
function boundaryOf({ values, steps, L }: StabilityMap, x: Scale, y: Scale): Point[][] {
  const stepAt = through([...steps.keys()], steps);
  // A run that wanders has no rate. It counts as the opposite of the one below it, which puts the boundary between them.
  const rateAt = (row: number, column: number): number | null => {
    const value = values[row][column];
    if (value === WANDERS && row > 0) return Math.abs(values[row - 1][column] ?? 0) / steps[row - 1];
    return value === null ? null : value / steps[row];
  };
  const rates = values.map((cells, row) => cells.map((_, column) => rateAt(row, column)));
  return zeroContour(rates).map((line) =>
    line.map(([column, row]) => [x.ofIndex(column), y.ofValue(Math.log(stepAt(row) * L))]),
  );
}

/** Ticks for a spread θ axis. The roundest values are placed first, and a later one only where there is room. */
function spreadTicks(n: number, x: Scale): Tick[] {
  const ticks: Tick[] = [];
  for (const share of [1, 0, 2, 0.5, 1.5, 0.9, 1.1, 0.99, 1.01, 0.999, 1.001]) {
    const value = x.ofValue(share * n);
    const hasRoom = ticks.every((tick) => Math.abs(tick.value - value) > 0.09);
    if (hasRoom && value >= 0 && value <= 1) ticks.push({ value, label: formatNumber(share, 4) });
  }
  return ticks.sort((a, b) => a.value - b.value);
}

/** A map's axes and lines. Both axes run from 0 to 1, as the cells may be spread unevenly, and their ticks name the true values. */
export function plotOf(map: StabilityMap, isSpread = false): { x: Axis; y: Axis; lines: MapLine[] } {
  const { n, L, thetas, steps, theorems } = map;
  const x = scaleOf(thetas, isSpread);
  const y = scaleOf(
    steps.map((step) => Math.log(step * L)),
    false,
  );
  const across = ticksOf({ scale: 'linear', min: x.range[0] / n, max: x.range[1] / n }, 5);
  const up = ticksOf({ scale: 'log', min: Math.exp(y.range[0]), max: Math.exp(y.range[1]) }, 10);
  const unit = { scale: 'linear', min: 0, max: 1 } as const;
  return {
    x: {
      ...unit,
      ...labelled(formula('θ/n', '\\theta/n')),
      edges: x.edges,
      ticks: isSpread
        ? spreadTicks(n, x)
        : across.map((tick) => ({ ...tick, value: x.ofValue(tick.value * n) })),
    },
    y: {
      ...unit,
      ...labelled(formula('λL', '\\lambda L')),
      edges: y.edges,
      ticks: up.map((tick) => ({ ...tick, value: y.ofValue(Math.log(tick.value)) })),
    },
    lines: [
      { label: 'measured boundary', color: '#1a1a1a', dash: [], lines: boundaryOf(map, x, y) },
      ...theorems.map((theorem) => boundLine(map, theorem, x, y)),
    ],
  };
}
