import type { ProblemFacts } from './problem.ts';

/** The size of one run's table when l2Mode is "stored": n × N numbers. */
export function storedTableBytes({ n, features }: Pick<ProblemFacts, 'n' | 'features'>): number {
  return 8 * n * features;
}
