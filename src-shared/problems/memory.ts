import type { ProblemFacts } from './problem.ts';

/** The size of one run's table when l2Mode is "stored": n × N numbers. */
export function storedTableBytes({ n, features }: Pick<ProblemFacts, 'n' | 'features'>): number {
  return 8 * n * features;
}

/** The size of the matrix once centring has left it no zeros. */
export function denseBytes({ n, features }: Pick<ProblemFacts, 'n' | 'features'>): number {
  return (features > 2 ** 16 ? 12 : 10) * n * features;
}
