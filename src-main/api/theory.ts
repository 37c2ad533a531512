import type { Handlers } from '../../src-shared/api/route.ts';
import type { OptimumReport, theoryRoutes } from '../../src-shared/api/theory.ts';
import { comparisonSchema } from '../../src-shared/figures/comparison.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Optimum } from '../../src-shared/problems/problem.ts';
import { dot } from '../solver/operators.ts';
import { mapMetricOf } from '../analysis/map.ts';
import { liveMap, storedMap } from '../experiments/maps.ts';
import type { LabContext } from '../experiments/context.ts';
import { withFoundDataset } from './datasets.ts';

function reportOf(optimum: Optimum): OptimumReport {
  if (optimum.status !== 'found') return optimum;
  const { status, objective, gradientNorm, x } = optimum;
  return { status, objective, gradientNorm, norm: Math.sqrt(dot(x, x)) };
}

export function theoryHandlers(context: LabContext): Omit<Handlers<typeof theoryRoutes>, `paper.${string}`> {
  const { optima } = context.store;

  async function optimumOfExperiment(id: number): Promise<Optimum> {
    const experiment = context.experiment(id);
    // A stored verdict does not need the file again.
    return optima.get(experiment.facts.key) ?? context.optimum(await context.reopenProblem(experiment));
  }

  return {
    'optima.get': ({ key }) => {
      const optimum = optima.get(key);
      return optimum ? reportOf(optimum) : null;
    },
    async 'optima.find'(request) {
      const optimum = await ('experiment' in request
        ? optimumOfExperiment(request.experiment)
        : context.optimum(await context.openProblem(await withFoundDataset(context, request.problem))));
      // Every figure of this problem has gained a metric.
      context.emit({ type: 'refresh' });
      return reportOf(optimum);
    },
    'maps.get': ({ id }) => liveMap(context, id),
    async 'maps.trace'({ id, series: key }) {
      const { buildFigure } = await import('../analysis/figure/build-figure.ts');
      const experiment = context.experiment(id);
      const optimum = optima.get(experiment.facts.key) ?? null;
      const comparison = comparisonSchema.parse({ experiments: [id], y: mapMetricOf(experiment, optimum) });
      const series = context.traces(id, { series: [key] });
      if (!series.length) throw new InputError(`Experiment ${id} has no series ${JSON.stringify(key)}.`);
      return buildFigure(comparison, [{ experiment, series, optimum }]);
    },
    async 'maps.export'({ ids, format, spread }) {
      const { drawMaps } = await import('../export/drawing/draw-map.ts');
      const drawing = drawMaps(
        ids.map((id) => storedMap(context, id)),
        { spread },
      );
      const name = `stability-map-${ids.join('-')}.${format}`;
      if (format === 'svg') {
        const { toSvg } = await import('../export/drawing/svg.ts');
        return { name, encoding: 'utf8', content: toSvg(drawing) };
      }
      const { toPdf } = await import('../export/drawing/pdf.ts');
      return { name, encoding: 'base64', content: (await toPdf(drawing)).toString('base64') };
    },
  };
}
