import { slots } from './inputs';
import { VECTORS } from './variant';

// Each slot is a set: one number for each lane. The loader writes or reads the first three.
export const STEP = 0;
/** θ/n. */
export const WEIGHT = 1;
export const THETA_SUM = 2;
export const ALPHA = 3;
export const BETA = 4;
/** λ at this iteration. */
export const LAMBDA = 5;
/** 1 − λγ. */
export const RHO = 6;
/** α and β before the last step, which give the previous x. */
export const LAST_ALPHA = 7;
export const LAST_BETA = 8;
/** Written and never read. */
export const SINK = 9;

export function setBytes(): usize {
  return VECTORS * 16;
}

/** The address of vector v of set number `set`. */
export function at(buffer: usize, set: usize, v: i32): usize {
  return buffer + set * setBytes() + v * 16;
}

export function slot(index: i32): usize {
  return at(slots, index, 0);
}

export function get(index: i32, v: i32): v128 {
  return v128.load(at(slots, index, v));
}

export function put(index: i32, v: i32, value: v128): void {
  v128.store(at(slots, index, v), value);
}
