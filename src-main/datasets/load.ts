import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { ReadOptions } from '../../src-shared/dataset.ts';
import { hashFile } from './hash.ts';
import type { Dataset } from './matrix.ts';
import { FileFault, locate } from './wording.ts';

export interface LoadOptions {
  read?: ReadOptions;
  cacheFolder?: string;
  onProgress?: (fraction: number) => void;
}

export async function loadDataset(path: string, { onProgress }: LoadOptions = {}): Promise<Dataset> {
  const hash = await hashFile(path);
  const bytes = readFileSync(path);
  const lines = (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString().split('\n');
  const [rowStart, indices, values, labels]: number[][] = [[0], [], [], []];
  const counts: Record<string, number> = {};
  let [features, maxSquaredRowNorm] = [0, 0];
  for (const [at, line] of lines.entries()) {
    if (!line.trim()) continue;
    const [label, ...entries] = line.trim().replace(/:\s+/g, ':').split(/\s+/);
    let norm = 0;
    for (const entry of entries) {
      const [index, value] = entry.split(':').map(Number);
      if (!(index >= 1) || !Number.isFinite(value)) throw locate(new FileFault('bad entry.', at + 1), path);
      features = Math.max(features, index);
      if (value === 0) continue;
      indices.push(index - 1);
      values.push(value);
      norm += value * value;
    }
    maxSquaredRowNorm = Math.max(maxSquaredRowNorm, norm);
    labels.push(Number(label));
    counts[Number(label)] = (counts[Number(label)] ?? 0) + 1;
    rowStart.push(values.length);
  }
  onProgress?.(1);
  const shape = { rows: labels.length, features };
  return {
    hash,
    matrix: {
      ...shape,
      rowStart: Uint32Array.from(rowStart),
      indices: (features <= 2 ** 16 ? Uint16Array : Uint32Array).from(indices),
      values: Float64Array.from(values),
    },
    labels: Float64Array.from(labels),
    summary: {
      format: 'libsvm',
      ...shape,
      nonzeros: values.length,
      labels: counts,
      distinctLabels: Object.keys(counts).length,
      indexBase: 1,
      maxSquaredRowNorm,
      notices: [],
    },
  };
}
