import { isUtf8 } from 'node:buffer';
import { FileFault, option } from './wording.ts';

/** What a byte-order mark declares, or else what the zero bytes around ASCII characters show. */
export function wideEncodingOf(head: Uint8Array): string | null {
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a && b === 0 && c === 0 && d === 0))
    return 'utf-32le';
  if (a === 0 && b === 0 && ((c === 0xfe && d === 0xff) || (c === 0 && d))) return 'utf-32be';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  const sample = head.subarray(0, 256);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (zeros[1] > sample.length / 4 && zeros[0] < zeros[1] / 8) return 'utf-16le';
  if (zeros[0] > sample.length / 4 && zeros[1] < zeros[0] / 8) return 'utf-16be';
  return null;
}

/** Decodes a text chunk by chunk; a call without a chunk ends it. */
export type Decode = (chunk?: Uint8Array) => string;

export function decoderFor(encoding: string): Decode {
  if (/^utf-?32/i.test(encoding)) return utf32Decoder(!/be$/i.test(encoding));
  try {
    const decoder = new TextDecoder(encoding);
    return (chunk) => decoder.decode(chunk, { stream: chunk !== undefined });
  } catch {
    throw new FileFault(
      `${JSON.stringify(encoding)} is not an encoding. Set ${option('encoding')} to a name such as "utf-8", "windows-1252" or "shift_jis".`,
    );
  }
}

function utf32Decoder(isLittleEndian: boolean): Decode {
  let rest = Buffer.alloc(0);
  return (chunk) => {
    if (!chunk) return rest.length ? '\ufffd' : '';
    const bytes = Buffer.concat([rest, chunk]);
    let text = '';
    let at = 0;
    for (; at + 4 <= bytes.length; at += 4) {
      const point = isLittleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
      text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
    }
    rest = bytes.subarray(at);
    return text;
  };
}

/** What bytes that are not UTF-8 are taken for. */
export const LEGACY_ENCODING = 'windows-1252';

export function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decode = decoderFor(encoding);
  return decode(bytes) + decode();
}

/** A whole small file as text, without its byte-order mark. */
export function decodeText(bytes: Buffer): string {
  const encoding = wideEncodingOf(bytes) ?? (isUtf8(bytes) ? null : LEGACY_ENCODING);
  return (encoding === null ? bytes.toString() : decodeAs(encoding, bytes)).replace(/^\ufeff+/, '');
}
