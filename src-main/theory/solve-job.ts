import type { Optimum } from '../../src-shared/problem.ts';
import type { LinearData } from '../solver/linear.ts';
import { solve } from './solve.ts';

export function job({ linear }: { linear: LinearData }): Optimum {
  return solve(linear);
}
