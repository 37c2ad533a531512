import { Option, type Command } from 'commander';
import { grouped } from '../../../../src-shared/text/numbers.ts';
import {
  roleWords,
  typeWords,
  type ColumnSummary,
  type DatasetSummary,
} from '../../../../src-shared/problems/dataset.ts';
import { datasetCacheFolder } from '../../../locations.ts';
import { jsonOption, type CommonOptions } from '../options.ts';
import { formatTable, printNote, printResult } from '../output.ts';
import { showEvent } from '../progress-bar.ts';
import { addReadFlags, readOptionsOf } from '../read-flags.ts';
import { inspectJob } from '../../../datasets/jobs.ts';

const LABELS_SHOWN = 24;
const COLUMNS_SHOWN = 30;

function describeLabels({ labels, distinctLabels }: DatasetSummary): string {
  if (distinctLabels > Math.min(LABELS_SHOWN, Object.keys(labels).length))
    return `${grouped(distinctLabels)} different values`;
  const entries = Object.entries(labels).sort(([a], [b]) => Number(a) - Number(b) || a.localeCompare(b));
  return entries.map(([label, rows]) => `${label} (${grouped(rows)})`).join(', ');
}

function describe(summary: DatasetSummary): string {
  const { format, rows, features, nonzeros, indexBase, maxSquaredRowNorm } = summary;
  const density = Number(((100 * nonzeros) / (rows * features || 1)).toPrecision(3));
  return formatTable([
    ['Format', format === 'libsvm' ? `LibSVM, indices from ${indexBase}` : format.toUpperCase()],
    ['Rows (n)', grouped(rows)],
    ['Features (N)', grouped(features)],
    ['Non-zeros', `${grouped(nonzeros)} (${density}% dense)`],
    ...(summary.labelColumn ? [['Label column', summary.labelColumn]] : []),
    ['Labels', describeLabels(summary)],
    ['Largest ‖aᵢ‖²', String(maxSquaredRowNorm)],
  ]);
}

/** Of a wide table, only the columns that are no plain feature. */
function describeColumns(all: ColumnSummary[] = []): string {
  const isPlain = ({ type, role, missing }: ColumnSummary): boolean =>
    type === 'number' && role === 'feature' && !missing;
  const shown = (all.length > COLUMNS_SHOWN ? all.filter((one) => !isPlain(one)) : all).slice(
    0,
    COLUMNS_SHOWN,
  );
  const rows = shown.map((one) => [
    String(one.position),
    one.name,
    typeWords(one),
    grouped(one.missing),
    roleWords(one),
  ]);
  const rest = all.length > shown.length ? `\nand ${grouped(all.length - shown.length)} more columns` : '';
  return rows.length
    ? `\n\n${formatTable([['Column', 'Name', 'Type', 'Missing', 'Role'], ...rows])}${rest}`
    : '';
}

async function inspect(path: string, options: CommonOptions): Promise<void> {
  const { inThread } = await import('../../../threads/thread.ts');
  const read = await readOptionsOf(options);
  const onUpdate = (fraction: number): void => showEvent({ type: 'transfer', path, fraction });
  const { hash, summary, columns } = await inThread(
    inspectJob,
    { path, read, cacheFolder: datasetCacheFolder() },
    { onUpdate },
  );
  printResult(options, { ...summary, hash, columns }, () => describe(summary) + describeColumns(columns));
  summary.noticeDetails.forEach(printNote);
}

export function register(program: Command): void {
  addReadFlags(program.command('inspect'))
    .description('read a dataset, and report its size, its labels and whatever the reader had to decide')
    .argument('<file>', 'LibSVM, CSV, TSV or ARFF; plain, zip, gzip, bzip2 or xz')
    // Accepted so that a script can pass the same --db to every command.
    .addOption(new Option('--db <file>').hideHelp())
    .addOption(jsonOption())
    .action(inspect);
}
