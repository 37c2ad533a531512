import { setImmediate } from 'node:timers/promises';
import type { comparisonRoutes } from '../../src-shared/api/comparisons.ts';
import type { Handlers } from '../../src-shared/api/route.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import {
  EXPORT_FORMATS,
  type ExportedFile,
  type ExportFormat,
  type ExportRequest,
} from '../../src-shared/figures/exports.ts';
import { boundsPicture } from '../../src-shared/theory/bounds-picture.ts';
import { exportOf } from '../export/export.ts';
import { buildFigure } from '../analysis/figure/build-figure.ts';
import { shownRanking } from '../analysis/ranking/build-ranking.ts';
import { differingSettings } from '../analysis/settings.ts';
import { experimentsOf, sourcesOf } from '../experiments/sources.ts';
import type { LabContext } from '../experiments/context.ts';

/** An answer is one string, held in several processes at once. */
const LARGEST_EXPORT_MB = 200;

function fileOf(name: string, format: ExportFormat, bytes: Buffer): ExportedFile {
  const encoding = format === 'pdf' || format === 'png' ? 'base64' : 'utf8';
  return { name, encoding, content: bytes.toString(encoding) };
}

async function exportedFile(context: LabContext, request: ExportRequest): Promise<ExportedFile> {
  const { name, chunks, warnings } = await exportOf(context, request);
  const parts: Uint8Array[] = [];
  let bytes = 0;
  for (const chunk of chunks) {
    parts.push(Buffer.from(chunk));
    bytes += parts[parts.length - 1].length;
    if (bytes > LARGEST_EXPORT_MB * 1e6) {
      const command = `svag export ${request.comparison.experiments.join(' ')} --format ${request.format} --out ${name}`;
      throw new InputError(
        `This export is over ${LARGEST_EXPORT_MB} MB. Write it from the command line: ${command}`,
      );
    }
    await setImmediate();
  }
  return { ...fileOf(name, request.format, Buffer.concat(parts)), warnings };
}

export function comparisonHandlers(context: LabContext): Handlers<typeof comparisonRoutes> {
  const { comparisons } = context.store;
  return {
    'comparisons.figure': ({ comparison }) => buildFigure(comparison, sourcesOf(context, comparison)),
    'comparisons.ranking': ({ comparison }) => shownRanking(comparison, sourcesOf(context, comparison)),
    'comparisons.settings': ({ experiments }) => differingSettings(experimentsOf(context, experiments)),
    'comparisons.export': (request) => exportedFile(context, request),
    async 'bounds.export'({ bounds, format }) {
      const content = await (
        await import('../export/pictures.ts')
      ).PLAIN_PICTURES[format](boundsPicture(bounds));
      return fileOf(`step-bounds${EXPORT_FORMATS[format].suffix}`, format, Buffer.from(content));
    },
    'comparisons.list': () => comparisons.list(),
    'comparisons.save'(saved) {
      experimentsOf(context, saved.comparison.experiments);
      return comparisons.save(saved);
    },
    'comparisons.delete'({ id }) {
      comparisons.delete(id);
      return null;
    },
  };
}
