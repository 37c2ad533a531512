import xz from 'xz-decompress';
import type { SourceFile } from '../source-file.ts';
import { FileFault, damaged } from '../wording.ts';

const HEADER_BYTES = 12;
const FOOTER_BYTES = 12;
const LARGEST_INDEX = 2 ** 26;
const UNSUPPORTED = /error code [2346]$/;

/** The decoder stops after one stream, so the streams are found first and given to it one by one. */
export async function* unxz(source: SourceFile): AsyncGenerator<Uint8Array> {
  for (const [start, end] of streamsOf(source)) {
    const chunks = source.chunks(start, end);
    const input = new ReadableStream<Uint8Array>(
      {
        pull(controller) {
          const { value } = chunks.next();
          if (value) controller.enqueue(Buffer.from(value));
          else controller.close();
        },
      },
      { highWaterMark: 0 },
    );
    try {
      yield* new xz.XzReadableStream(input) as unknown as AsyncIterable<Uint8Array>;
    } catch (error) {
      if (!UNSUPPORTED.test(String(error))) throw damaged('xz', 'a block does not decode');
      throw new FileFault(
        'this xz file uses a filter or check that is not supported. Unpack it with "xz -d".',
      );
    }
  }
}

/** Walks back from the file's end: a stream's footer leads to its index, which has the sizes of its blocks. */
function streamsOf(source: SourceFile): [start: number, end: number][] {
  const streams: [number, number][] = [];
  for (let end = source.size; end > 0;) {
    if (end < HEADER_BYTES + FOOTER_BYTES) throw damaged('xz', 'a stream is incomplete');
    const footer = source.bytesAt(end - FOOTER_BYTES, FOOTER_BYTES);
    if (footer.readUInt32LE(8) === 0) {
      end -= 4;
      continue;
    }
    const indexBytes = 4 * (footer.readUInt32LE(4) + 1);
    const indexStart = end - FOOTER_BYTES - indexBytes;
    if (footer.toString('latin1', 10) !== 'YZ' || indexStart < 0 || indexBytes > LARGEST_INDEX) {
      throw damaged('xz', 'a stream has no end');
    }
    const start = indexStart - blockBytes(source.bytesAt(indexStart, indexBytes)) - HEADER_BYTES;
    if (!(start >= 0)) throw damaged('xz', 'an index does not fit its stream');
    streams.push([start, end]);
    end = start;
  }
  return streams.reverse();
}

function blockBytes(index: Buffer): number {
  let at = 1;
  const nextInteger = (): number => {
    let value = 0;
    for (let scale = 1; at < index.length; scale *= 128) {
      value += (index[at] & 127) * scale;
      if (index[at++] < 128) return value;
    }
    throw damaged('xz', 'an index is incomplete');
  };
  let total = 0;
  for (let blocks = nextInteger(); blocks > 0; blocks--) {
    total += 4 * Math.ceil(nextInteger() / 4);
    nextInteger();
  }
  return total;
}
