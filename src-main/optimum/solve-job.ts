import type { Optimum } from '../../src-shared/problems/problem.ts';
import { unstage, type Staged } from '../kernel/stage.ts';
import { solve } from './solve.ts';

export function job({ staged }: { staged: Staged }, update: (fraction: number) => void): Optimum {
  return solve(unstage(staged), undefined, update);
}
