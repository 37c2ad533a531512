import { profileBeside } from '../../src-shared/figures/comparison.ts';
import type { FigureWidth } from '../../src-shared/figures/edits.ts';
import type { Figure, Picture } from '../../src-shared/figures/figure.ts';
import type { StabilityMap } from '../../src-shared/theory/stability-map.ts';
import { buildFigure } from '../analysis/figure/build-figure.ts';
import { shownRanking } from '../analysis/best-steps.ts';
import { storedMap } from '../experiments/maps.ts';
import { sourcesOf } from '../experiments/sources.ts';
import { drawFigure } from './drawing/draw-figure.ts';
import { drawMaps } from './drawing/draw-map.ts';
import type { Drawing } from './drawing/shapes.ts';
import { toSvg } from './drawing/svg.ts';
import type { Job } from './job.ts';
import { mapsToPgfplots } from './pgfplots-map.ts';
import { toPgfplots } from './pgfplots.ts';
import { toReport } from './report.ts';

/** pdflatex runs out of memory at some tens of thousands of points. */
const TEX_DETAIL = 1500;

/** Null when the request is for a figure of traces or costs. */
function mapsOf({ context, request: { view, comparison }, experiments }: Job): StabilityMap[] | null {
  const isPlain = !comparison.hidden.length && !comparison.view && !comparison.bestSteps;
  if (view ? view !== 'map' : !isPlain || experiments.some(({ kind }) => kind !== 'map')) return null;
  const maps = experiments.map(({ id }) => storedMap(context, id));
  const title = comparison.edits?.title;
  return maps.map((map) =>
    title ? { ...map, title: maps.length > 1 ? `${title}: ${map.title}` : title } : map,
  );
}

function figureOf({ context, request: { comparison }, warnings }: Job, detail?: number): Figure {
  const figure = buildFigure(comparison, sourcesOf(context, comparison), detail);
  warnings.push(...figure.warnings);
  return figure;
}

function drawingOf(job: Job, size: FigureWidth | undefined = job.request.width): Drawing {
  const [maps, { edits }] = [mapsOf(job), job.request.comparison];
  return maps
    ? drawMaps(maps, { size: size ?? edits?.width, font: edits?.font })
    : drawFigure(figureOf(job), size);
}

async function pdfOf(drawing: Drawing): Promise<Uint8Array> {
  return (await import('./drawing/pdf.ts')).toPdf(drawing);
}

export const PICTURES = {
  svg: (job: Job): string => toSvg(drawingOf(job)),
  pdf: (job: Job): Promise<Uint8Array> => pdfOf(drawingOf(job)),
  pgfplots(job: Job): string {
    const [maps, { width, comparison }] = [mapsOf(job), job.request];
    if (!maps) return toPgfplots(figureOf(job, TEX_DETAIL), width);
    return mapsToPgfplots(maps, width ?? comparison.edits?.width, comparison.edits?.font);
  },
  html(job: Job): string {
    const { context, request, experiments, warnings } = job;
    const { comparison } = request;
    const drawings = [drawingOf(job, comparison.edits?.width ?? 'page')];
    const ranking = mapsOf(job) ? null : shownRanking(comparison, sourcesOf(context, comparison));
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

/** For a picture that is made of no experiment. */
export const PLAIN_PICTURES = {
  svg: (picture: Picture): string => toSvg(drawFigure(picture)),
  pdf: (picture: Picture): Promise<Uint8Array> => pdfOf(drawFigure(picture)),
  pgfplots: (picture: Picture): string => toPgfplots(picture),
};
