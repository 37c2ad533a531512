import { readFile } from 'node:fs/promises';
import { decodeText } from '../datasets/encoding.ts';

export async function readWeights(path: string): Promise<number[]> {
  return decodeText(await readFile(path))
    .trim()
    .split(/\s+/)
    .map(Number);
}
