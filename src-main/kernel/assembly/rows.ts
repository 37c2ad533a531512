import { indices, rowStart, values } from './inputs';
import { FIRST, get, put, SECOND, setBytes } from './lanes';
import { accumulate, add, mul, splat } from './simd';
import { INDEX_BYTES, ONES, VECTORS } from './variant';

// The two loops over a row's non-zeros, where nearly all the time goes. They work on a buffer that holds two sets for
// each feature, side by side so that one cache line serves both. The vectors are written out because only local
// variables live in registers.

function featureAt(buffer: usize, k: u32, start: u32): usize {
  let feature = k - start;
  if (INDEX_BYTES === 2) feature = load<u16>(indices + k * 2);
  if (INDEX_BYTES === 4) feature = load<u32>(indices + k * 4);
  return buffer + feature * 2 * setBytes();
}

function valueAt(k: u32): v128 {
  return ONES ? splat(1) : v128.load64_splat(values + k * 8);
}

function times(a: v128, value: v128): v128 {
  return ONES ? a : mul(a, value);
}

/** FIRST ← aᵢᵀ(first sets), and with `both` also SECOND ← aᵢᵀ(second sets). */
export function dotRow(i: u32, buffer: usize, both: bool): void {
  const start = load<u32>(rowStart + i * 4);
  const end = load<u32>(rowStart + i * 4, 4);
  let first0 = splat(0), first1 = first0, first2 = first0, first3 = first0; // prettier-ignore
  let second0 = first0, second1 = first0, second2 = first0, second3 = first0; // prettier-ignore
  for (let k = start; k < end; k++) {
    const a = valueAt(k);
    const first = featureAt(buffer, k, start);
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
  putAll(FIRST, first0, first1, first2, first3);
  if (both) putAll(SECOND, second0, second1, second2, second3);
}

function putAll(slot: i32, v0: v128, v1: v128, v2: v128, v3: v128): void {
  put(slot, 0, v0);
  if (VECTORS > 1) put(slot, 1, v1);
  if (VECTORS > 2) put(slot, 2, v2);
  if (VECTORS > 3) put(slot, 3, v3);
}

/** (first sets) += FIRST·aᵢ, and with `both` also (second sets) += SECOND·aᵢ. */
export function addRow(i: u32, buffer: usize, both: bool): void {
  const start = load<u32>(rowStart + i * 4);
  const end = load<u32>(rowStart + i * 4, 4);
  const first0 = get(FIRST, 0), first1 = get(FIRST, 1), first2 = get(FIRST, 2), first3 = get(FIRST, 3); // prettier-ignore
  const second0 = get(SECOND, 0), second1 = get(SECOND, 1), second2 = get(SECOND, 2), second3 = get(SECOND, 3); // prettier-ignore
  for (let k = start; k < end; k++) {
    const a = valueAt(k);
    const first = featureAt(buffer, k, start);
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
