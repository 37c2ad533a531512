import type { DatasetSummary } from '../../src-shared/problems/dataset.ts';
import type { Matrix } from './matrix.ts';
import type { Shape } from './reader.ts';

const MOST_CLASSES = 1000;
const MOST_FREQUENT = 20;
const LARGE_SQUARED_NORM = 1e6;
const LARGE_SCALE_RATIO = 100;

export function summarise(
  matrix: Matrix,
  labels: Float64Array,
  shape: Shape,
  maxSquaredRowNorm: number,
  notices: string[],
): DatasetSummary {
  const scale = maxSquaredRowNorm > LARGE_SQUARED_NORM ? scaleWarning(matrix, shape.indexBase) : null;
  return {
    format: shape.format,
    rows: matrix.rows,
    features: matrix.features,
    nonzeros: matrix.values.length,
    ...countLabels(labels, shape.labelNames),
    indexBase: shape.indexBase,
    maxSquaredRowNorm,
    notices: scale ? [...notices, scale] : notices,
  };
}

function countLabels(
  labels: Float64Array,
  names?: string[],
): Pick<DatasetSummary, 'labels' | 'distinctLabels'> {
  const sorted = labels.slice().sort();
  let counts: [label: number, count: number][] = [];
  let distinctLabels = 0;
  const keepFrequent = (): void => void (counts = counts.sort((a, b) => b[1] - a[1]).slice(0, MOST_FREQUENT));
  for (let start = 0, end; start < sorted.length; start = end, distinctLabels++) {
    end = runEnd(sorted, start);
    counts.push([sorted[start], end - start]);
    if (!names && counts.length > MOST_CLASSES) keepFrequent();
  }
  if (counts.length < distinctLabels) keepFrequent();
  const named = counts.map(([label, count]) => [names?.[label] ?? String(label), count]);
  return { labels: Object.fromEntries(named) as Record<string, number>, distinctLabels };
}

/** By galloping, which suits two long runs as well as a million short ones. */
function runEnd(sorted: Float64Array, start: number): number {
  let last = start;
  for (let stride = 1; stride > 0;) {
    const isInRun = last + stride < sorted.length && sorted[last + stride] === sorted[start];
    if (isInRun) last += stride;
    stride = isInRun ? 2 * stride : stride >> 1;
  }
  return last + 1;
}

/** The step is set by the largest feature, so the weights of much smaller ones hardly move. */
function scaleWarning({ features, indices, values }: Matrix, indexBase: number): string | null {
  const reach = new Float64Array(features);
  for (let at = 0; at < values.length; at++) {
    reach[indices[at]] = Math.max(reach[indices[at]], Math.abs(values[at]));
  }
  const sorted = reach.filter(Boolean).sort();
  const [largest, typical] = [sorted[sorted.length - 1], sorted[(sorted.length - 1) >> 1]];
  if (largest < LARGE_SCALE_RATIO * typical) return null;
  const [high, low] = [largest, typical].map((value) => Number(value.toPrecision(3)));
  return (
    `The features differ widely in scale: feature ${reach.indexOf(largest) + indexBase} reaches ${high}, and half ` +
    `of them stay within ${low}. That makes L huge and the step tiny, so every method will stall. Turn on feature ` +
    'scaling ("scaleFeatures"), or use a scaled version of the file.'
  );
}
