import { probabilityOf } from '../../src-shared/methods/loopless.ts';
import { batchOf, type MethodNamed } from '../../src-shared/methods/methods.ts';
import { pageProbabilityOf, sarahStageOf } from '../../src-shared/methods/recursive.ts';
import { Random } from './random.ts';

/** Each call is one step: it writes the rows whose table entries are renewed into `rows`, and counts them. */
export type Refreshes = (rows: Uint32Array, offset: number) => number;

export type RefreshingName = 'l-svrg' | 'il-svrg' | 'q-saga';

export function refreshesOf(method: MethodNamed<RefreshingName>, n: number, seed: number): Refreshes {
  switch (method.name) {
    case 'l-svrg':
      return allOrNone(n, probabilityOf(method, n), seed);
    case 'il-svrg':
      return eachByChance(n, probabilityOf(method, n), seed);
    case 'q-saga':
      return someRows(n, method.q, method.replacement, seed);
  }
}

/** A stream apart from the sampler's, so that every method visits the same rows for a seed. */
export function sideStream(seed: number): Random {
  return new Random([seed, 1]);
}

/** The number of failures before the next success, among trials that each succeed with probability q. */
function gaps(seed: number, q: number): () => number {
  const random = sideStream(seed);
  const logFailure = Math.log1p(-q);
  return () => Math.floor(Math.log(1 - random.uniform()) / logFailure);
}

/** All n rows with probability q, and otherwise none. */
function allOrNone(n: number, q: number, seed: number): Refreshes {
  const gap = gaps(seed, q);
  let wait = gap();
  return (rows, offset) => {
    if (wait-- > 0) return 0;
    wait = gap();
    for (let j = 0; j < n; j++) rows[offset + j] = j;
    return n;
  };
}

/** Each row on its own with probability q. The trials of all iterations form one sequence, of which we draw the gaps. */
function eachByChance(n: number, q: number, seed: number): Refreshes {
  const gap = gaps(seed, q);
  let next = gap();
  return (rows, offset) => {
    let count = 0;
    for (; next < n; next += 1 + gap()) rows[offset + count++] = next;
    next -= n;
    return count;
  };
}

/** q uniform rows. Without replacement, a row that this iteration already has is drawn again. */
function someRows(n: number, q: number, replacement: boolean, seed: number): Refreshes {
  const random = sideStream(seed);
  const lastDrawn = new Float64Array(replacement ? 0 : n);
  let iteration = 0;
  return (rows, offset) => {
    iteration++;
    for (let count = 0; count < q;) {
      const j = random.below(n);
      if (!replacement) {
        if (lastDrawn[j] === iteration) continue;
        lastDrawn[j] = iteration;
      }
      rows[offset + count++] = j;
    }
    return q;
  };
}

export type RecursiveName = 'sarah' | 'page';

/** Each call is one step, and says whether it takes a full gradient. The first does. */
export function renewalsOf(method: MethodNamed<RecursiveName>, n: number, seed: number): () => boolean {
  let steps = 0;
  if (method.name === 'sarah') {
    const [b, stage] = [batchOf(method), sarahStageOf(method, n)];
    return () => (steps++ * b) % stage < b;
  }
  const [random, q] = [sideStream(seed), pageProbabilityOf(method, n)];
  return () => steps++ === 0 || random.uniform() < q;
}
