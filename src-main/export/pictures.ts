import type { FigureWidth } from '../../src-shared/figures/exports.ts';
import type { Figure } from '../../src-shared/figures/figure.ts';
import { drawMaps } from './drawing/draw-map.ts';
import { storedMap } from '../experiments/maps.ts';
import { drawFigure } from './drawing/draw-figure.ts';
import type { Drawing } from './drawing/shapes.ts';
import { toSvg } from './drawing/svg.ts';
import { buildFigure } from '../analysis/figure/build-figure.ts';
import { buildRanking } from '../analysis/ranking/build-ranking.ts';
import { sourcesOf } from '../experiments/sources.ts';
import type { Job } from './job.ts';
import { mapsToPgfplots } from './pgfplots-map.ts';
import { toPgfplots } from './pgfplots.ts';
import { toReport } from './report.ts';

/** pdflatex runs out of memory at some tens of thousands of points. */
const TEX_DETAIL = 1500;

function showsMaps({ request: { view, comparison }, experiments }: Job): boolean {
  return view ? view === 'map' : !comparison.hidden.length && experiments.every(({ kind }) => kind === 'map');
}

function figureOf({ context, request: { comparison }, warnings }: Job, detail?: number): Figure {
  const figure = buildFigure(comparison, sourcesOf(context, comparison), detail);
  warnings.push(...figure.warnings);
  return figure;
}

function drawingOf(job: Job, size: FigureWidth | undefined = job.request.width): Drawing {
  if (!showsMaps(job)) return drawFigure(figureOf(job), size);
  return drawMaps(
    job.experiments.map(({ id }) => storedMap(job.context, id)),
    { size },
  );
}

export const PICTURES = {
  svg: (job: Job): string => toSvg(drawingOf(job)),
  async pdf(job: Job): Promise<Uint8Array> {
    const { toPdf } = await import('./drawing/pdf.ts');
    return toPdf(drawingOf(job));
  },
  pgfplots(job: Job): string {
    const { context, request, experiments } = job;
    if (!showsMaps(job)) return toPgfplots(figureOf(job, TEX_DETAIL), request.width);
    return mapsToPgfplots(
      experiments.map(({ id }) => storedMap(context, id)),
      request.width,
    );
  },
  html(job: Job): string {
    const {
      context,
      request: { comparison },
      experiments,
      warnings,
    } = job;
    const drawing = drawingOf(job, 'page');
    const ranking = showsMaps(job) ? null : buildRanking(comparison, sourcesOf(context, comparison));
    return toReport({ drawing, warnings, ranking, experiments });
  },
};
