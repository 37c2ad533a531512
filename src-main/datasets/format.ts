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

/** The file's content decides its format, and never its name. Undefined while `head` has only blank lines and % comments. */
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
  let otherLines = 0;
  while (lines.hasMore && (texts.length < linesAbove + HEAD_LINES || !hasContent)) {
    const text = lines.take();
    if (read.format === undefined && !like && looksLikeRow(text)) {
      // Below other text, a sound row may also be a line of a table's cell.
      if (read.rules || (otherLines === 0 && !hasColons && isSoundRow(text))) return 'libsvm';
      hasColons = true;
    } else if (!/^\s*([%#]|\/\/|$)/.test(text)) otherLines++;
    if (!hasContent && /^\s*@(relation|attribute)\s/i.test(text)) return 'arff';
    hasContent ||= !/^\s*(%|$)/.test(text);
    texts.push(text);
  }
  if (!hasContent) return undefined;
  if (read.rules) return (await import('./table/first-rules/layout.ts')).firstLayout(texts, read) ?? 'libsvm';
  if (
    hasColons &&
    texts.filter((text) => looksLikeRow(text) && isSoundRow(text)).length >= Math.max(1, otherLines)
  )
    return 'libsvm';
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
