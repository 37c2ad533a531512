import { comparisonSchema } from '../../src-shared/figures/comparison.ts';
import { AS_IN_THE_PAPER } from '../../src-shared/figures/opening.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { mapPicture } from '../../src-shared/theory/map-picture.ts';
import { drawFigure } from '../export/drawing/draw-figure.ts';
import { toSvg } from '../export/drawing/svg.ts';
import { buildFigure } from '../analysis/figure/build-figure.ts';
import type { LabContext } from '../experiments/context.ts';
import { storedMap } from '../experiments/maps.ts';
import type { Panel } from './panels.ts';
import { isOfPanel } from './reproduce.ts';

export function panelSvg(context: LabContext, panel: Panel, id: number): string {
  const experiment = context.experiment(id);
  if (!isOfPanel(panel, experiment))
    throw new InputError(`Experiment ${id} is not the paper's panel ${panel.id}.`);
  const title = `(${panel.id}) ${panel.title}`;
  if (panel.set === null) return toSvg(drawFigure(mapPicture([storedMap(context, id)], { title })));
  const series = context.traces(id, { columns: ['gradientNorm'] });
  const figure = buildFigure(comparisonSchema.parse({ experiments: [id], ...AS_IN_THE_PAPER }), [
    { experiment, series },
  ]);
  return toSvg(
    drawFigure({ ...figure, title, panels: figure.panels.map((one) => ({ ...one, title })) }, 'column'),
  );
}
