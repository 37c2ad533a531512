// The inner loops of lagging vectors, written out for the k × k matrices of one method. Most of their entries are known:
// a vector that no combination changes has a row of the identity, and the others depend on only a few vectors.
import type { Matrix } from '../../datasets/matrix.ts';

/** For each vector, one bit for each vector that it depends on, itself included; 0 for a vector that does not change. */
export type Pattern = number[];

/** A matrix is stored by columns. */
export interface Loops {
  /** Multiplies the matrix at `at` into each group of k numbers in `columns`, from `from` up to `to`. */
  multiply(matrices: Float64Array, at: number, columns: Float64Array, from: number, to: number): void;
  /** Brings the features `indices[from … to)` of `state` to the tick `now`. */
  catchUp(
    state: Float64Array,
    indices: Matrix['indices'],
    from: number,
    to: number,
    withinBlock: Float64Array,
    sinceBlock: Float64Array,
    blockBits: number,
    now: number,
  ): void;
}

/** The pattern of all products, once vector `target` also depends on `sources`. */
export function widened(pattern: Pattern, target: number, sources: number): Pattern {
  const wider = pattern.with(target, pattern[target] | sources | (1 << target));
  // Warshall's transitive closure.
  for (const through of wider.keys())
    for (const row of wider.keys()) if ((wider[row] >> through) & 1) wider[row] |= wider[through];
  return wider;
}

function sourceOf(pattern: Pattern): string {
  const k = pattern.length;
  const moving = [...pattern.keys()].filter((row) => pattern[row]);
  const sourcesOf = (row: number): number[] => [...pattern.keys()].filter((j) => (pattern[row] >> j) & 1);
  const each = (items: number[], line: (item: number) => string): string => items.map(line).join('\n');
  const load = (array: string): string =>
    each([...new Set(moving.flatMap(sourcesOf))], (j) => `let v${j} = ${array}[p + ${j}];`);
  const store = (array: string): string => each(moving, (j) => `${array}[p + ${j}] = v${j};`);
  /** v ← Mv, where `entry` names the number at a place in M. */
  function times(entry: (place: number) => string): string {
    const sum = (row: number): string =>
      sourcesOf(row)
        .map((j) => `${entry(j * k + row)} * v${j}`)
        .join(' + ');
    return `{ ${each(moving, (row) => `const w${row} = ${sum(row)};`)} ${each(moving, (j) => `v${j} = w${j};`)} }`;
  }
  /** Loads the matrix that every turn of a loop uses, as m0, m1, …. */
  const hoist = (matrices: string, at: string): string =>
    each(
      moving.flatMap((row) => sourcesOf(row).map((j) => j * k + row)),
      (place) => `const m${place} = ${matrices}[${at} + ${place}];`,
    );
  return `'use strict'; return {
    multiply(matrices, at, columns, from, to) {
      ${hoist('matrices', 'at')}
      for (let p = from; p < to; p += ${k}) { ${load('columns')} ${times((place) => `m${place}`)} ${store('columns')} }
    },
    catchUp(state, indices, from, to, withinBlock, sinceBlock, blockBits, now) {
      const blockStart = (now >> blockBits) << blockBits;
      ${hoist('withinBlock', `blockStart * ${k * k}`)}
      for (let entry = from; entry < to; entry++) {
        const p = indices[entry] * ${k + 1};
        const tick = state[p + ${k}] | 0;
        const within = tick * ${k * k};
        ${load('state')}
        ${times((place) => `withinBlock[within + ${place}]`)}
        if (tick < blockStart) {
          const since = (tick >> blockBits) * ${k * k};
          ${times((place) => `sinceBlock[since + ${place}]`)}
          ${times((place) => `m${place}`)}
        }
        ${store('state')}
        state[p + ${k}] = now;
      }
    },
  };`;
}

/** A method has a handful of patterns, so this is reached only by a thread that runs very many methods. */
const MOST_KEPT = 500;
const kept = new Map<string, Loops>();

export function loopsFor(pattern: Pattern): Loops {
  if (kept.size > MOST_KEPT) kept.clear();
  const loops = kept.get(pattern.join()) ?? (new Function(sourceOf(pattern))() as Loops);
  kept.set(pattern.join(), loops);
  return loops;
}
