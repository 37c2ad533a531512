import type { Optimum, ProblemFacts } from '../../src-shared/problems/problem.ts';
import type { Staged } from '../kernel/stage.ts';

/** The x* that a sweep with `reference: true` measures from. Without one, its runs go on without those metrics. */
export async function solutionOf(
  { facts, staged }: { facts: ProblemFacts; staged: Staged | null },
  solve: (staged: Staged) => Promise<Optimum>,
): Promise<{ optimum?: Optimum; x?: Float64Array }> {
  // The rotation's only zero is the origin.
  if (!staged) return { x: new Float64Array(facts.features) };
  const optimum = await solve(staged);
  return { optimum, x: optimum.status === 'found' ? optimum.x : undefined };
}
