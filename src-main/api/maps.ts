import type { Handlers } from '../../src-shared/api/route.ts';
import type { theoryRoutes } from '../../src-shared/api/theory.ts';
import { comparisonSchema } from '../../src-shared/figures/comparison.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { mapMetricOf } from '../analysis/map.ts';
import { liveMap, storedMap } from '../experiments/maps.ts';
import type { LabContext } from '../experiments/context.ts';

export function mapHandlers(
  context: LabContext,
): Pick<Handlers<typeof theoryRoutes>, keyof typeof theoryRoutes & `maps.${string}`> {
  const { optima } = context.store;

  return {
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
