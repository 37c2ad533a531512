import type { Method } from '../../src-shared/methods/methods.ts';
import { refreshesOf, type Refreshes } from '../solver/refreshes.ts';
import { stageOf } from '../../src-shared/methods/svrg.ts';

/** A method, as settings of the kernel's one loop. The innovation's weight is θ/n, or 1 for a run with no θ. */
export interface Recipe {
  /** Values for assembly/inputs.ts; the rest stay zero. */
  inputs?: {
    keepsOwnRow?: boolean;
    decay?: number;
    isAdaptive?: boolean;
    epsilon?: number;
    scalesStep?: boolean;
  };
  /** Renew the whole table before every iteration that is a multiple of this. */
  stage?: number;
  /** The rows to renew after each step. */
  refreshes?: () => Refreshes;
}

export function recipeOf(method: Method, n: number, seed: number): Recipe {
  switch (method.name) {
    case 'svag':
      return { inputs: { keepsOwnRow: true } };
    case 'asvag':
      return {
        inputs: {
          keepsOwnRow: true,
          isAdaptive: true,
          epsilon: method.epsilon,
          scalesStep: method.scaleStep,
        },
      };
    case 'svrg':
      return { stage: stageOf(method, n) };
    case 'l-svrg':
    case 'il-svrg':
    case 'q-saga':
      return { refreshes: () => refreshesOf(method, n, seed) };
    case 'sgd':
      return { inputs: { decay: method.decay } };
  }
}
