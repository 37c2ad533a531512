import type { SourceFile } from '../source-file.ts';

const CHECKED_BYTES = 2 ** 27;

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
export type Compression = 'gzip' | 'bzip2' | 'xz';

export function compressionOf(head: Buffer): Compression | null {
  const magic = head.toString('latin1', 0, 10);
  if (magic.startsWith('\x1f\x8b')) return 'gzip';
  if (/^BZh[1-9]/.test(magic)) return 'bzip2';
  return magic.startsWith('\xfd7zXZ\0') ? 'xz' : null;
}

/** The file's content, through all of its compressed streams. Each chunk may be overwritten by the next. */
export async function contentOf(source: SourceFile): Promise<Chunks> {
  switch (compressionOf(source.bytesAt(0, 10))) {
    case 'gzip':
      return (await import('./gzip.ts')).gunzip(source);
    case 'bzip2':
      return (await import('./bzip2.ts')).bunzip2(source.chunks());
    case 'xz':
      return (await import('./xz.ts')).unxz(source);
    case null:
      return source.chunks();
  }
}

/**
 * Damage to gzip or xz data can show as a bad line long before a checksum gives it away, so this reads on to find the
 * true cause, as far as that is quick.
 */
export async function refuseDamage(source: SourceFile): Promise<void> {
  const compression = compressionOf(source.bytesAt(0, 10));
  if (compression !== 'gzip' && compression !== 'xz') return;
  let bytes = 0;
  for await (const chunk of await contentOf(source)) if ((bytes += chunk.length) > CHECKED_BYTES) return;
}
