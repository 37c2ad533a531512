import { profileBeside } from '../../src-shared/figures/comparison.ts';
import type { FigureWidth } from '../../src-shared/figures/edits.ts';
import type { Picture } from '../../src-shared/figures/figure.ts';
import { mapPicture } from '../../src-shared/theory/map-picture.ts';
import { buildFigure } from '../analysis/figure/build-figure.ts';
import { shownRanking } from '../analysis/ranking/build-ranking.ts';
import { storedMap } from '../experiments/maps.ts';
import { sourcesOf } from '../experiments/sources.ts';
import { drawFigure } from './drawing/draw-figure.ts';
import { toSvg } from './drawing/svg.ts';
import type { Job } from './job.ts';
import { toPgfplots } from './pgfplots.ts';
import { toReport } from './report.ts';

/** pdflatex runs out of memory at some tens of thousands of points. */
const TEX_DETAIL = 1500;

export const PLAIN_PICTURES = {
  svg: (picture: Picture, size?: FigureWidth): string => toSvg(drawFigure(picture, size)),
  pdf: async (picture: Picture, size?: FigureWidth): Promise<Buffer> =>
    (await import('./drawing/pdf.ts')).toPdf(drawFigure(picture, size)),
  pgfplots: toPgfplots,
};

function showsMaps({ request: { view, comparison }, experiments }: Job): boolean {
  const isPlain = !comparison.hidden.length && !comparison.view && !comparison.bestSteps;
  return view ? view === 'map' : isPlain && experiments.every(({ kind }) => kind === 'map');
}

function pictureOf(job: Job, detail?: number): Picture {
  const {
    context,
    request: { comparison },
    experiments,
    warnings,
  } = job;
  if (showsMaps(job))
    return mapPicture(
      experiments.map(({ id }) => storedMap(context, id)),
      comparison.edits,
    );
  const figure = buildFigure(comparison, sourcesOf(context, comparison), detail);
  warnings.push(...figure.warnings);
  return figure;
}

export const PICTURES = {
  svg: (job: Job): string => PLAIN_PICTURES.svg(pictureOf(job), job.request.width),
  pdf: (job: Job): Promise<Buffer> => PLAIN_PICTURES.pdf(pictureOf(job), job.request.width),
  pgfplots: (job: Job): string => toPgfplots(pictureOf(job, TEX_DETAIL), job.request.width),
  html(job: Job): string {
    const { context, request, experiments, warnings } = job;
    const { comparison } = request;
    const drawings = [drawFigure(pictureOf(job), comparison.edits?.width ?? 'page')];
    const ranking = showsMaps(job) ? null : shownRanking(comparison, sourcesOf(context, comparison));
    if (
      ranking &&
      ranking.groups.length > 1 &&
      comparison.facet === 'problem' &&
      comparison.view !== 'profile'
    ) {
      const profile = profileBeside(comparison);
      drawings.push(drawFigure(buildFigure(profile, sourcesOf(context, profile)), 'column'));
    }
    return toReport({ drawings, warnings, ranking, experiments });
  },
};
