import xz from 'xz-decompress';
import type { SourceFile } from '../source-file.ts';
import { FileFault, damaged } from '../wording.ts';

const HEADER_BYTES = 12;
const FOOTER_BYTES = 12;
const LARGEST_INDEX = 2 ** 26;
const UNSUPPORTED = /error code [2346]$/;

interface Stream {
  start: number;
  end: number;
  /** The size of its content. */
  unpacked: number;
}

/** The decoder stops after one stream, so the streams are found first and given to it one by one. */
export async function* unxz(source: SourceFile): AsyncGenerator<Uint8Array> {
  const streams = streamsOf(source);
  const total = streams.reduce((sum, { unpacked }) => sum + unpacked, 0);
  let bytes = 0;
  source.measureBy(() => bytes / total);
  for (const { start, end } of streams) {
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
      for await (const chunk of new xz.XzReadableStream(input) as unknown as AsyncIterable<Uint8Array>) {
        bytes += chunk.length;
        yield chunk;
      }
    } catch (error) {
      if (!UNSUPPORTED.test(String(error))) throw damaged('xz', 'a block does not decode');
      throw new FileFault(
        'this xz file uses a filter or check that is not supported. Unpack it with "xz -d".',
      );
    }
  }
}

/** Walks back from the file's end: a stream's footer leads to its index, which has the sizes of its blocks. */
function streamsOf(source: SourceFile): Stream[] {
  const streams: Stream[] = [];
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
    const { packed, unpacked } = blockBytes(source.bytesAt(indexStart, indexBytes));
    const start = indexStart - packed - HEADER_BYTES;
    if (!(start >= 0)) throw damaged('xz', 'an index does not fit its stream');
    streams.push({ start, end, unpacked });
    end = start;
  }
  return streams.reverse();
}

function blockBytes(index: Buffer): { packed: number; unpacked: number } {
  let at = 1;
  const nextInteger = (): number => {
    let value = 0;
    for (let scale = 1; at < index.length; scale *= 128) {
      value += (index[at] & 127) * scale;
      if (index[at++] < 128) return value;
    }
    throw damaged('xz', 'an index is incomplete');
  };
  let [packed, unpacked] = [0, 0];
  for (let blocks = nextInteger(); blocks > 0; blocks--) {
    packed += 4 * Math.ceil(nextInteger() / 4);
    unpacked += nextInteger();
  }
  return { packed, unpacked };
}
