import { slots } from './inputs';
import { VECTORS } from './variant';

// Each slot is a set: one number for each lane. The loader writes or reads the first four.
export const STEP = 0;
/** θ/n. */
export const WEIGHT = 1;
export const THETA_SUM = 2;
export const LOSS_SUM = 3;
export const ALPHA = 4;
export const BETA = 5;
/** λ at this iteration. */
export const LAMBDA = 6;
/** ℓ′ now, less ℓ′ in the table: the innovation is this times aᵢ. */
export const INNOVATION = 7;
/** The results and the arguments of rows.ts, for the first and the second set of each feature. */
export const FIRST = 8;
export const SECOND = 9;

export function setBytes(): usize {
  return VECTORS * 16;
}

/** The address of vector v of set number `set`. */
export function at(buffer: usize, set: usize, v: i32): usize {
  return buffer + set * setBytes() + v * 16;
}

export function get(slot: i32, v: i32): v128 {
  return v128.load(at(slots, slot, v));
}

export function put(slot: i32, v: i32, value: v128): void {
  v128.store(at(slots, slot, v), value);
}
