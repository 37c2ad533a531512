export type Compression = 'gzip' | 'bzip2' | 'xz' | 'zip';

export function compressionOf(head: Buffer): Compression | null {
  const magic = head.toString('latin1', 0, 10);
  if (magic.startsWith('\x1f\x8b')) return 'gzip';
  if (/^BZh[1-9]/.test(magic)) return 'bzip2';
  if (magic.startsWith('PK\x03\x04') || magic.startsWith('PK\x05\x06')) return 'zip';
  return magic.startsWith('\xfd7zXZ\0') ? 'xz' : null;
}
