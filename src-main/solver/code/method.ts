import path from 'node:path';
import { declares } from '../../../src-shared/methods/file.ts';
import type { CatalogueName, MethodNamed } from '../../../src-shared/methods/methods.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import { RESOURCES_FOLDER } from '../../paths.ts';
import type { MethodContext, MethodFunction } from '../interface.ts';
import { evaluate, mainOf } from './module.ts';
import { codeFault } from './fault.ts';
import { readSource } from './source.ts';

/** A user's function, held to the interface. */
export function guarded(start: (context: MethodContext) => unknown): MethodFunction {
  return (context) => {
    const iteration = start(context);
    // An async function or a generator would return before it has stepped.
    if (typeof iteration === 'function' && iteration.constructor === Function) return iteration as () => void;
    throw new InputError(
      'the method must return a plain function that does one iteration: return (i) => { … };',
    );
  };
}

export const cataloguePath = (name: CatalogueName): string =>
  path.join(RESOURCES_FOLDER, 'methods', `${name}.js`);

/** The function of a method file, the user's or the catalogue's, for one run. */
export function loadMethod(given: MethodNamed<'file' | CatalogueName>): MethodFunction {
  const file = given.name === 'file' ? given.file : cataloguePath(given.name);
  const method = given.name === 'file' ? given : { file, source: readSource(file), settings: {} };
  const exports = evaluate(method);
  if (Boolean(exports.takesTheta) !== declares(method, 'takesTheta')) {
    throw codeFault(
      method,
      `to take θ, write exactly this at the start of a line, and otherwise leave it out: export const takesTheta = true;`,
    );
  }
  if ((exports.takesStep === false) !== declares(method, 'takesStep')) {
    throw codeFault(
      method,
      'if the method has no step, write exactly this at the start of a line, and otherwise leave it out: export const takesStep = false;',
    );
  }
  return guarded(mainOf(method, exports, '({ x, step, gradient }) { return (i) => { … }; }'));
}
