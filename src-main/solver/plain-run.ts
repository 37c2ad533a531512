import type { MethodName } from '../../src-shared/methods/methods.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Point } from './batch.ts';
import type { Iteration, MethodFunction, MethodContext } from './interface.ts';
import { PLAIN_METHODS } from './methods/index.ts';
import type { PlainMethod } from './methods/iteration.ts';
import { meanOf } from './operators.ts';
import { sideStream } from './refreshes.ts';
import type { State } from './state.ts';

/** What a method is given. Its evaluations are counted in `state`. */
function contextOf<Settings>(
  state: State,
  { theta, step, seed }: Omit<RunSpec, 'method'>,
  settings: Settings,
  visit?: (row: number) => void,
): MethodContext<Settings> {
  const { operators, x } = state;
  const { n, L = NaN, mu = 0, exactL2 = 0 } = operators;
  const applyMean = meanOf(operators);
  const random = sideStream(seed);
  const addL2 = (at: Float64Array, out: Float64Array): void => {
    if (exactL2 !== 0) for (let f = 0; f < out.length; f++) out[f] += exactL2 * at[f];
  };
  return {
    n,
    L,
    mu,
    x,
    step,
    theta: theta ?? n,
    settings,
    gradient(i, at, out) {
      state.evaluations++;
      visit?.(i);
      operators.apply(i, at, out);
      addL2(at, out);
    },
    fullGradient(at, out) {
      state.evaluations += n;
      state.visits += n;
      applyMean(at, out);
      addL2(at, out);
    },
    prox: (v, step) => operators.prox?.(v, step),
    random: () => random.uniform(),
  };
}

/** Rows are loaded this many at a time, so that their cache misses overlap. */
const BURST = 64;

/** One run of the plain implementation, on any operators. */
export class PlainRun {
  readonly state: State;
  iteration = 0;
  /** An adaptive method's θ, summed over the iterations since the caller last reset it. */
  thetaSum = 0;
  fetched = 0;
  readonly #iterate: Iteration;
  /** The iteration that last read a row, the first row that it read, and any others. */
  #readAt = -1;
  #firstRead = 0;
  readonly #alsoRead = new Set<number>();

  /** `own` is the function of a user's method. */
  constructor(state: State, spec: RunSpec, isGradient: boolean, own?: MethodFunction) {
    const { method, seed } = spec;
    this.state = state;
    if (method.name === 'file') {
      if (!own) throw new Error('A method file must be loaded before it runs.');
      this.#iterate = own(
        contextOf(state, spec, structuredClone(method.settings), (row) => this.#count(row)),
      );
      // Rows that were read before the first iteration count again within it.
      this.#readAt = -1;
      return;
    }
    const start = PLAIN_METHODS[method.name] as PlainMethod<MethodName>;
    this.#iterate = start({ ...contextOf(state, spec, method), state, seed, isGradient });
    if ('table' in method && method.table === 'gradients') state.refreshAll();
  }

  /** Most iterations read a single row, which then needs no set. */
  #count(row: number): void {
    if (this.#readAt !== this.iteration) {
      this.#readAt = this.iteration;
      this.#firstRead = row;
      if (this.#alsoRead.size) this.#alsoRead.clear();
    } else if (row === this.#firstRead || this.#alsoRead.has(row)) return;
    else this.#alsoRead.add(row);
    this.state.visits++;
  }

  /** Brings `state.x` up to date for a trace point, and returns what the run has counted by then. */
  observe(): Point {
    const { evaluations, visits, operators } = this.state;
    return { evaluations, passes: visits / operators.n };
  }

  /** One iteration for each of `rows`. After an exception, `iteration` is the one that threw. */
  visit(rows: Uint32Array, factors: Float64Array | null): void {
    const iterate = this.#iterate;
    const { prefetch } = this.state.operators;
    for (let k = 0; k < rows.length; k++) {
      if (prefetch && k % BURST === 0) this.fetched = prefetch(rows.subarray(k, k + BURST));
      iterate(rows[k], factors ? factors[rows[k]] : 1, this.iteration);
      this.iteration++;
      this.thetaSum += this.state.theta;
    }
  }
}
