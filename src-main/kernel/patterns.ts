import type { CodedRows } from './dictionary.ts';

/** An all-ones matrix as a product. Each row is a sum of patterns, and each pattern a sum of neighbouring features. */
export interface Factors {
  rows: CodedRows;
  patterns: CodedRows;
}

/** A pattern is a bit mask over this many features, which is the most that every JavaScript engine keeps as an integer. */
const GROUP = 30;
/** The sums of more patterns than this would not stay in the cache. */
const MOST_PATTERNS = 8192;

function allOnes(rowStart: Uint32Array, indices: Uint16Array): CodedRows {
  return { rowStart, indices, values: new Uint16Array(indices.length) };
}

/** The factors of an all-ones matrix, if they have under half its non-zeros. Encoded categories mostly do. */
export function factorise({ rowStart, indices }: CodedRows): Factors | null {
  const known: Map<number, number>[] = [];
  const [patternStart, patternFeatures]: number[][] = [[0], []];
  const usesStart = new Uint32Array(rowStart.length);
  const uses = new Uint16Array(indices.length >> 1);
  let used = 0;

  for (let i = 1; i < rowStart.length; i++) {
    for (let k = rowStart[i - 1]; k < rowStart[i];) {
      const [first, group] = [k, Math.floor(indices[k] / GROUP)];
      let mask = 0;
      for (; k < rowStart[i] && indices[k] < (group + 1) * GROUP; k++)
        mask |= 1 << (indices[k] - group * GROUP);

      let pattern = (known[group] ??= new Map()).get(mask);
      if (pattern === undefined) {
        pattern = patternStart.length - 1;
        known[group].set(mask, pattern);
        patternStart.push(patternFeatures.push(...indices.subarray(first, k)));
      }
      if (pattern === MOST_PATTERNS || used + patternFeatures.length >= uses.length) return null;
      uses[used++] = pattern;
    }
    usesStart[i] = used;
  }
  return {
    rows: allOnes(usesStart, uses.subarray(0, used)),
    patterns: allOnes(new Uint32Array(patternStart), new Uint16Array(patternFeatures)),
  };
}
