// The inner loops of lazy vectors, written out for one run of one method. Most entries of its k × k matrices are known:
// a vector that no combination changes has a row of the identity, and the others depend on only a few vectors.
import type { Matrix } from '../../datasets/matrix.ts';

/** For each vector, one bit for each vector that it depends on, itself included; 0 for a vector that does not change. */
export type Pattern = number[];

/** What the loops work on. A matrix is stored by columns. */
export interface Store {
  /** For each feature, its k values and then the tick at which it had them. */
  state: Float64Array;
  /** A block has 2 to this power ticks. */
  blockBits: number;
  /** For each tick, the product of the matrices from it to the end of its block, or to now. */
  withinBlock: Float64Array;
  /** For each finished block, the product from its end to the start of the current block. */
  sinceBlock: Float64Array;
  /** The product of the combinations since the last tick. */
  pending: Float64Array;
  /** For the open row a: aᵀv for each vector and then ‖a‖², and the multiple of a that each vector is owed. */
  dots: Float64Array;
  added: Float64Array;
}

/** A row a, as its entries from `from` up to `to`, and a tick. */
type OnRow = (
  indices: Matrix['indices'],
  values: Float64Array,
  from: number,
  to: number,
  now: number,
) => void;

export interface Loops {
  /** Multiplies the matrix at `at` into each group of k numbers in `columns`, from `from` up to `to`. */
  multiply(matrices: Float64Array, at: number, columns: Float64Array, from: number, to: number): void;
  /** Brings the row's features to the tick, and sets `dots`. */
  catchUp: OnRow;
  /** Applies `pending` and `added` to the row's features, and gives them the tick. */
  settle: OnRow;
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
  const all = [...pattern.keys()];
  const moving = all.filter((row) => pattern[row]);
  const sourcesOf = (row: number): number[] => all.filter((j) => (pattern[row] >> j) & 1);
  const each = (items: number[], line: (item: number) => string): string => items.map(line).join('\n');
  const load = (array: string): string => each(all, (j) => `let v${j} = ${array}[p + ${j}];`);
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
  return `const { state, blockBits, withinBlock, sinceBlock, pending, dots, added } = given;
  return {
    multiply(matrices, at, columns, from, to) {
      ${hoist('matrices', 'at')}
      for (let p = from; p < to; p += ${k}) { ${load('columns')} ${times((place) => `m${place}`)} ${store('columns')} }
    },
    catchUp(indices, values, from, to, now) {
      const blockStart = (now >> blockBits) << blockBits;
      ${hoist('withinBlock', `blockStart * ${k * k}`)}
      // A first pass, with no branches, lets the cache misses overlap. Its sum is stored so that it is not dropped.
      let ticks = 0;
      for (let entry = from; entry < to; entry++) ticks += state[indices[entry] * ${k + 1} + ${k}];
      dots[0] = ticks;
      let norm = 0; ${each(all, (j) => `let dot${j} = 0;`)}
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
        const a = values[entry];
        norm += a * a; ${each(all, (j) => `dot${j} += a * v${j};`)}
      }
      dots[${k}] = norm; ${each(all, (j) => `dots[${j}] = dot${j};`)}
    },
    settle(indices, values, from, to, now) {
      ${hoist('pending', '0')}
      ${each(all, (j) => `const c${j} = added[${j}];`)}
      for (let entry = from; entry < to; entry++) {
        const p = indices[entry] * ${k + 1};
        const a = values[entry];
        ${load('state')}
        ${times((place) => `m${place}`)}
        ${each(all, (j) => `state[p + ${j}] = v${j} + c${j} * a;`)}
        state[p + ${k}] = now;
      }
    },
  };`;
}

/** A method has a handful of loops. One that picks its vectors at random must not fill the memory with them. */
export const MOST_LOOPS = 100;

let compiled = 0;

/** V8 treats the given arrays as constants only in a function that is made once, so no two sources are alike. */
function compile<Result>(source: string, given: object): Result {
  return new Function('given', `'use strict'; // ${compiled++}\n${source}`)(given) as Result;
}

export function loopsFor(pattern: Pattern, store: Store): Loops {
  return compile(sourceOf(pattern), store);
}

/** For vectors that do not lag: array `target` ← Σⱼ coefficients[j] · array j, over the j that have a bit in `sources`. */
export function sumLoop(
  arrays: Float64Array[],
  coefficients: Float64Array,
  target: number,
  sources: number,
): () => void {
  const used = [...arrays.keys()].filter((j) => (sources >> j) & 1);
  const source = `const { arrays: [${arrays.map((_, j) => `v${j}`)}], coefficients } = given;
    return () => {
      ${used.map((j) => `const c${j} = coefficients[${j}];`).join(' ')}
      for (let f = 0; f < v0.length; f++) v${target}[f] = ${used.map((j) => `c${j} * v${j}[f]`).join(' + ') || 0};
    };`;
  return compile(source, { arrays, coefficients });
}
