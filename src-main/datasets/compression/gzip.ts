import { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { CHUNK_BYTES, type SourceFile } from '../source-file.ts';
import { damaged } from '../wording.ts';

export async function* gunzip(source: SourceFile): AsyncGenerator<Uint8Array> {
  const input = Readable.from(source.copies(), { objectMode: false, highWaterMark: 1 });
  const inflater = createGunzip({ chunkSize: CHUNK_BYTES });
  source.measureByInput(() => inflater.bytesWritten);
  input.on('error', (error) => inflater.destroy(error));
  try {
    yield* input.pipe(inflater);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith('Z_') ? damaged('gzip', message) : error;
  } finally {
    input.destroy();
  }
  // zlib takes a zero byte after a stream for the end of the file, whatever follows it.
  for (const rest of source.chunks(inflater.bytesWritten)) {
    if (rest.some(Boolean)) throw damaged('gzip', 'stray bytes follow a stream');
  }
}
