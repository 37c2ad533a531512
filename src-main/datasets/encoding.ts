import { isUtf8 } from 'node:buffer';
import { words } from '../../src-shared/text/messages.ts';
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
      words`${JSON.stringify(encoding)} is not an encoding. Set ${option('encoding')} to a name such as "utf-8", "windows-1252" or "shift_jis".`,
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

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decode = decoderFor(encoding);
  return decode(bytes) + decode();
}

const NOT_ASCII = /[\x80-\xff]+/g;

/** Keeps whatever is UTF-8, so that one stray byte does not change the text around it. */
export function decodeLegacy(bytes: Buffer): string {
  return bytes.toString('latin1').replace(NOT_ASCII, (run) => {
    const piece = Buffer.from(run, 'latin1');
    return isUtf8(piece) ? piece.toString() : decodeAs(LEGACY_ENCODING, piece);
  });
}

/**
 * A whole small file as text, without its byte-order mark. Single bytes that are not UTF-8 are the accents and quotes
 * of Western text; several in a row could be any alphabet, and are refused.
 */
export function decodeText(bytes: Buffer): string {
  const wide = wideEncodingOf(bytes);
  if (!wide && !isUtf8(bytes)) refuseUnknownAlphabet(bytes.toString('latin1'));
  return (wide ? decodeAs(wide, bytes) : decodeLegacy(bytes)).replace(/^\ufeff+/, '');
}

function refuseUnknownAlphabet(latin1: string): void {
  for (const { 0: run, index } of latin1.matchAll(NOT_ASCII)) {
    if (run.replaceAll('\xa0', '').length < 2 || isUtf8(Buffer.from(run, 'latin1'))) continue;
    const line = latin1.slice(0, index).split(/\r\n?|\n/).length;
    throw new FileFault('the text is not UTF-8, and its encoding is unknown. Save the file as UTF-8.', line);
  }
}
