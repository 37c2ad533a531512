import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { withResolution } from '../../src-shared/figures/png.ts';

test('the resolution goes into a valid chunk after the header, and the rest is untouched', () => {
  const original = readFileSync('resources/icons/32x32.png');
  const png = Buffer.from(withResolution(original, 254));
  const chunk = png.subarray(33, 54);

  expect(chunk.subarray(0, 17).toString('hex')).toBe('00000009' + '70485973' + '00002710'.repeat(2) + '01');
  expect(chunk.readUInt32BE(17)).toBe(crc32(chunk.subarray(4, 17)));
  expect(Buffer.concat([png.subarray(0, 33), png.subarray(54)]).equals(original)).toBe(true);
});
