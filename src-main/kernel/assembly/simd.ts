// Two float64 lanes. Every operation is exact IEEE 754 arithmetic, lane by lane, so results are the same everywhere.

export function splat(a: f64): v128 {
  return f64x2.splat(a);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

// In memory, because the engine would build the vector anew at each use.
const SIGN_BIT = memory.data<f64>([-0.0]);

/** ±0. An exclusive or with it multiplies by the sign of `a`. */
export function signOf(a: v128): v128 {
  return v128.and(a, v128.load64_splat(SIGN_BIT));
}

/** These three let a NaN in `a` through, so that a diverged run cannot look sound. */
export function atLeast(a: v128, low: v128): v128 {
  return f64x2.pmax(a, low);
}

export function atMost(a: v128, high: v128): v128 {
  return f64x2.pmin(a, high);
}

export function clamp(a: v128, low: v128, high: v128): v128 {
  return atMost(atLeast(a, low), high);
}

export function accumulate(address: usize, a: v128): void {
  v128.store(address, add(v128.load(address), a));
}
