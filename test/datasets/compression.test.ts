import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bunzip2 } from '../../src-main/datasets/compression/bzip2.ts';
import { hashFile } from '../../src-main/datasets/source-file.ts';
import { loadDataset } from '../../src-main/datasets/load.ts';
import { Random } from '../../src-main/solver/random.ts';
import { COMPRESSORS, hasCompressors } from './compressors.ts';
import { denseRows, fileWith, load, refusal } from './reading.ts';

const TEXT = '1 1:2 3:1\n-1 2:3\n';
const random = new Random(1);
const LONG = Array.from({ length: 25_000 }, () => `1 1:${random.uniform()}\n`).join('');

describe.skipIf(!hasCompressors).for(Object.entries(COMPRESSORS))('%s', ([format, compress]) => {
  test('is told by content, and read through all its streams', async () => {
    const pieces = [LONG.slice(0, 3), '', LONG.slice(3, 300_001), LONG.slice(300_001)];
    const file = fileWith(
      Buffer.concat([...pieces.map((piece) => compress(piece)), Buffer.alloc(8)]),
      'data.csv',
    );
    const [{ summary, hash, matrix }, plain] = [await loadDataset(file), await load(LONG)];
    expect(summary).toEqual(plain.summary);
    expect(matrix.values.every((value, at) => value === plain.matrix.values[at])).toBe(true);
    expect(hash).toBe(await hashFile(file));
  });

  test('may hold UTF-16', async () => {
    expect(denseRows(await load(compress(Buffer.from(`\ufeff${TEXT}`, 'utf16le'))))).toEqual(
      denseRows(await load(TEXT)),
    );
  });

  test('is refused wherever its last stream is cut', async () => {
    const stream = compress(TEXT);
    for (let length = 1; length < stream.length; length++) {
      const cut = Buffer.concat([stream, stream.subarray(0, length)]);
      expect(await refusal(load(cut)), `${length} bytes`).toContain(`${format} data is truncated or corrupt`);
    }
  });

  test('is called corrupt when a byte has changed, even if that first shows as a bad line', async () => {
    const bytes = compress(LONG);
    for (const at of [1000, 2000, 3001, bytes.length >> 1]) {
      expect(await refusal(load(bytes.with(at, bytes[at] ^ 0x55)))).toContain('truncated or corrupt');
    }
  });

  test('never drops what follows a stream in silence', async () => {
    for (const rest of [Buffer.from(TEXT), Buffer.concat([Buffer.alloc(3), Buffer.from(TEXT)])]) {
      expect(await refusal(load(Buffer.concat([compress(TEXT), rest])))).toContain('truncated or corrupt');
    }
  });

  test('stops at the limit on its text', async () => {
    const loading = load(compress(LONG), {}, { limits: { textBytes: 2 ** 18 } });
    expect(await refusal(loading)).toContain('longer than the limit of 0.25 MiB');
  });

  test('can be read again after a refusal halfway', async () => {
    expect(await refusal(load(compress(`1 1:1\n1 x\n${LONG}`)))).toContain('line 2');
    expect((await load(compress(TEXT))).summary.rows).toBe(2);
  });
});

describe.skipIf(!hasCompressors)('the decoders', () => {
  test('bzip2 gives back any bytes, across blocks and runs', () => {
    const piece = fc.tuple(
      fc.uint8Array({ minLength: 1, maxLength: 300, size: 'max' }),
      fc.constantFrom(1, 4, 5, 259, 3000),
    );
    const property = fc.property(fc.array(piece, { maxLength: 4 }), (pieces) => {
      const runs = pieces.flatMap(([bytes, run]) => Array.from(bytes, (byte) => Buffer.alloc(run, byte)));
      const noise = Uint8Array.from(
        { length: 70_000 * pieces.length },
        () => random.below(256) & random.below(256),
      );
      const content = Buffer.concat([...runs, noise]);
      const blocks = bunzip2([COMPRESSORS.bzip2(content, '-1')].values());
      return Buffer.concat(Array.from(blocks, (block) => Buffer.from(block))).equals(content);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test.for(['-9', '--check=none', '--check=crc32', '--block-size=100000'])('xz %s', async (flag) => {
    expect((await load(COMPRESSORS.xz(LONG, flag))).summary.rows).toBe(25_000);
  });

  test('xz with a check that the decoder lacks says so', async () => {
    expect(await refusal(load(COMPRESSORS.xz(TEXT, '--check=sha256')))).toContain('Unpack it with "xz -d"');
  });
});

describe('what is saved in place of the data is named', () => {
  test.for([
    ['\n<!DOCTYPE html>\n<html><body>1 1:1</body></html>', /a web page/],
    [gzipSync('<html lang="en">'), /a web page/],
    [Buffer.from('\ufeff<HTML>', 'utf16le'), /a web page/],
    ['404: Not Found', /error page/],
    [
      'version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n',
      /Git LFS pointer.*git lfs pull/,
    ],
    ['/annex/objects/SHA256E-s12--4d7a', /git-annex pointer/],
    ['PK\x03\x04\x14\0\0\0a9a', /zip archive/],
    ['PK\x03\x04\x14\0\0\0[Content_Types].xml', /spreadsheet.*CSV/],
    [gzipSync(`${'a9a'.padEnd(257, '\0')}ustar`), /tar archive/],
    [gzipSync(gzipSync(TEXT)), /compressed twice/],
    [Buffer.from('28b52ffd0458', 'hex'), /Zstandard/],
    ['{ "problem": {} }', /JSON, not a dataset/],
    [Buffer.from(Float64Array.of(1, 2, 3).buffer), /binary file/],
  ])('%#', async ([content, message]) => {
    expect(await refusal(load(content))).toMatch(message);
  });
});
