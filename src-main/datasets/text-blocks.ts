import { contentOf, type Chunks } from './compression/decompress.ts';
import { decoderFor, wideEncodingOf, type Decode } from './encoding.ts';
import { refuseForeignBytes, refuseForeignText } from './foreign.ts';
import type { DatasetLimits } from './limits.ts';
import type { Notices } from './notices.ts';
import { CHUNK_BYTES, type SourceFile } from './source-file.ts';
import { FileFault } from './wording.ts';
import { formatBytes } from '../../src-shared/text/numbers.ts';

export const LF = 10;
export const CR = 13;

const HEAD_BYTES = 4096;
const HEAD_LINES = 8;

/** Thrown by `textBlocks`, which does not count lines; its caller knows the line's number. */
export class LineTooLong extends Error {}

/**
 * A file's text as UTF-8, in blocks of whole lines that each end with a line end. The first has several lines if
 * the file does. Each block is overwritten by the next.
 */
export async function* textBlocks(
  source: SourceFile,
  encoding: string | undefined,
  limits: DatasetLimits,
  notices?: Notices,
): AsyncGenerator<Buffer, void> {
  let buffer = Buffer.allocUnsafeSlow(2 * CHUNK_BYTES);
  let length = 0;
  let lineStart = 0;
  let isFirst = true;
  const take = (end: number): Buffer => {
    if (isFirst) refuseForeignText(buffer.subarray(0, end));
    isFirst = false;
    return buffer.subarray(0, end);
  };
  for await (const chunk of utf8Chunks(source, encoding, limits, notices)) {
    if (length + chunk.length >= buffer.length) {
      buffer = Buffer.concat([buffer.subarray(0, length)], 2 * (length + chunk.length));
    }
    buffer.set(chunk, length);
    const searched = Math.max(lineStart, length - 1);
    length += chunk.length;
    const end = endOfLines(buffer.subarray(searched, length));
    if (end > 0) lineStart = searched + end;
    const isTooLong = length - lineStart > limits.lineBytes;
    const isReady = !isFirst || length > limits.lineBytes || isFullHead(buffer.subarray(0, length));
    if (isReady && lineStart > 0) {
      yield take(lineStart);
      buffer.copyWithin(0, lineStart, length);
      length -= lineStart;
      lineStart = 0;
    }
    if (isTooLong) {
      take(length);
      throw new LineTooLong();
    }
  }
  if (length === 0) return;
  if (buffer[length - 1] !== LF) buffer[length++] = LF;
  yield take(length);
}

/** Just past the last line end. A CR at the very end does not count, as its LF may be still to come. */
function endOfLines(text: Buffer): number {
  const afterFeed = text.lastIndexOf(LF) + 1;
  return afterFeed + text.subarray(afterFeed, -1).lastIndexOf(CR) + 1;
}

function isFullHead(text: Buffer): boolean {
  const hasEnough = (end: number): boolean => {
    let at = -1;
    for (let line = 0; line < HEAD_LINES; line++) if ((at = text.indexOf(end, at + 1)) < 0) return false;
    return true;
  };
  return text.length >= CHUNK_BYTES && (hasEnough(LF) || hasEnough(CR));
}

async function* utf8Chunks(
  source: SourceFile,
  encoding: string | undefined,
  limits: DatasetLimits,
  notices?: Notices,
): AsyncGenerator<Uint8Array> {
  let decode: Decode | null | undefined;
  let bytes = 0;
  for await (const chunk of withWholeHead(await contentOf(source, notices))) {
    if (Math.max((bytes += chunk.length), source.size) > limits.textBytes) {
      throw new FileFault(
        `the text is longer than the limit of ${formatBytes(limits.textBytes)}. Use a part of the rows.`,
      );
    }
    if (decode === undefined) decode = chooseDecoder(Buffer.from(chunk.subarray(0, HEAD_BYTES)), encoding);
    // A bzip2 block can be many chunks long, and what is sized by the block should stay small.
    for (let at = 0; at < chunk.length; at += CHUNK_BYTES) {
      const piece = chunk.subarray(at, at + CHUNK_BYTES);
      yield decode ? Buffer.from(decode(piece)) : piece;
    }
  }
  if (decode) yield Buffer.from(decode());
}

async function* withWholeHead(chunks: Chunks): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | null = new Uint8Array();
  for await (const chunk of chunks) {
    const joined: Uint8Array = head?.length ? Buffer.concat([head, chunk]) : chunk;
    head = head && joined.length < HEAD_BYTES ? Buffer.from(joined) : null;
    if (!head) yield joined;
  }
  if (head) yield head;
}

/** Null when the bytes can be used as they are. */
function chooseDecoder(head: Buffer, asked: string | undefined): Decode | null {
  refuseForeignBytes(head);
  const hasUnicodeLineEnds = /^[^\r\n]*?[\u0085\u2028\u2029]/.test(head.toString());
  const encoding = asked ?? wideEncodingOf(head) ?? (hasUnicodeLineEnds ? 'utf-8' : null);
  if (encoding === null) return null;
  const decode = decoderFor(encoding);
  return (chunk) => decode(chunk).replace(/[\u0085\u2028\u2029]/g, '\n');
}
