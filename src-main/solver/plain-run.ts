import type { MethodName } from '../../src-shared/methods/methods.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import { contextOf } from './context.ts';
import type { Iteration, MethodFunction } from './interface.ts';
import { PLAIN_METHODS } from './methods/index.ts';
import type { PlainMethod } from './methods/iteration.ts';
import type { State } from './state.ts';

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

  /** `own` is the function of a user's method. */
  constructor(state: State, spec: RunSpec, isGradient: boolean, own?: MethodFunction) {
    const { method, seed } = spec;
    this.state = state;
    if (method.name === 'file') {
      if (!own) throw new Error('A method file must be loaded before it runs.');
      this.#iterate = own(contextOf(state, spec, structuredClone(method.settings)));
      return;
    }
    const start = PLAIN_METHODS[method.name] as PlainMethod<MethodName>;
    this.#iterate = start({ ...contextOf(state, spec, method), state, seed, isGradient });
    if ('table' in method && method.table === 'gradients') state.refreshAll();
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
