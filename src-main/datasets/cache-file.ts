import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { memoryAtHand } from './limits.ts';
import type { Dataset } from './matrix.ts';

// A cache file is: the header's length, its checksum, the header as JSON, then the arrays as they lie in memory.

const PIECE_BYTES = 2 ** 22;
const LARGEST_HEADER = 2 ** 26;

interface Header extends Pick<Dataset, 'hash' | 'labelNames' | 'summary' | 'table'> {
  isWide: boolean;
  checksum: number;
}

/** Small enough to be checked while still in the processor's cache, and for every platform's reads and writes. */
function piecesOf({ matrix, labels }: Dataset): Uint8Array[] {
  return [labels, matrix.rowStart, matrix.indices, matrix.values].flatMap(
    ({ buffer, byteOffset, byteLength }) =>
      Array.from({ length: Math.ceil(byteLength / PIECE_BYTES) }, (_, piece) => {
        const start = piece * PIECE_BYTES;
        return new Uint8Array(buffer, byteOffset + start, Math.min(PIECE_BYTES, byteLength - start));
      }),
  );
}

export function bytesOf(dataset: Dataset): number {
  return piecesOf(dataset).reduce((sum, piece) => sum + piece.length, 0);
}

export function writeCacheFile(path: string, dataset: Dataset): void {
  const { hash, labelNames, summary, table, matrix } = dataset;
  const pieces = piecesOf(dataset);
  const checksum = pieces.reduce((crc, piece) => crc32(piece, crc), 0);
  const header: Header = {
    hash,
    labelNames,
    summary,
    table,
    isWide: matrix.indices instanceof Uint32Array,
    checksum,
  };
  const json = Buffer.from(JSON.stringify(header));
  const descriptor = openSync(path, 'wx', 0o600);
  try {
    for (const part of [Uint32Array.of(json.length, crc32(json)), json, ...pieces])
      writeFileSync(descriptor, part);
  } finally {
    closeSync(descriptor);
  }
}

/** Null when the file is damaged, is of other content than `hashOfSource` gives, or would not fit in memory. */
export function readCacheFile(path: string, hashOfSource: () => string): Dataset | null {
  const descriptor = openSync(path, 'r');
  const fill = (target: NodeJS.ArrayBufferView): boolean =>
    readSync(descriptor, target) === target.byteLength;
  try {
    const prefix = new Uint32Array(2);
    if (!fill(prefix) || prefix[0] === 0 || prefix[0] > LARGEST_HEADER) return null;
    const json = Buffer.alloc(prefix[0]);
    if (!fill(json) || crc32(json) !== prefix[1]) return null;
    const header = JSON.parse(json.toString()) as Header;
    const { rows, nonzeros } = header.summary;
    if (12 * (rows + nonzeros) > memoryAtHand() || header.hash !== hashOfSource()) return null;
    const dataset = emptyDataset(header);
    const checksum = piecesOf(dataset).reduce(
      (crc, piece) => (crc >= 0 && fill(piece) ? crc32(piece, crc) : -1),
      0,
    );
    return checksum === header.checksum ? dataset : null;
  } finally {
    closeSync(descriptor);
  }
}

function emptyDataset({ hash, labelNames, summary, table, isWide }: Header): Dataset {
  const { rows, features, nonzeros } = summary;
  const matrix = {
    rows,
    features,
    rowStart: new Uint32Array(rows + 1),
    indices: new (isWide ? Uint32Array : Uint16Array)(nonzeros),
    values: new Float64Array(nonzeros),
  };
  return {
    hash,
    matrix,
    labels: new Float64Array(rows),
    ...(labelNames && { labelNames }),
    summary,
    ...(table && { table }),
  };
}
