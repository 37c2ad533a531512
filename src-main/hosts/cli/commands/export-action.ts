import { createWriteStream, existsSync, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ComparisonInput } from '../../../../src-shared/figures/comparison.ts';
import type { Edits } from '../../../../src-shared/figures/edits.ts';
import { keptComparison, openingComparison } from '../../../../src-shared/figures/opening.ts';
import { InputError, messageOf } from '../../../../src-shared/text/errors.ts';
import {
  EXPORT_FORMATS,
  exportRequestSchema,
  type ExportFormat,
  type ExportRequest,
} from '../../../../src-shared/figures/exports.ts';
import { validate } from '../../../../src-shared/text/validation.ts';
import { chooseSeries, withSeriesFlags, type SeriesChoice, type SeriesFlags } from './export-series.ts';
import type { Export } from '../../../export/export.ts';
import { openLab, type Lab } from '../../../api/lab.ts';
import { defaultDatabase } from '../../../locations.ts';
import { printNotice } from '../output.ts';
import { packExperiments } from './pack.ts';

export type ExportOptions = Omit<ComparisonInput, 'experiments' | 'baseline' | 'view' | 'edits'> &
  Omit<Edits, 'series' | 'width'> &
  SeriesFlags &
  Partial<Pick<ExportRequest, 'format' | 'width' | 'dpi' | 'view' | 'seed'>> &
  SeriesChoice & { db?: string; json?: boolean; out?: string; baseline?: string; asShown?: boolean };

function formatOf(out = ''): ExportFormat {
  const formats = Object.keys(EXPORT_FORMATS) as ExportFormat[];
  const name = out.toLowerCase();
  return formats.find((format) => EXPORT_FORMATS[format].suffix === /\.\w+$/.exec(name)?.[0]) ?? 'csv';
}

/** `--by` needs no `--view`: one setting gives the cost, and two a landscape. */
const viewAlong = (by?: string[]): ExportOptions['view'] => by && (by.length > 1 ? 'landscape' : 'cost');

function requestOf(
  lab: Lab,
  ids: number[],
  options: Omit<ExportOptions, 'db' | 'out' | 'json'> & { format: ExportFormat },
): ExportRequest {
  const {
    width,
    dpi,
    view = viewAlong(options.by),
    seed,
    method,
    theta,
    step,
    baseline,
    format,
    asShown,
    ...figure
  } = options;
  const { title, xLabel, yLabel, legend, height, columns, font, toleranceLine, ...rest } = figure;
  const { label, color, order, ...shown } = rest;
  const { of } = EXPORT_FORMATS[format];
  const choosesSeries = (method ?? theta ?? step) !== undefined;
  if (ids.length > 1 && (of === 'experiment' || of === 'run')) {
    throw new InputError(`--format ${format} takes one experiment. Export each experiment separately.`);
  }
  if ((choosesSeries || seed !== undefined) && of !== 'run' && format !== 'weights') {
    throw new InputError(
      '--method, --theta, --step and --seed choose a run for --format numpy, weights, best-weights or liblinear. They do not apply to other formats.',
    );
  }
  if (dpi && format !== 'png') throw new InputError('--dpi applies only to --format png.');
  if (shown.by && view !== 'cost' && view !== 'landscape')
    throw new InputError('--by is for --view cost and --view landscape.');
  if (asShown && ids.length > 1) throw new InputError('--as-shown takes one experiment.');
  const experiments = [...new Set(ids)].map((id) => lab.experiment(id));
  const [first] = experiments;
  const start = asShown ? (keptComparison(first) ?? openingComparison(first)) : undefined;
  const edits = {
    title,
    xLabel,
    yLabel,
    legend,
    height,
    columns,
    font,
    ...(toleranceLine === false && { toleranceLine }),
  };
  const comparison = {
    ...start,
    // The theorems bound the mean.
    ...(shown.guarantee && { centre: 'mean' }),
    ...shown,
    ...(view && view !== 'map' && { view }),
    ...(baseline && { baseline: chooseSeries(first, { theta: baseline }) }),
    experiments: ids,
    edits: {
      ...start?.edits,
      ...Object.fromEntries(Object.entries(edits).filter(([, value]) => value !== undefined)),
    },
  };
  const series = choosesSeries ? chooseSeries(first, { method, theta, step }) : undefined;
  const request = validate(exportRequestSchema, { format, width, dpi, view, seed, series, comparison });
  if (!(label ?? color ?? order)) return request;
  const named = withSeriesFlags(request.comparison, experiments, { label, color, order });
  return validate(exportRequestSchema, { ...request, comparison: { ...request.comparison, edits: named } });
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((file) => existsSync(file) && statSync(file, { bigint: true }));
  return Boolean(first && second && first.ino === second.ino && first.dev === second.dev);
}

async function write({ chunks }: Export, out?: string): Promise<void> {
  try {
    await pipeline(Readable.from(chunks), out ? createWriteStream(out) : process.stdout, {
      end: Boolean(out),
    });
  } catch (error) {
    const { code = '', syscall } = error as NodeJS.ErrnoException;
    if (code === 'EPIPE') return;
    if (syscall === 'open') throw new InputError(`Cannot write ${out} (${code}). Choose another --out.`);
    throw syscall && out ? new Error(`${out} is incomplete: ${messageOf(error)}`) : error;
  }
}

export async function exportAction(
  ids: number[],
  { db = defaultDatabase(), out, json, ...options }: ExportOptions,
): Promise<void> {
  if (out?.toLowerCase().endsWith('.svag') && !json && !options.format)
    return packExperiments(ids, { db, out });
  const format = json ? 'json' : (options.format ?? formatOf(out));
  if (!existsSync(db))
    throw new InputError(`There is no database at ${db}. Run a sweep first, or check --db.`);
  if (out && isSameFile(out, db)) throw new InputError(`${out} is the database. Choose another --out.`);
  if ((format === 'pdf' || format === 'png') && !out && process.stdout.isTTY)
    throw new InputError(`A terminal cannot show a ${format.toUpperCase()} file. Add --out FILE.`);
  const lab = openLab({ database: db });
  try {
    const request = requestOf(lab, ids, { ...options, format });
    const result = await lab.export(request);
    result.warnings.forEach(printNotice);
    await write(result, out);
  } finally {
    await lab.close();
  }
}
