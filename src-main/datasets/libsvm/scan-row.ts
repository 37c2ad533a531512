import type { Batch } from '../batch.ts';
import { lineEndFrom } from '../lines.ts';

import { NINE, scanNumber, ZERO } from '../scan-number.ts';
import { CR, LF } from '../text-blocks.ts';

const TAB = 9;
const SPACE = 32;
const HASH = 35;
const COLON = 58;
const LOWER_Q = 113;

/**
 * The fast path. Adds the line at `start` to the batch if it is an ordinary row, with rising indices from `lowest`
 * to `highest`, and returns where its line end is. Any other line gets -1 and leaves the batch as it was.
 */
export function scanRow(bytes: Buffer, start: number, batch: Batch, lowest: number, highest: number): number {
  const { indices, values } = batch;
  let entries = batch.entries;
  let previous = lowest - 1;

  let at = scanNumber(bytes, skipBlanks(bytes, start), batch.labels, batch.rows);
  if (at < 0) return -1;
  if (bytes[at] === SPACE && bytes[at + 1] === LOWER_Q) at = skipQueryId(bytes, at);
  let byte = bytes[at];
  while (byte === SPACE || byte === TAB) {
    byte = bytes[++at];
    if (byte < ZERO || byte > NINE) continue;
    let index = 0;
    for (; byte >= ZERO && byte <= NINE && index <= highest; byte = bytes[++at])
      index = index * 10 + (byte - ZERO);
    if (byte !== COLON || index <= previous || index > highest) return -1;

    previous = index;
    at = scanNumber(bytes, skipBlanks(bytes, at + 1), values, entries);
    if (at < 0) return -1;
    indices[entries] = index - lowest;
    if (values[entries] !== 0) entries++;
    byte = bytes[at];
  }
  if (byte === HASH) at = lineEndFrom(bytes, at);
  else if (byte !== LF && byte !== CR) return -1;
  batch.acceptRow(entries);
  batch.features = Math.max(batch.features, previous + 1 - lowest);
  return at;
}

function skipBlanks(bytes: Buffer, start: number): number {
  let at = start;
  while (bytes[at] === SPACE || bytes[at] === TAB) at++;
  return at;
}

function skipQueryId(bytes: Buffer, start: number): number {
  return start + (/^ qid:\d+(?=\s)/.exec(bytes.toString('latin1', start, start + 32))?.[0].length ?? 0);
}
