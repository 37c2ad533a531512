import { grouped, formatBytes } from '../../src-shared/text/numbers.ts';
import type { ReadOptions } from '../../src-shared/problems/dataset.ts';
import { Batch } from './batch.ts';
import { refuseDamage } from './compression/decompress.ts';
import { chooseLayout } from './format.ts';
import { LibsvmReader } from './libsvm/libsvm-reader.ts';
import type { DatasetLimits } from './limits.ts';
import { Lines } from './lines.ts';
import { MatrixBuilder } from './matrix-builder.ts';
import type { Dataset } from './matrix.ts';
import { Notices } from './notices.ts';
import { Reread, type Findings } from './numbers.ts';
import type { Reader, Reading } from './reader.ts';
import type { SourceFile } from './source-file.ts';
import { summarise } from './summary.ts';
import { LineTooLong, textBlocks } from './text-blocks.ts';
import { FileFault, option } from './wording.ts';

export interface ParseOptions {
  read: ReadOptions;
  limits: DatasetLimits;
  onProgress?: (fraction: number) => void;
}

/** The dataset in a file. Nothing in it depends on the file's name. */
export async function parseFile(
  source: SourceFile,
  options: ParseOptions,
  findings: Findings = {},
): Promise<Dataset> {
  const { read, limits } = options;
  if ((read.features ?? 0) > limits.features) {
    throw new FileFault(`${option('features')} is above the limit of ${grouped(limits.features)}.`);
  }
  const notices = new Notices();
  const lines = new Lines(notices);
  try {
    return await parseOnce(
      source,
      { read, limits, findings, notices, lines, batch: new Batch(lines) },
      options,
    );
  } catch (error) {
    if (error instanceof Reread) return parseFile(source, options, { ...findings, ...error.findings });
    source.checkUnchanged();
    if (error instanceof FileFault && error.line) await refuseDamage(source);
    if (!(error instanceof LineTooLong)) throw error;
    const fault = `the line is longer than the limit of ${formatBytes(limits.lineBytes)}. Check the file's line ends.`;
    throw new FileFault(fault, lines.number + 1);
  }
}

async function parseOnce(
  source: SourceFile,
  reading: Reading,
  { onProgress }: ParseOptions,
): Promise<Dataset> {
  const { read, limits, lines, batch, notices } = reading;
  const builder = new MatrixBuilder(limits);
  let reader: Reader | undefined;
  let textBytes = 0;
  for await (const block of textBlocks(source, read.encoding, limits)) {
    reader ??= await readerFor(block, reading);
    lines.enter(block);
    reader.readBlock();
    textBytes += block.length;
    builder.append(batch, { textBytes, fraction: source.fraction });
    onProgress?.(source.fraction);
  }
  const shape = reader?.finish();
  if (!shape || builder.rows === 0)
    throw new FileFault('the file has no rows. Check that it is the right one.');
  if (shape.features <= 0) {
    throw new FileFault(
      'the file has labels but no features. A row needs index:value entries, or more columns.',
    );
  }
  const { matrix, labels } = builder.finish(shape.features);
  const labelNames = shape.labelNames && sortNames(shape.labelNames, labels);
  const summary = summarise(
    matrix,
    labels,
    { ...shape, labelNames },
    batch.maxSquaredRowNorm,
    notices.list(),
  );
  return { hash: source.hash(), matrix, labels, ...(labelNames && { labelNames }), summary };
}

async function readerFor(head: Buffer, reading: Reading): Promise<Reader> {
  const layout = await chooseLayout(head, reading.read);
  if (!layout) return new LibsvmReader(reading);
  const { TableReader } = await import('./table/table-reader.ts');
  return new TableReader(reading, layout);
}

/** Renumbers text labels in sorted order, so that the default positive class does not depend on the rows' order. */
function sortNames(names: string[], labels: Float64Array): string[] {
  const sorted = names.toSorted();
  const ranks = new Map(sorted.map((name, rank) => [name, rank]));
  labels.forEach((label, row) => (labels[row] = ranks.get(names[label]) ?? label));
  return sorted;
}
