import path from 'node:path';
import { execute, python } from './measure.ts';

const interpreter = python();

/** SAG and SAGA, or the named `solvers`, on a problem, for `epochs` or until `tolerance`. */
export const scikit = (request) =>
  JSON.parse(execute(interpreter, [path.join(import.meta.dirname, 'scikit.py'), JSON.stringify(request)]));
