import { Option, type Command } from 'commander';
import { detailOf } from '../../../../src-shared/text/errors.ts';
import { grouped } from '../../../../src-shared/text/numbers.ts';
import {
  roleWords,
  typeWords,
  type ColumnSummary,
  type DatasetSummary,
} from '../../../../src-shared/problems/dataset.ts';
import { datasetCacheFolder } from '../../../locations.ts';
import { jsonOption, type CommonOptions } from '../options.ts';
import { formatTable, printNote, printNotice, printResult } from '../output.ts';
import { showEvent } from '../progress-bar.ts';
import { addReadFlags, readOptionsOf } from '../read-flags.ts';
import { inspectJob, previewJob } from '../../../datasets/jobs.ts';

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

/** Of a wide table, only the columns that are no plain feature, and its ends while the label is still to choose. */
function describeColumns(all: ColumnSummary[] = []): string {
  const hasLabel = all.some(({ role }) => role === 'label');
  const isPlain = ({ type, role, missing, fault, position }: ColumnSummary): boolean =>
    type === 'number' &&
    role === 'feature' &&
    !missing &&
    !fault &&
    (hasLabel || (position > 1 && position < all.length));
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
  return rows.length ? `${formatTable([['Column', 'Name', 'Type', 'Missing', 'Role'], ...rows])}${rest}` : '';
}

async function inspect(path: string, options: CommonOptions): Promise<void> {
  const { inThread } = await import('../../../threads/thread.ts');
  const read = await readOptionsOf(options);
  const onUpdate = (fraction: number): void => showEvent({ type: 'transfer', path, fraction });
  const request = { path, read, cacheFolder: datasetCacheFolder() };
  const { hash, summary, columns } = await inThread(inspectJob, request, { onUpdate }).catch(
    async (error: unknown) => {
      // The columns are needed most when the refusal asks for one of them.
      const isMendable = detailOf(error).remedies?.includes('change-reading');
      const preview = isMendable ? await inThread(previewJob, { path, read }).catch(() => null) : null;
      const table = describeColumns(preview?.details);
      // With --json, stdout stays empty, as a script may take any output for a result.
      if (table && options.json) printNotice(table);
      else if (table) printResult(options, null, () => table);
      throw error;
    },
  );
  printResult(options, { ...summary, hash, columns }, () =>
    [describe(summary), describeColumns(columns)].filter(Boolean).join('\n\n'),
  );
  summary.noticeDetails.forEach(printNote);
}

export function register(program: Command): void {
  addReadFlags(program.command('inspect'))
    .description('show the size, labels and columns of a dataset, and how the file was read')
    .argument('<file>', 'LibSVM, CSV, TSV or ARFF; plain, zip, gzip, bzip2 or xz')
    // Accepted so that a script can pass the same --db to every command.
    .addOption(new Option('--db <file>').hideHelp())
    .addOption(jsonOption())
    .action(inspect);
}
