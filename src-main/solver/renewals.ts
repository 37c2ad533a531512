import { batchOf, type MethodNamed } from '../../src-shared/methods/methods.ts';
import { pageProbabilityOf, sarahStageOf } from '../../src-shared/methods/recursive.ts';
import { sideStream } from './refreshes.ts';

export type RecursiveName = 'sarah' | 'page';

/** Each call is one step, and says whether it takes a full gradient. The first does. */
export function renewalsOf(method: MethodNamed<RecursiveName>, n: number, seed: number): () => boolean {
  let steps = 0;
  if (method.name === 'sarah') {
    const [b, stage] = [batchOf(method), sarahStageOf(method, n)];
    return () => (steps++ * b) % stage < b;
  }
  const [random, q] = [sideStream(seed), pageProbabilityOf(method, n)];
  return () => steps++ === 0 || random.uniform() < q;
}
