import { closeSync, openSync, writeFileSync } from 'node:fs';
import { Random } from '../../src-main/solver/random.ts';

/** Of LIBSVM sets that are too large to keep at hand. `levels` counts the different values. */
export const SHAPES = {
  'mnist.scale': { rows: 60_000, features: 780, nonzerosPerRow: 150, levels: 255 },
  gisette_scale: { rows: 6000, features: 5000, nonzerosPerRow: 4955, levels: 100_000 },
  rcv1: { rows: 20_242, features: 47_236, nonzerosPerRow: 74, levels: 100_000 },
};

const FLUSH_BYTES = 2 ** 20;

function writeInteger(buffer, start, value) {
  let end = start + 1;
  for (let rest = value; rest >= 10; rest = (rest / 10) | 0) end++;
  for (let at = end, rest = value; at > start; rest = (rest / 10) | 0) buffer[--at] = 48 + (rest % 10);
  return end;
}

/**
 * Writes a LibSVM file of generated rows, labelled ±1 by a linear rule with noise. Returns what a reader must find:
 * its size, and `checksum`, the sum of index × value in the file's order.
 */
export function writeGenerated(path, { rows, features, nonzerosPerRow, levels = 100_000, seed = 0 }) {
  const values = Array.from({ length: levels }, (_, level) => Number(((level + 1) / levels).toPrecision(6)));
  const texts = values.map((value) => Buffer.from(`:${value}`));
  const random = new Random(seed);
  const weights = Float64Array.from({ length: features + 1 }, () => random.uniform() - 0.5);
  const centre = weights.reduce((sum, weight) => sum + weight) / weights.length;
  // One entry falls in each stretch of the features, so that the indices rise without sorting.
  const edges = Int32Array.from(
    { length: nonzerosPerRow + 1 },
    (_, k) => 1 + (k * features) / nonzerosPerRow,
  );
  const buffer = Buffer.alloc(FLUSH_BYTES + 24 * nonzerosPerRow + 8);
  const file = openSync(path, 'w');
  let [at, checksum] = [0, 0];
  for (let row = 0; row < rows; row++) {
    const labelAt = at;
    let score = 0.2 * Math.sqrt(nonzerosPerRow) * (random.uniform() - 0.5);
    at += 2;
    for (let k = 0; k < nonzerosPerRow; k++) {
      const isCorner = row === 0 && k === nonzerosPerRow - 1;
      const index = isCorner ? features : edges[k] + random.below(edges[k + 1] - edges[k]);
      const level = random.below(levels);
      const text = texts[level];
      buffer[at] = 32;
      at = writeInteger(buffer, at + 1, index);
      for (let byte = 0; byte < text.length; byte++) buffer[at++] = text[byte];
      score += (weights[index] - centre) * values[level];
      checksum += index * values[level];
    }
    buffer.write(score > 0 ? '+1' : '-1', labelAt);
    buffer[at++] = 10;
    if (at < FLUSH_BYTES && row < rows - 1) continue;
    writeFileSync(file, buffer.subarray(0, at));
    at = 0;
  }
  closeSync(file);
  return { rows, features, nonzeros: rows * nonzerosPerRow, checksum };
}
