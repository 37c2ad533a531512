// The batch that is being filled, as in ../batch.ts. Its arrays are given by their addresses.

let labels: usize = 0;
let rowEnd: usize = 0;
let indices: usize = 0;
let values: usize = 0;
let earlierEntries: u32 = 0;

export let rows: u32 = 0;
export let entries: u32 = 0;
export let features: u32 = 0;
export let maxSquaredRowNorm: f64 = 0;

export function useArrays(labelsAt: usize, rowEndAt: usize, indicesAt: usize, valuesAt: usize): void {
  labels = labelsAt;
  rowEnd = rowEndAt;
  indices = indicesAt;
  values = valuesAt;
}

export function resume(rowCount: u32, entryCount: u32, earlierCount: u32): void {
  rows = rowCount;
  entries = entryCount;
  earlierEntries = earlierCount;
  features = 0;
  maxSquaredRowNorm = 0;
}

export function labelAddress(): usize {
  return labels + (rows << 3);
}

export function valueAddress(entry: u32): usize {
  return values + (entry << 3);
}

/** Gives the value at `entry` its index, and returns the next entry: the same one, if the value is zero. */
export function keepEntry(entry: u32, index: u32): u32 {
  store<u32>(indices + (entry << 2), index);
  return entry + u32(load<f64>(valueAddress(entry)) !== 0);
}

export function acceptRow(end: u32, width: u32): void {
  let squaredNorm: f64 = 0;
  for (let entry = entries; entry < end; entry++) {
    const value = load<f64>(valueAddress(entry));
    squaredNorm += value * value;
  }
  if (squaredNorm > maxSquaredRowNorm) maxSquaredRowNorm = squaredNorm;
  features = max(features, width);
  store<u32>(rowEnd + (rows++ << 2), earlierEntries + end);
  entries = end;
}
