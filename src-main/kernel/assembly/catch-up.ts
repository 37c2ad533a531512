import { clocks, features, leaps, proxL1, state } from './inputs';
import { at, SINK, slot } from './lanes';
import { caughtUp, crossingBar, needsCare } from './leap';
import { endOf, entryAfter, firstEntry, indexAt, restOf } from './rows';
import { splat } from './simd';
import { VECTORS } from './variant';

// A proximal step for the price of a row's non-zeros. A feature lags behind until a row needs it, and then leaps over
// the steps that it has missed. The first of them completes the step of the last row that pushed it.

const CACHED_BYTES: usize = 1 << 20;

/** The steps since the last fold. */
let now: u32 = 0;

export function isLagging(): bool {
  return now > 0;
}

export function tick(): void {
  now++;
}

function lagOf(f: u32): u32 {
  return now - load<u32>(clocks + f * 4);
}

/** Writes a feature's set of x to `target`. */
function writeFeature(f: u32, target: usize, l1: v128, bar: v128, isPlain: bool): void {
  const u = at(state, 2 * f, 0);
  const lag = lagOf(f);
  if (lag === 0) {
    for (let v = 0; v < VECTORS; v++) v128.store(target + v * 16, v128.load(u + v * 16));
    return;
  }
  v128.store(target, caughtUp(u, lag, 0, l1, bar, isPlain));
  if (VECTORS > 1) v128.store(target + 16, caughtUp(u + 16, lag, 1, l1, bar, isPlain));
  if (VECTORS > 2) v128.store(target + 32, caughtUp(u + 32, lag, 2, l1, bar, isPlain));
  if (VECTORS > 3) v128.store(target + 48, caughtUp(u + 48, lag, 3, l1, bar, isPlain));
}

function catchUpEntries(row: usize, isPlain: bool): void {
  const l1 = splat(proxL1);
  const bar = splat(crossingBar);
  for (
    let entry = firstEntry(row), rest = restOf(row), end = endOf(row);
    entry < end;
    entry = entryAfter(entry, rest)
  ) {
    const f = indexAt(entry);
    writeFeature(f, at(state, 2 * f, 0), l1, bar, isPlain);
    store<u32>(clocks + f * 4, now);
  }
}

/** In a loop this short, the cache misses of a wide state overlap. */
function prefetchEntries(row: usize): void {
  let sum: u32 = 0;
  for (
    let entry = firstEntry(row), rest = restOf(row), end = endOf(row);
    entry < end;
    entry = entryAfter(entry, rest)
  ) {
    const f = indexAt(entry);
    sum += load<u32>(at(state, 2 * f, 0)) + load<u32>(at(leaps, 2 * lagOf(f), 0));
  }
  store<u32>(slot(SINK), sum);
}

/** u ← x for the features of a row. */
export function catchUpRow(row: usize): void {
  if (at(0, 2 * features, 0) > CACHED_BYTES) prefetchEntries(row);
  if (needsCare()) catchUpEntries(row, false);
  else catchUpEntries(row, true);
}

/** Writes each feature's set of x, from `address` on and `stride` bytes apart. The clocks stay as they are. */
export function writeCaughtUp(address: usize, stride: usize): void {
  const l1 = splat(proxL1);
  const bar = splat(crossingBar);
  if (!needsCare())
    for (let f: u32 = 0; f < features; f++) writeFeature(f, address + f * stride, l1, bar, true);
  else for (let f: u32 = 0; f < features; f++) writeFeature(f, address + f * stride, l1, bar, false);
}

export function catchUpAll(): void {
  writeCaughtUp(state, at(0, 2, 0));
  memory.fill(clocks, 0, features * 4);
  now = 0;
}
