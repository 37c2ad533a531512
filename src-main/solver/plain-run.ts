import type { MethodName } from '../../src-shared/methods/methods.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import { PLAIN_METHODS } from './methods/index.ts';
import type { Iteration, PlainMethod } from './methods/iteration.ts';
import type { State } from './state.ts';

/** One run of the plain implementation, on any operators. */
export class PlainRun {
  readonly state: State;
  iteration = 0;
  /** The sum of the θ values that an adaptive method has chosen, since the caller last reset it. */
  thetaSum = 0;
  readonly #iterate: Iteration;

  constructor(state: State, { method, theta, step, seed }: RunSpec, isGradient: boolean) {
    const { n } = state.operators;
    const start = PLAIN_METHODS[method.name] as PlainMethod<MethodName>;
    this.state = state;
    this.#iterate = start(state, { method, n, theta: theta ?? n, step, seed, isGradient });
    if ('table' in method && method.table === 'gradients') state.refreshAll();
  }

  /** One iteration for each of `rows`. */
  visit(rows: Uint32Array, factors: Float64Array | null): void {
    for (let k = 0; k < rows.length; k++) {
      const theta = this.#iterate(rows[k], factors ? factors[rows[k]] : 1, this.iteration++);
      if (theta !== undefined) this.thetaSum += theta;
    }
  }
}
