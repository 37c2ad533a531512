import { grouped, formatBytes } from '../../src-shared/text/numbers.ts';
import { words } from '../../src-shared/text/messages.ts';
import { Batch } from './batch.ts';
import { refuseDamage } from './compression/decompress.ts';
import { chooseReader } from './format.ts';
import { Lines } from './lines.ts';
import { MatrixBuilder } from './matrix-builder.ts';
import type { Dataset } from './matrix.ts';
import { Notices } from './notices.ts';
import { Reread, type Findings } from './numbers.ts';
import { noRows, type ParseOptions, type Reader, type Reading } from './reader.ts';
import type { SourceFile } from './source-file.ts';
import { summarise } from './summary.ts';
import { LineTooLong, textBlocks } from './text-blocks.ts';
import { FileFault, option } from './wording.ts';

/** The dataset in a file. Nothing in it depends on the file's name. */
export async function parseFile(
  source: SourceFile,
  options: ParseOptions,
  findings: Findings = {},
): Promise<Dataset> {
  const { read, limits } = options;
  if ((read.features ?? 0) > limits.features) {
    throw new FileFault(words`${option('features')} is above the limit of ${grouped(limits.features)}.`);
  }
  const notices = new Notices();
  const lines = new Lines(notices);
  try {
    return await parseOnce(source, { ...options, findings, notices, lines });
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
  parts: Omit<Reading, 'batch' | 'builder' | 'keepBatch'>,
): Promise<Dataset> {
  const { read, limits, lines, notices, onProgress } = parts;
  const [batch, builder] = [new Batch(lines), new MatrixBuilder(limits)];
  let textBytes = 0;
  const keepBatch = (): void => builder.append(batch, { textBytes, fraction: source.fraction });
  const reading = { ...parts, batch, builder, keepBatch };
  let reader: Reader | undefined;
  for await (const block of textBlocks(source, read.encoding, limits, notices)) {
    reader ??= await chooseReader(block, reading);
    lines.enter(block);
    textBytes += block.length;
    if (reader) {
      reader.readBlock();
      keepBatch();
    } else while (lines.hasMore) lines.take();
    onProgress?.(source.fraction);
  }
  if (!reader) throw noRows();
  const content = reader.finish();
  const { matrix, labels, labelNames, table } = content;
  if (matrix.features <= 0) {
    throw new FileFault(
      'the file has labels but no features. A row needs index:value entries, or more columns.',
    );
  }
  const summary = summarise(content, notices.list());
  return {
    hash: source.hash(),
    matrix,
    labels,
    ...(labelNames && { labelNames }),
    summary,
    ...(table && { table }),
  };
}
