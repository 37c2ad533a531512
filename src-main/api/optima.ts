import type { Handlers } from '../../src-shared/api/route.ts';
import type { OptimumReport, theoryRoutes } from '../../src-shared/api/theory.ts';
import type { Optimum } from '../../src-shared/problems/problem.ts';
import type { LabContext } from '../experiments/context.ts';
import { dot } from '../solver/operators.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import { withFoundDataset } from './datasets.ts';

type OptimumHandlers = Pick<Handlers<typeof theoryRoutes>, keyof typeof theoryRoutes & `optima.${string}`>;

function reportOf(optimum: Optimum): OptimumReport {
  if (optimum.status !== 'found') return optimum;
  const { status, objective, gradientNorm, gap, x } = optimum;
  return { status, objective, gradientNorm, norm: Math.sqrt(dot(x, x)), gap };
}

export function optimumHandlers(context: LabContext): OptimumHandlers {
  const { optima } = context.store;
  const searches = new Set<{ key: string; controller: AbortController }>();

  async function find(key: string, open: () => OpenProblem | Promise<OpenProblem>): Promise<OptimumReport> {
    const search = { key, controller: new AbortController() };
    const { signal } = search.controller;
    searches.add(search);
    try {
      // A stored verdict does not need the file again.
      const optimum = optima.get(key) ?? (await context.optimum(await open(), signal));
      // Every figure of this problem has gained a metric.
      context.emit({ type: 'refresh' });
      return reportOf(optimum);
    } catch (error) {
      if (signal.aborted) return { status: 'not-found', reason: 'The search for the optimum was cancelled.' };
      throw error;
    } finally {
      searches.delete(search);
    }
  }

  return {
    'optima.get': ({ key }) => {
      const optimum = optima.get(key);
      return optimum ? reportOf(optimum) : null;
    },
    async 'optima.find'(request) {
      if ('experiment' in request) {
        const experiment = context.experiment(request.experiment);
        return find(experiment.facts.key, () => context.reopenProblem(experiment));
      }
      const open = await context.openProblem(await withFoundDataset(context, request.problem));
      return find(open.facts.key, () => open);
    },
    'optima.cancel': ({ key }) => {
      for (const search of searches) if (search.key === key) search.controller.abort();
      return null;
    },
  };
}
