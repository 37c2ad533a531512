import { VECTORS } from './variant';

// Two sets, which one part of an iteration hands to the next. The build makes these variables locals of each exported
// function, so they live in the processor's registers and keep nothing from one call to the next. Where speed matters
// the vectors are written out, as a loop over them would have to choose among the variables at run time.

let first0: v128, first1: v128, first2: v128, first3: v128;
let second0: v128, second1: v128, second2: v128, second3: v128;

export function first(v: i32): v128 {
  if (v === 0 || VECTORS === 1) return first0;
  if (v === 1 || VECTORS === 2) return first1;
  return v === 2 || VECTORS === 3 ? first2 : first3;
}

export function second(v: i32): v128 {
  if (v === 0 || VECTORS === 1) return second0;
  if (v === 1 || VECTORS === 2) return second1;
  return v === 2 || VECTORS === 3 ? second2 : second3;
}

export function setFirst(v: i32, value: v128): void {
  if (v === 0 || VECTORS === 1) first0 = value;
  else if (v === 1 || VECTORS === 2) first1 = value;
  else if (v === 2 || VECTORS === 3) first2 = value;
  else first3 = value;
}

export function setSecond(v: i32, value: v128): void {
  if (v === 0 || VECTORS === 1) second0 = value;
  else if (v === 1 || VECTORS === 2) second1 = value;
  else if (v === 2 || VECTORS === 3) second2 = value;
  else second3 = value;
}
