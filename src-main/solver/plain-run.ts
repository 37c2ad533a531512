import { isMethodFile, type BuiltInName } from '../../src-shared/methods/methods.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Point } from './batch.ts';
import { FileContext } from './context/file-context.ts';
import type { BasicContext, Iteration, MethodFunction } from './interface.ts';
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
): BasicContext<Settings> {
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
  readonly #file?: FileContext;

  /** `own` is the function of a user's method. */
  constructor(state: State, spec: RunSpec, isGradient: boolean, own?: MethodFunction) {
    const { method, seed } = spec;
    this.state = state;
    if (isMethodFile(method)) {
      if (!own) throw new Error('A method file must be loaded before it runs.');
      const settings = structuredClone(method.name === 'file' ? method.settings : { ...method });
      this.#file = new FileContext(contextOf(state, spec, settings), state);
      this.#iterate = own(this.#file.given);
      return;
    }
    const start = PLAIN_METHODS[method.name] as PlainMethod<BuiltInName>;
    this.#iterate = start({ ...contextOf(state, spec, method), state, seed, isGradient });
    if ('table' in method && method.table === 'gradients') state.refreshAll();
  }

  /** Brings `state.x` up to date for a trace point, and returns what the run has counted by then. */
  observe(): Point {
    const recorded = this.#file?.observe();
    const { evaluations, visits, operators } = this.state;
    return { evaluations, passes: visits / operators.n, ...recorded };
  }

  /** One iteration for each of `rows`. After an exception, `iteration` is the one that threw. */
  visit(rows: Uint32Array, factors: Float64Array | null): void {
    const iterate = this.#iterate;
    const file = this.#file;
    const { prefetch } = this.state.operators;
    for (let k = 0; k < rows.length; k++) {
      if (prefetch && k % BURST === 0) this.fetched = prefetch(rows.subarray(k, k + BURST));
      file?.beginIteration();
      iterate(rows[k], factors ? factors[rows[k]] : 1, this.iteration);
      this.iteration++;
      this.thetaSum += this.state.theta;
    }
  }
}
