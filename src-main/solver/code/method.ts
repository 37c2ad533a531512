import { declaresTheta, type FileMethod } from '../../../src-shared/methods/file.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import type { MethodContext, MethodFunction } from '../interface.ts';
import { evaluate, mainOf } from './module.ts';
import { codeFault } from './fault.ts';

/** The same context, but a wrong argument is an error, where it would give NaN or nothing at all. */
function checked(context: MethodContext): MethodContext {
  const { n, gradient, fullGradient, prox } = context;
  const { length } = context.x;
  function checkLength(vector: ArrayLike<number> | undefined, name: string, call: string): void {
    if (vector?.length === length) return;
    const found = vector?.length === undefined ? `is ${vector}` : `has ${vector.length}`;
    throw new InputError(`in ${call}, "${name}" must have ${length} numbers, as many as x, but ${found}.`);
  }
  return Object.freeze({
    ...context,
    gradient(i, at, out) {
      if (!(Number.isInteger(i) && i >= 0 && i < n)) {
        throw new InputError(
          `in gradient(i, at, out), "i" must be a row from 0 to ${n - 1}, but is ${typeof i === 'object' ? 'no number' : i}.`,
        );
      }
      checkLength(at, 'at', 'gradient(i, at, out)');
      checkLength(out, 'out', 'gradient(i, at, out)');
      gradient(i, at, out);
    },
    fullGradient(at, out) {
      checkLength(at, 'at', 'fullGradient(at, out)');
      checkLength(out, 'out', 'fullGradient(at, out)');
      fullGradient(at, out);
    },
    prox(v, step) {
      checkLength(v, 'v', 'prox(v, step)');
      if (typeof step !== 'number') throw new InputError('in prox(v, step), "step" must be a number.');
      prox(v, step);
    },
  } satisfies MethodContext);
}

/** A user's function, held to the interface. */
export function guarded(start: (context: MethodContext) => unknown): MethodFunction {
  return (context) => {
    const iteration = start(checked(context));
    // An async function or a generator would return before it has stepped.
    if (typeof iteration === 'function' && iteration.constructor === Function) return iteration as () => void;
    throw new InputError(
      'the method must return a plain function that does one iteration: return (i) => { … };',
    );
  };
}

/** The function of a method file, for one run. */
export function loadMethod(method: FileMethod): MethodFunction {
  const exports = evaluate(method);
  if (Boolean(exports.takesTheta) !== declaresTheta(method)) {
    throw codeFault(
      method,
      `to take θ, write exactly this at the start of a line, and otherwise leave it out: export const takesTheta = true;`,
    );
  }
  return guarded(mainOf(method, exports, '({ x, step, gradient }) { return (i) => { … }; }'));
}
