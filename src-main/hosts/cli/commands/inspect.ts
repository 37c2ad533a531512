import { Option, type Command } from 'commander';
import { grouped } from '../../../../src-shared/text/numbers.ts';
import type { DatasetSummary } from '../../../../src-shared/problems/dataset.ts';
import { datasetCacheFolder } from '../../../locations.ts';
import { jsonOption, positiveInteger, type CommonOptions } from '../options.ts';
import { formatTable, printNotice, printResult } from '../output.ts';
import { showEvent } from '../progress-bar.ts';
import { inspectJob } from '../../../datasets/jobs.ts';

const LABELS_SHOWN = 24;
const SEPARATOR_NAMES: Record<string, string> = { tab: '\t', '\\t': '\t', space: ' ' };

type Options = CommonOptions & { indexBase?: string; separator?: string };

const column = (text: string): string | number => (/^\d+$/.test(text) ? Number(text) : text);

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
    ['Format', format === 'csv' ? 'CSV' : `LibSVM, indices from ${indexBase}`],
    ['Rows (n)', grouped(rows)],
    ['Features (N)', grouped(features)],
    ['Non-zeros', `${grouped(nonzeros)} (${density}% dense)`],
    ['Labels', describeLabels(summary)],
    ['Largest ‖aᵢ‖²', String(maxSquaredRowNorm)],
  ]);
}

async function inspect(path: string, options: Options): Promise<void> {
  const { indexBase, separator } = options;
  const [{ inThread }, { readOptionsSchema }, { validate }] = await Promise.all([
    import('../../../threads/thread.ts'),
    import('../../../../src-shared/problems/dataset.ts'),
    import('../../../../src-shared/text/validation.ts'),
  ]);
  const read = validate(readOptionsSchema, {
    ...Object.fromEntries(Object.entries(options).filter(([key]) => key in readOptionsSchema.shape)),
    ...(indexBase && { indexBase: Number(indexBase) }),
    ...(separator && { separator: SEPARATOR_NAMES[separator] ?? separator }),
  });
  const onUpdate = (fraction: number): void => showEvent({ type: 'transfer', path, fraction });
  const { hash, summary } = await inThread(
    inspectJob,
    { path, read, cacheFolder: datasetCacheFolder() },
    { onUpdate },
  );
  printResult(options, { ...summary, hash }, () => describe(summary));
  for (const notice of summary.notices) printNotice(`Note: ${notice}`);
}

export function register(program: Command): void {
  program
    .command('inspect')
    .description('read a dataset, and report its size, its labels and whatever the reader had to decide')
    .argument('<file>', 'LibSVM, CSV or TSV; plain, gzip, bzip2 or xz')
    .addOption(new Option('--format <format>', 'read it as this format').choices(['libsvm', 'csv']))
    .addOption(
      new Option('--index-base <base>', 'LibSVM: the index of the first feature').choices(['0', '1']),
    )
    .option('--features <n>', 'the number of features, if the last ones never appear', positiveInteger)
    .option('--label-column <column>', 'CSV: a header name, or a position counted from 1', column)
    .option(
      '--ignore-columns <columns>',
      'CSV: columns that are neither label nor feature, divided by commas',
      (text) => text.split(',').map(column),
    )
    .option('--separator <separator>', 'CSV: what divides the columns: "," ";" "|" tab or space')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']))
    .option('--header', 'CSV: the first row names the columns')
    .option('--no-header', 'CSV: the first row is data')
    .option('--encoding <name>', 'the text encoding, such as utf-8, utf-16le or windows-1252')
    // Accepted so that a script can pass the same --db to every command.
    .addOption(new Option('--db <file>').hideHelp())
    .addOption(jsonOption())
    .action(inspect);
}
