import { needsFullL } from '../../src-shared/sweeps/plan.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { inThread } from '../threads/thread.ts';
import { smoothnessJob } from './jobs.ts';
import type { OpenProblem } from './opened.ts';

const known = new WeakMap<object, number>();

/** Lfull, the smoothness of F itself. Of operators only L is known, which holds for their mean too. */
export async function fullLOf({ staged, facts }: OpenProblem, signal?: AbortSignal): Promise<number> {
  if (!staged) return facts.L;
  const fullL = known.get(staged) ?? (await inThread(smoothnessJob, { staged }, { signal }));
  known.set(staged, fullL);
  return fullL;
}

/** The problem with `facts.fullL`, if a step of the sweep needs it. It costs some twenty passes over the data. */
export async function withFullL(
  open: OpenProblem,
  sweep: Pick<Sweep, 'methods' | 'step'>,
  signal?: AbortSignal,
): Promise<OpenProblem> {
  if (!needsFullL(sweep)) return open;
  return { ...open, facts: { ...open.facts, fullL: await fullLOf(open, signal) } };
}
