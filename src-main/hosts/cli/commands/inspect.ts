import { Option, type Command } from 'commander';
import { grouped } from '../../../../src-shared/text/numbers.ts';
import type { DatasetSummary } from '../../../../src-shared/problems/dataset.ts';
import { datasetCacheFolder } from '../../../locations.ts';
import { jsonOption, type CommonOptions } from '../options.ts';
import { formatTable, printNotice, printResult } from '../output.ts';
import { showEvent } from '../progress-bar.ts';
import { addReadFlags, readOptionsOf } from '../read-flags.ts';
import { inspectJob } from '../../../datasets/jobs.ts';

const LABELS_SHOWN = 24;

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

async function inspect(path: string, options: CommonOptions): Promise<void> {
  const { inThread } = await import('../../../threads/thread.ts');
  const read = await readOptionsOf(options);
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
  addReadFlags(program.command('inspect'))
    .description('read a dataset, and report its size, its labels and whatever the reader had to decide')
    .argument('<file>', 'LibSVM, CSV or TSV; plain, gzip, bzip2 or xz')
    // Accepted so that a script can pass the same --db to every command.
    .addOption(new Option('--db <file>').hideHelp())
    .addOption(jsonOption())
    .action(inspect);
}
