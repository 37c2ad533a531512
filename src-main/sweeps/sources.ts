import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { withSource } from '../solver/code/source.ts';

/** The sweep with the text of each of its files, ready to be stored. */
export function withSources(sweep: Sweep): Sweep {
  return { ...sweep, problem: withSource(sweep.problem), methods: sweep.methods.map(withSource) };
}
