import type { ReadOptions } from '../../src-shared/problems/dataset.ts';
import { looksLikeRow } from './libsvm/tokens.ts';
import { Lines } from './lines.ts';
import { Notices } from './notices.ts';
import type { Layout } from './table/layout.ts';

const HEAD_LINES = 1000;

/** The layout of a table, or null for a LibSVM file. The content decides, never the name. */
export async function chooseLayout(head: Buffer, read: ReadOptions): Promise<Layout | null> {
  if (read.format === 'libsvm') return null;
  const lines = new Lines(new Notices()).enter(head);
  const texts: string[] = [];
  while (lines.hasMore && texts.length < HEAD_LINES) {
    const text = lines.take();
    if (read.format === undefined && looksLikeRow(text)) return null;
    texts.push(text);
  }
  const { detectLayout } = await import('./table/layout.ts');
  return detectLayout(texts, read);
}
