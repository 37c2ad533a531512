import type { Notices } from '../notices.ts';
import type { SourceFile } from '../source-file.ts';
import { compressionOf } from '../foreign.ts';

const CHECKED_BYTES = 2 ** 27;

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** The file's content, through all of its compressed streams. Each chunk may be overwritten by the next. */
export async function contentOf(source: SourceFile, notices?: Notices): Promise<Chunks> {
  switch (compressionOf(source.bytesAt(0, 10))) {
    case 'gzip':
      return (await import('./gzip.ts')).gunzip(source);
    case 'bzip2':
      return (await import('./bzip2.ts')).bunzip2(source.chunks(), source);
    case 'xz':
      return (await import('./xz.ts')).unxz(source);
    case 'zip':
      return (await import('./zip.ts')).unzip(source, notices);
    case null:
      return source.chunks();
  }
}

/**
 * Damage to gzip, xz or zip data can show as a bad line long before a checksum gives it away, so this reads on to find the
 * true cause, as far as that is quick.
 */
export async function refuseDamage(source: SourceFile): Promise<void> {
  const compression = compressionOf(source.bytesAt(0, 10));
  if (compression === null || compression === 'bzip2') return;
  let bytes = 0;
  for await (const chunk of await contentOf(source)) if ((bytes += chunk.length) > CHECKED_BYTES) return;
}
