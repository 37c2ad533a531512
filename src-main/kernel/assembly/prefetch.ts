import { rows, table, targets } from './inputs';
import { at, SINK, slot } from './lanes';
import { endOf, row, startOf } from './rows';

const CACHE_LINE = 64;
/** A longer burst pushes more of the state out of the first cache, which pays only where misses go to main memory. */
const BURST_BYTES: usize = 4096;
const LONG_BURST_BYTES: usize = 16_384;
const CACHED_BYTES: usize = 8 << 20;

/**
 * Brings the data of the next few visits before `last` into the cache, and returns where it stopped. A random row is
 * a cache miss, and WebAssembly has no prefetch instruction; but the misses of a burst of plain loads overlap.
 */
export function prefetch(visits: usize, last: usize): usize {
  const burst = endOf(row(rows - 1)) - startOf(row(0)) > CACHED_BYTES ? LONG_BURST_BYTES : BURST_BYTES;
  let sum: u32 = 0;
  for (let bytes: usize = 0; visits < last && bytes < burst; visits += 4) {
    const i = load<u32>(visits);
    const start = startOf(row(i));
    const end = endOf(row(i));
    // Whether a short row spans one line or two could not be predicted, so its two ends are loaded in any case.
    sum += load<u8>(start) + load<u8>(end - 1);
    for (let line = start + CACHE_LINE; line < end; line += CACHE_LINE) sum += load<u8>(line);
    sum += load<u32>(at(table, i, 0)) + load<u32>(targets + i * 8);
    bytes += end - start + 2 * CACHE_LINE;
  }
  // A load whose value is not used would be optimised away.
  store<u32>(slot(SINK), sum);
  return visits;
}
