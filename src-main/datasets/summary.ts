import { columnName, type DatasetSummary } from '../../src-shared/problems/dataset.ts';
import type { Message } from '../../src-shared/text/messages.ts';
import type { Content } from './reader.ts';
import { scaleWarning } from './scale-warning.ts';
import { noticeFields } from './notices.ts';

const MOST_CLASSES = 1000;
const MOST_FREQUENT = 20;

export function summarise(content: Content, notices: Message[]): DatasetSummary {
  const { format, matrix, labels, labelNames, indexBase, maxSquaredRowNorm, table } = content;
  const scale = scaleWarning(content);
  const label = table?.columns.find(({ role }) => role === 'label');
  return {
    format,
    rows: matrix.rows,
    features: matrix.features,
    nonzeros: matrix.values.length,
    ...countLabels(labels, labelNames),
    indexBase,
    maxSquaredRowNorm,
    ...noticeFields(scale ? [...notices, scale] : notices),
    ...(label && { labelColumn: columnName(label) }),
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
