import { factors } from './inputs';

/** The row at place r of a list. */
export function visited(visits: usize, r: u32): u32 {
  return load<u32>(visits + r * 4);
}

/** 1/(npᵢ) of the row at place r of a list. */
export function factorOf(visits: usize, r: u32): f64 {
  return factors ? load<f64>(factors + visited(visits, r) * 8) : 1;
}
