import { z } from 'zod';
import { problemSchema } from '../problem.ts';
import { route } from './route.ts';

/** An optimum without its x. */
export type OptimumReport =
  | { status: 'found'; objective: number; gradientNorm: number; norm: number }
  | { status: 'none' | 'not-found'; reason: string };

export const theoryRoutes = {
  /** What is stored for the problem with this `ProblemFacts.key`; null until the solver has been asked. */
  'optima.get': route<OptimumReport | null>()(z.strictObject({ key: z.string() })),
  /** Runs the reference solver, unless its verdict is stored, on a problem or on that of an experiment. */
  'optima.find': route<OptimumReport>()(
    z.union([z.strictObject({ experiment: z.int() }), z.strictObject({ problem: problemSchema })]),
  ),
};
