import { rowAddresses } from './inputs';
import { setBytes } from './lanes';
import { first, second, setFirst, setSecond } from './registers';
import { accumulate, add, mul, splat } from './simd';
import { INDEX_BYTES, VALUE_BYTES, VECTORS } from './variant';

// The loops over a row's non-zeros, where nearly all the time goes; ../packed.ts gives a row's layout. Their buffer
// holds `sets` sets for each index, side by side so that a cache line serves several. They work on up to two of them.

/** As in ../packed.ts. */
const DICTIONARY: usize = 4096;

/** A row is named by where the addresses of its start and its end are. */
export function row(i: u32): usize {
  return rowAddresses + i * 4;
}

export function startOf(row: usize): usize {
  return load<u32>(row);
}

export function endOf(row: usize): usize {
  return load<u32>(row + 4);
}

export function indexAt(entry: usize): u32 {
  return INDEX_BYTES === 2 ? u32(load<u16>(entry)) : load<u32>(entry);
}

function valueAt(entry: usize): v128 {
  return VALUE_BYTES === 2
    ? v128.load64_splat(load<u16>(entry + INDEX_BYTES), DICTIONARY)
    : v128.load64_splat(entry + INDEX_BYTES);
}

/** Where the indices that share a value begin, and where they end. */
function runStart(start: usize): usize {
  return VALUE_BYTES === 2 ? start + INDEX_BYTES + VALUE_BYTES : start;
}

function runEnd(start: usize, end: usize): usize {
  if (VALUE_BYTES === 2) return runStart(start) + indexAt(start) * INDEX_BYTES;
  return VALUE_BYTES === 0 ? end : start;
}

/** With `entryAfter`, walks over a row's indices where their values do not matter. */
export function firstEntry(row: usize): usize {
  return runStart(startOf(row));
}

/** Where the entries with values of their own begin. */
export function restOf(row: usize): usize {
  return runEnd(startOf(row), endOf(row));
}

export function entryAfter(entry: usize, rest: usize): usize {
  return entry + (VALUE_BYTES === 2 && entry < rest ? INDEX_BYTES : INDEX_BYTES + VALUE_BYTES);
}

// What can be done to the registers.
const CLEAR = 0;
const SCALE = 1;
const LOAD = 2;
const STORE = 3;
const GATHER = 4;
const GATHER_TIMES = 5;
const SCATTER = 6;
const SCATTER_TIMES = 7;

function applied(action: i32, held: v128, address: usize, a: v128): v128 {
  if (action === CLEAR) return splat(0);
  if (action === SCALE) return mul(held, a);
  if (action === LOAD) return v128.load(address);
  if (action === GATHER) return add(held, v128.load(address));
  if (action === GATHER_TIMES) return add(held, mul(v128.load(address), a));
  if (action === STORE) v128.store(address, held);
  else accumulate(address, action === SCATTER ? held : mul(held, a));
  return held;
}

/** Applies an action to every vector in the registers, and to the matching vector in the sets at `sets`. */
function apply(action: i32, sets: usize, both: bool, a: v128): void {
  setFirst(0, applied(action, first(0), sets, a));
  if (VECTORS > 1) setFirst(1, applied(action, first(1), sets + 16, a));
  if (VECTORS > 2) setFirst(2, applied(action, first(2), sets + 32, a));
  if (VECTORS > 3) setFirst(3, applied(action, first(3), sets + 48, a));
  if (!both) return;
  setSecond(0, applied(action, second(0), sets + setBytes(), a));
  if (VECTORS > 1) setSecond(1, applied(action, second(1), sets + setBytes() + 16, a));
  if (VECTORS > 2) setSecond(2, applied(action, second(2), sets + setBytes() + 32, a));
  if (VECTORS > 3) setSecond(3, applied(action, second(3), sets + setBytes() + 48, a));
}

function setsAt(buffer: usize, entry: usize, sets: i32): usize {
  return buffer + indexAt(entry) * sets * setBytes();
}

/** Leaves aᵀ(first sets) in the first registers, and with `both` aᵀ(second sets) in the second. */
export function dotRow(row: usize, buffer: usize, sets: i32, both: bool): void {
  const start = startOf(row);
  const end = endOf(row);
  const rest = runEnd(start, end);
  apply(CLEAR, 0, both, splat(0));
  for (let entry = runStart(start); entry < rest; entry += INDEX_BYTES)
    apply(GATHER, setsAt(buffer, entry, sets), both, splat(0));
  if (VALUE_BYTES === 2) apply(SCALE, 0, both, valueAt(start));
  if (VALUE_BYTES === 0) return;
  for (let entry = rest; entry < end; entry += INDEX_BYTES + VALUE_BYTES)
    apply(GATHER_TIMES, setsAt(buffer, entry, sets), both, valueAt(entry));
}

/** Adds a times the first registers to the first sets, and the second to any second. This overwrites the registers. */
export function addRow(row: usize, buffer: usize, sets: i32): void {
  const both = sets > 1;
  const start = startOf(row);
  const end = endOf(row);
  const rest = runEnd(start, end);
  for (let entry = rest; VALUE_BYTES !== 0 && entry < end; entry += INDEX_BYTES + VALUE_BYTES)
    apply(SCATTER_TIMES, setsAt(buffer, entry, sets), both, valueAt(entry));
  if (VALUE_BYTES === 2) apply(SCALE, 0, both, valueAt(start));
  for (let entry = runStart(start); entry < rest; entry += INDEX_BYTES)
    apply(SCATTER, setsAt(buffer, entry, sets), both, splat(0));
}

/** Whether adding a row would add only zeros. */
export function areBothZero(): bool {
  let bits = v128.or(first(0), second(0));
  if (VECTORS > 1) bits = v128.or(bits, v128.or(first(1), second(1)));
  if (VECTORS > 2) bits = v128.or(bits, v128.or(first(2), second(2)));
  if (VECTORS > 3) bits = v128.or(bits, v128.or(first(3), second(3)));
  return !v128.any_true(i64x2.shl(bits, 1));
}

export function loadBoth(sets: usize): void {
  apply(LOAD, sets, true, splat(0));
}

export function storeBoth(sets: usize): void {
  apply(STORE, sets, true, splat(0));
}

export function clearBoth(sets: usize): void {
  apply(CLEAR, sets, true, splat(0));
  storeBoth(sets);
}

export function addBoth(sets: usize): void {
  apply(SCATTER, sets, true, splat(0));
}
