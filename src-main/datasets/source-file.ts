import { closeSync, fstatSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { FileFault } from './wording.ts';

const CHUNK_BYTES = 2 ** 18;

/** A regular file, which can be read more than once. */
export class SourceFile {
  readonly size: number;
  readonly #descriptor: number;
  readonly #opened: Stats;

  constructor(path: string) {
    // Checked first, as opening a pipe would wait for its writer.
    const kind = statSync(path);
    if (kind.isDirectory()) throw new FileFault('this is a folder. Choose a file in it.');
    if (!kind.isFile()) throw new FileFault('this is a pipe or a device. Save its content to a file first.');
    this.#descriptor = openSync(path, 'r');
    this.#opened = fstatSync(this.#descriptor);
    this.size = this.#opened.size;
  }

  /** Each chunk is overwritten by the next. */
  *chunks(): Generator<Buffer, void> {
    const buffer = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, this.size));
    for (let position = 0; position < this.size;) {
      const length = readSync(this.#descriptor, buffer, 0, buffer.length, position);
      if (length === 0) break;
      position += length;
      yield buffer.subarray(0, length);
    }
    const { size, mtimeMs } = fstatSync(this.#descriptor);
    if (size !== this.size || mtimeMs !== this.#opened.mtimeMs) {
      throw new FileFault('the file changed while it was being read. Try again once it is complete.');
    }
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
