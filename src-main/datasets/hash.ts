import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { locate } from './wording.ts';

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
