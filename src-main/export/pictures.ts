import { profileBeside } from '../../src-shared/figures/comparison.ts';
import type { FigureWidth, FontName } from '../../src-shared/figures/edits.ts';
import type { Picture } from '../../src-shared/figures/figure.ts';
import { typedText } from '../../src-shared/text/typed-text.ts';
import { mapPicture } from '../../src-shared/theory/map-picture.ts';
import { buildFigure } from '../analysis/figure/build-figure.ts';
import { storedMap } from '../experiments/maps.ts';
import { sourcesOf } from '../experiments/sources.ts';
import { drawFigure } from './drawing/draw-figure.ts';
import { typeface } from './drawing/font.ts';
import type { Drawing, Shape } from './drawing/shapes.ts';
import { toSvg } from './drawing/svg.ts';
import { rankingFor, type Job } from './job.ts';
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

function missingFrom(shapes: Shape[], font: FontName): string[] {
  return shapes.flatMap((shape) => {
    if (shape.kind === 'clip') return missingFrom(shape.shapes, font);
    return shape.kind === 'text' ? typeface(shape.font ?? font).missingFrom(shape.text) : [];
  });
}

/** For PDF and PNG, which cannot fall back on another font as SVG can. */
function checkedDrawing(job: Job): Drawing {
  const drawing = drawFigure(pictureOf(job), job.request.width);
  const missing = [...new Set(missingFrom(drawing.shapes, drawing.font))];
  if (missing.length)
    job.warnings.push(
      `The figure’s font lacks some characters (${missing.slice(0, 8).join(' ')}), so they are drawn as boxes. Change the labels that have them, or export SVG.`,
    );
  return drawing;
}

export const PICTURES = {
  svg: (job: Job): string => PLAIN_PICTURES.svg(pictureOf(job), job.request.width),
  pdf: async (job: Job): Promise<Buffer> => (await import('./drawing/pdf.ts')).toPdf(checkedDrawing(job)),
  png: async (job: Job): Promise<Uint8Array> =>
    (await import('./drawing/png.ts')).toPng(checkedDrawing(job), job.request.dpi),
  pgfplots: (job: Job): string => toPgfplots(pictureOf(job, TEX_DETAIL), job.request.width),
  html(job: Job): string {
    const { context, request, experiments, warnings } = job;
    const { comparison } = request;
    const drawings = [drawFigure(pictureOf(job), comparison.edits?.width ?? 'page')];
    const ranking = showsMaps(job) ? null : rankingFor(job);
    if (
      ranking &&
      ranking.groups.length > 1 &&
      comparison.facet === 'problem' &&
      comparison.view !== 'profile'
    ) {
      const profile = profileBeside(comparison);
      drawings.push(drawFigure(buildFigure(profile, sourcesOf(context, profile)), 'column'));
    }
    const title = comparison.edits?.title ? typedText(comparison.edits.title) : drawings[0].title;
    return toReport({ title, drawings, warnings, ranking, experiments });
  },
};
