import type { Handlers } from '../../src-shared/api/route.ts';
import type { theoryRoutes } from '../../src-shared/api/theory.ts';
import { comparisonSchema } from '../../src-shared/figures/comparison.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { mapMetricOf } from '../analysis/map.ts';
import { liveMap, storedMap } from '../experiments/maps.ts';
import { describeIncomplete, experimentsOf } from '../experiments/sources.ts';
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
      const { PLAIN_PICTURES } = await import('../export/pictures.ts');
      const { mapPicture } = await import('../../src-shared/theory/map-picture.ts');
      const maps = ids.map((id) => storedMap(context, id));
      const content = await PLAIN_PICTURES[format](mapPicture(maps, {}, spread));
      const encoding = format === 'svg' ? 'utf8' : 'base64';
      return {
        name: `stability-map-${ids.join('-')}.${format}`,
        encoding,
        content: content.toString(encoding),
        warnings: describeIncomplete(experimentsOf(context, ids)),
      };
    },
  };
}
