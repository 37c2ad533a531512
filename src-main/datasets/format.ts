import type { ReadOptions } from '../../src-shared/problems/dataset.ts';
import { LibsvmReader } from './libsvm/libsvm-reader.ts';
import { isSoundRow, looksLikeRow } from './libsvm/tokens.ts';
import { DATASET_LIMITS } from './limits.ts';
import { Lines } from './lines.ts';
import { Notices } from './notices.ts';
import type { Reader, Reading } from './reader.ts';
import type { SourceFile } from './source-file.ts';
import type { TableCoding } from './table/coding.ts';
import type { Layout } from './table/layout.ts';
import { LineTooLong, textBlocks } from './text-blocks.ts';

const HEAD_LINES = 1000;

/** The content decides the format, and never the name. Undefined while there are only blank lines and % comments. */
async function formatOf(
  head: Buffer,
  read: ReadOptions,
  { like, linesAbove = 0 }: { like?: TableCoding; linesAbove?: number } = {},
): Promise<'libsvm' | 'arff' | Layout | undefined> {
  if (read.format === 'libsvm' || read.format === 'arff') return read.format;
  const lines = new Lines(new Notices()).enter(head);
  const texts = new Array<string>(linesAbove).fill('');
  let hasContent = false;
  let hasColons = false;
  let [soundRows, otherLines] = [0, 0];
  while (lines.hasMore && (texts.length < linesAbove + HEAD_LINES || !hasContent)) {
    const text = lines.take();
    const isRow = read.format === undefined && !like && looksLikeRow(text);
    hasColons ||= isRow;
    if (isRow && (read.rules || isSoundRow(text))) soundRows++;
    else if (!/^\s*([%#]|\/\/|$)/.test(text)) otherLines++;
    // One sound row below other text is not enough, as it may be a line of a table's cell.
    if (soundRows > (read.rules ? 0 : otherLines)) return 'libsvm';
    if (!hasContent && /^\s*@(relation|attribute)\s/i.test(text)) return 'arff';
    hasContent ||= !/^\s*(%|$)/.test(text);
    texts.push(text);
  }
  if (!hasContent) return undefined;
  if (read.rules) return (await import('./table/first-rules/layout.ts')).firstLayout(texts, read) ?? 'libsvm';
  if (soundRows > 0 && soundRows === otherLines) return 'libsvm';
  const { detectLayout, layoutDespiteColons, layoutLike } = await import('./table/layout.ts');
  if (like) return layoutLike(texts, like);
  return (hasColons ? layoutDespiteColons : detectLayout)(texts, read) ?? 'libsvm';
}

export async function chooseReader(head: Buffer, reading: Reading): Promise<Reader | undefined> {
  const { read, like, lines } = reading;
  const format = await formatOf(head, read, { like, linesAbove: lines.number });
  if (format === undefined) return undefined;
  if (format === 'libsvm') return new LibsvmReader(reading);
  if (format === 'arff') return new (await import('./arff/arff-reader.ts')).ArffReader(reading);
  if (read.rules) return new (await import('./table/first-rules/reader.ts')).FirstReader(reading, format);
  return new (await import('./table/csv-reader.ts')).CsvReader(reading, format);
}

/** From the top of the file alone. */
export async function isTable(source: SourceFile, read: ReadOptions): Promise<boolean> {
  try {
    for await (const head of textBlocks(source, read.encoding, DATASET_LIMITS)) {
      const format = await formatOf(head, read);
      if (format) return format !== 'libsvm';
    }
  } catch (error) {
    if (!(error instanceof LineTooLong)) throw error;
  }
  return false;
}
