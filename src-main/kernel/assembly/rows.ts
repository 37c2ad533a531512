import { rowAddresses } from './inputs';
import { at, setBytes } from './lanes';
import { accumulate, add, mul, splat } from './simd';
import { INDEX_BYTES, VALUE_BYTES, VECTORS } from './variant';

// The two loops over a row's non-zeros, where nearly all the time goes. Their buffer holds one set for each feature,
// or with `both` two, side by side so that one cache line serves both. The vectors are written out because only local
// variables live in registers.

/** As in ../packed.ts. */
const DICTIONARY: usize = 4096;

export function rowAddress(i: u32): usize {
  return load<u32>(rowAddresses + i * 4);
}

function featureAt(buffer: usize, entry: usize, both: bool): usize {
  const feature = INDEX_BYTES === 2 ? u32(load<u16>(entry)) : load<u32>(entry);
  return buffer + feature * (both ? 2 : 1) * setBytes();
}

function valueAt(entry: usize): v128 {
  if (VALUE_BYTES === 2) return v128.load64_splat(load<u16>(entry + INDEX_BYTES), DICTIONARY);
  return VALUE_BYTES === 8 ? v128.load64_splat(entry + INDEX_BYTES) : splat(1);
}

function times(a: v128, value: v128): v128 {
  return VALUE_BYTES === 0 ? a : mul(a, value);
}

/** Writes aᵢᵀ(first sets) at `result`, and with `both` aᵢᵀ(second sets) after it. */
export function dotRow(i: u32, buffer: usize, both: bool, result: usize): void {
  const end = rowAddress(i + 1);
  let first0 = splat(0), first1 = first0, first2 = first0, first3 = first0; // prettier-ignore
  let second0 = first0, second1 = first0, second2 = first0, second3 = first0; // prettier-ignore
  for (let entry = rowAddress(i); entry < end; entry += INDEX_BYTES + VALUE_BYTES) {
    const a = valueAt(entry);
    const first = featureAt(buffer, entry, both);
    first0 = add(first0, times(v128.load(first), a));
    if (VECTORS > 1) first1 = add(first1, times(v128.load(first + 16), a));
    if (VECTORS > 2) first2 = add(first2, times(v128.load(first + 32), a));
    if (VECTORS > 3) first3 = add(first3, times(v128.load(first + 48), a));
    if (!both) continue;
    second0 = add(second0, times(v128.load(first + setBytes()), a));
    if (VECTORS > 1) second1 = add(second1, times(v128.load(first + setBytes() + 16), a));
    if (VECTORS > 2) second2 = add(second2, times(v128.load(first + setBytes() + 32), a));
    if (VECTORS > 3) second3 = add(second3, times(v128.load(first + setBytes() + 48), a));
  }
  storeAll(result, first0, first1, first2, first3);
  if (both) storeAll(result + setBytes(), second0, second1, second2, second3);
}

function storeAll(set: usize, v0: v128, v1: v128, v2: v128, v3: v128): void {
  v128.store(set, v0);
  if (VECTORS > 1) v128.store(set + 16, v1);
  if (VECTORS > 2) v128.store(set + 32, v2);
  if (VECTORS > 3) v128.store(set + 48, v3);
}

function vectorOf(sets: usize, set: i32, v: i32): v128 {
  return v < VECTORS ? v128.load(at(sets, set, v)) : splat(0);
}

/** Adds aᵢ times the set at `factors` to the first sets, and with `both` aᵢ times the next to the second sets. */
export function addRow(i: u32, buffer: usize, both: bool, factors: usize): void {
  const end = rowAddress(i + 1);
  const first0 = vectorOf(factors, 0, 0);
  const first1 = vectorOf(factors, 0, 1);
  const first2 = vectorOf(factors, 0, 2);
  const first3 = vectorOf(factors, 0, 3);
  const second0 = vectorOf(factors, 1, 0);
  const second1 = vectorOf(factors, 1, 1);
  const second2 = vectorOf(factors, 1, 2);
  const second3 = vectorOf(factors, 1, 3);
  for (let entry = rowAddress(i); entry < end; entry += INDEX_BYTES + VALUE_BYTES) {
    const a = valueAt(entry);
    const first = featureAt(buffer, entry, both);
    addAll(first, a, first0, first1, first2, first3);
    if (both) addAll(first + setBytes(), a, second0, second1, second2, second3);
  }
}

function addAll(set: usize, a: v128, v0: v128, v1: v128, v2: v128, v3: v128): void {
  accumulate(set, times(v0, a));
  if (VECTORS > 1) accumulate(set + 16, times(v1, a));
  if (VECTORS > 2) accumulate(set + 32, times(v2, a));
  if (VECTORS > 3) accumulate(set + 48, times(v3, a));
}
