import { createReadStream, closeSync, fstatSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { createHash } from 'node:crypto';
import { FileFault, locate } from './wording.ts';

export const CHUNK_BYTES = 2 ** 18;

/** A regular file, which can be read more than once. */
export class SourceFile {
  readonly size: number;
  readonly #descriptor: number;
  readonly #opened: Stats;
  readonly #hash = createHash('sha256');
  #hashed = 0;
  #position = 0;
  #measure?: () => number;

  constructor(path: string) {
    // Checked first, as opening a pipe would wait for its writer.
    const kind = statSync(path);
    if (kind.isDirectory()) throw new FileFault('this is a folder. Choose a file in it.');
    if (!kind.isFile()) throw new FileFault('this is a pipe or a device. Save its content to a file first.');
    this.#descriptor = openSync(path, 'r');
    this.#opened = fstatSync(this.#descriptor);
    this.size = this.#opened.size;
  }

  /** The share of the content that has been read, from which the size of the whole is estimated. */
  get fraction(): number {
    return Math.min(1, this.#measure?.() ?? this.#position / this.size) || 1;
  }

  /** For a decompressor. It reads ahead, and one chunk can unpack to gigabytes, so the place in the file says little. */
  measureBy(fraction: () => number): void {
    this.#measure = fraction;
  }

  /** For a format that does not record its unpacked size. `consumed` counts the packed bytes that have been decoded. */
  measureByInput(consumed: () => number): void {
    // A file's first rows may pack far better than the rest, and must not make it seem huge.
    const least = Math.min(2 * CHUNK_BYTES, this.size / 20);
    this.measureBy(() => Math.max(least, consumed()) / this.size);
  }

  /** Fewer bytes come back at the file's end. */
  bytesAt(position: number, length: number): Buffer {
    const buffer = Buffer.alloc(length);
    return buffer.subarray(0, readSync(this.#descriptor, buffer, 0, length, position));
  }

  /** Each chunk is overwritten by the next. */
  *chunks(start = 0, end = this.size): Generator<Buffer, void> {
    const buffer = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, end - start));
    for (let at = start; at < end;) {
      const length = readSync(this.#descriptor, buffer, 0, Math.min(buffer.length, end - at), at);
      if (length === 0) break;
      if (at === this.#hashed) this.#hashed += this.#absorb(buffer.subarray(0, length));
      this.#position = at += length;
      yield buffer.subarray(0, length);
    }
  }

  /** Chunks that may be kept. */
  *copies(start = 0, end = this.size): Generator<Buffer, void> {
    for (const chunk of this.chunks(start, end)) yield Buffer.from(chunk);
  }

  /** SHA-256 of the file. What `chunks` has read in order is not read again. */
  hash(): string {
    const rest = this.chunks(this.#hashed);
    while (!rest.next().done);
    this.checkUnchanged();
    return this.#hash.copy().digest('hex');
  }

  checkUnchanged(): void {
    const { size, mtimeMs } = fstatSync(this.#descriptor);
    if (size !== this.size || mtimeMs !== this.#opened.mtimeMs) {
      throw new FileFault('the file changed while it was being read. Try again once it is complete.');
    }
  }

  #absorb(chunk: Buffer): number {
    this.#hash.update(chunk);
    return chunk.length;
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}

/** Runs `work` on the open file, and puts the file's name on its faults. */
export async function withFile<Result>(
  path: string,
  work: (source: SourceFile) => Result | Promise<Result>,
): Promise<Result> {
  let source: SourceFile | undefined;
  try {
    source = new SourceFile(path);
    return await work(source);
  } catch (error) {
    throw locate(error, path);
  } finally {
    source?.close();
  }
}

/** SHA-256 of the file's bytes, in hexadecimal. */
export async function hashFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  try {
    for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 }))
      hash.update(chunk as Buffer);
  } catch (error) {
    throw locate(error, path);
  }
  return hash.digest('hex');
}
