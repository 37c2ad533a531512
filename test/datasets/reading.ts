import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { loadDataset } from '../../src-main/datasets/load.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { scratchFolder } from '../support/scratch.ts';

export function fileWith(content, name = 'data', folder = scratchFolder()) {
  const file = path.join(folder, name);
  writeFileSync(file, content);
  return file;
}

export const load = (content, read = {}, options = {}) =>
  loadDataset(fileWith(content), { read, ...options });

/** Each row as its label and then its features, zeros included. */
export function denseRows({ matrix: { rows, features, rowStart, indices, values }, labels, labelNames }) {
  return Array.from({ length: rows }, (_, row) => {
    const dense = new Array(features).fill(0);
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) dense[indices[at]] = values[at];
    return [labelNames?.[labels[row]] ?? labels[row], ...dense];
  });
}

/** The message of the InputError that `promise` must reject with. */
export async function refusal(promise) {
  const error = await promise.then(
    () => 'no error',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
export const utf32le = (text) =>
  Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
