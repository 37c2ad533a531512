import type { Expression } from '../../src-shared/sweeps/expressions.ts';
import { planSeries, resolveTheta, seedsOf } from '../../src-shared/sweeps/plan.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import type { Plan } from '../store/experiments.ts';

export type Additions = Partial<Pick<Sweep, 'seeds' | 'theta'>>;

export function planOf(sweep: Sweep, facts: ProblemFacts): Plan {
  const series = planSeries(sweep, facts);
  return { sweep, series, runsTotal: series.length * seedsOf(sweep).length };
}

/** The sweep with the seeds and θ values that it does not have yet, after its own. */
export function extendedSweep(sweep: Sweep, { seeds = [], theta = [] }: Additions, n: number): Sweep {
  const allSeeds = [...new Set([...seedsOf(sweep), ...seedsOf({ seeds })])];
  const thetas = new Map<number, Expression>();
  for (const expression of [...sweep.theta, ...theta]) {
    const value = resolveTheta(expression, n);
    if (!thetas.has(value)) thetas.set(value, expression);
  }
  const isCount = allSeeds.every((seed, position) => seed === position);
  return { ...sweep, seeds: isCount ? allSeeds.length : allSeeds, theta: [...thetas.values()] };
}
