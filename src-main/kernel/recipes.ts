import { batchOf, type Method, isMethodFile } from '../../src-shared/methods/methods.ts';
import { stageOf } from '../../src-shared/methods/svrg.ts';
import { refreshesOf, renewalsOf, type Refreshes } from '../solver/refreshes.ts';

/** A method, as settings of the kernel's one loop. The innovation's weight is θ/n, or 1 for a run with no θ. */
export interface Recipe {
  /** The iterations, and so the drawn rows, that make one step. */
  size: number;
  /** Values for assembly/inputs.ts; the rest stay zero. */
  inputs: {
    hasTable?: boolean;
    keepsOwnRow?: boolean;
    isRecursive?: boolean;
    decay?: number;
    isAdaptive?: boolean;
    epsilon?: number;
    scalesStep?: boolean;
  };
  /** Whether each step begins with a full gradient. That renews the table; with no table, the step follows it alone. */
  renewals?: () => () => boolean;
  /** The rows to renew after each step. */
  refreshes?: () => Refreshes;
  /** How far to carry x on, as a share of its last move, before each full gradient. */
  momenta?: () => () => number;
}

function atEachStage(stage: number, size: number): () => boolean {
  let steps = 0;
  return () => (steps++ * size) % stage < size;
}

/** (t − 1)/t⁺ of the previous step. */
function fistaMomenta(): () => number {
  let [last, t] = [1, 1];
  return () => {
    const momentum = (last - 1) / t;
    [last, t] = [t, (1 + Math.sqrt(1 + 4 * t * t)) / 2];
    return momentum;
  };
}

const always = () => (): boolean => true;

export function recipeOf(method: Method, n: number, seed: number): Recipe {
  // A method file steps in JavaScript, and the kernel only takes its trace.
  if (isMethodFile(method)) return { size: 1, inputs: {} };
  const size = batchOf(method);
  const hasTable = true;
  switch (method.name) {
    case 'svag':
      return { size, inputs: { hasTable, keepsOwnRow: true } };
    case 'asvag': {
      const { epsilon, scaleStep: scalesStep } = method;
      return { size, inputs: { hasTable, keepsOwnRow: true, isAdaptive: true, epsilon, scalesStep } };
    }
    case 'svrg':
      return { size, inputs: { hasTable }, renewals: () => atEachStage(stageOf(method, n), size) };
    case 'l-svrg':
    case 'il-svrg':
    case 'q-saga':
      return { size, inputs: { hasTable }, refreshes: () => refreshesOf(method, n, seed) };
    case 'sgd':
      return { size, inputs: { hasTable, decay: method.decay } };
    case 'gd':
      return { size: n, inputs: {}, renewals: always };
    case 'fista':
      return { size: n, inputs: {}, renewals: always, momenta: fistaMomenta };
    case 'sarah':
    case 'page':
      return { size, inputs: { isRecursive: true }, renewals: () => renewalsOf(method, n, seed) };
  }
}
