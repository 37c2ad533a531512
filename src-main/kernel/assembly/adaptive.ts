import {
  denseInnovation,
  epsilon,
  features,
  momentum,
  rows,
  scalesStep,
  squaredNorms,
  storedL2,
} from './inputs';
import { at, get, INNOVATION, LAMBDA, put, THETA_SUM, WEIGHT } from './lanes';
import { first, second, setFirst, setSecond } from './registers';
import { addRow, dotRow, row } from './rows';
import { add, clamp, div, mul, splat, sub } from './simd';
import { sinceEvaluated } from './stored-l2';
import { VECTORS } from './variant';

// Adaptive SVAG, as in solver/methods/asvag.ts.

const MEMORY = 0.9;
let c: f64 = 0;
/** e is this times the first sets of `momentum`, so that its decay costs O(1). */
let scale: f64 = 1;

/** Updates e for d = INNOVATION·aᵢ, and leaves ⟨e, d⟩ in the first registers and ‖d‖² in the second. */
function trackSparse(i: u32): void {
  if (scale < 1e-200) {
    for (let f: u32 = 0; f < features; f++) {
      for (let v = 0; v < VECTORS; v++) {
        v128.store(at(momentum, f, v), mul(v128.load(at(momentum, f, v)), splat(scale)));
      }
    }
    scale = 1;
  }
  scale *= MEMORY;
  for (let v = 0; v < VECTORS; v++) setFirst(v, mul(get(INNOVATION, v), splat(1 / scale)));
  addRow(row(i), momentum, 1);
  dotRow(row(i), momentum, 1);
  for (let v = 0; v < VECTORS; v++) {
    const d = get(INNOVATION, v);
    setFirst(v, mul(mul(first(v), splat(scale)), d));
    setSecond(v, mul(mul(d, d), v128.load64_splat(squaredNorms + i * 8)));
  }
}

/** The same where a stored L2 term makes d dense. */
function trackDense(i: u32): void {
  for (let v = 0; v < VECTORS; v++) {
    setFirst(v, get(INNOVATION, v));
    for (let f: u32 = 0; f < features; f++) {
      v128.store(at(denseInnovation, f, v), mul(sinceEvaluated(i, f, v), splat(storedL2)));
    }
  }
  addRow(row(i), denseInnovation, 1);
  for (let v = 0; v < VECTORS; v++) {
    let agreement = splat(0);
    let squaredNorm = splat(0);
    for (let f: u32 = 0; f < features; f++) {
      const d = v128.load(at(denseInnovation, f, v));
      const e = add(d, mul(v128.load(at(momentum, f, v)), splat(MEMORY)));
      v128.store(at(momentum, f, v), e);
      agreement = add(agreement, mul(e, d));
      squaredNorm = add(squaredNorm, mul(d, d));
    }
    setFirst(v, agreement);
    setSecond(v, squaredNorm);
  }
}

/** The c of the printed bound 1/(Lc): the gradient theorem's for θ ≥ 0, and the operator theorem's below. */
function boundConstant(theta: v128): v128 {
  const n = splat(f64(rows));
  const q = div(sub(theta, splat(1)), n);
  const signedRoot2 = v128.or(splat(Math.SQRT2), v128.and(q, splat(-0.0)));
  const gradientTerm = mul(q, add(sub(q, splat(1)), signedRoot2));
  const term = v128.bitselect(splat(1), gradientTerm, f64x2.lt(theta, splat(0)));
  return add(splat(2), mul(sub(n, theta), term));
}

/** Sets WEIGHT, and scales LAMBDA if asked to, for the innovation of row i in the first registers. */
export function chooseTheta(i: u32): void {
  for (let v = 0; v < VECTORS; v++) put(INNOVATION, v, first(v));
  if (storedL2 === 0) trackSparse(i);
  else trackDense(i);
  c = 1 + MEMORY * c;
  for (let v = 0; v < VECTORS; v++) {
    const ratio = div(first(v), add(mul(splat(c), second(v)), splat(epsilon)));
    const weight = clamp(ratio, splat(-1), splat(1));
    const theta = mul(weight, splat(f64(rows)));
    put(WEIGHT, v, weight);
    put(THETA_SUM, v, add(get(THETA_SUM, v), theta));
    if (scalesStep) put(LAMBDA, v, mul(get(LAMBDA, v), div(splat(2), boundConstant(theta))));
    setFirst(v, get(INNOVATION, v));
  }
}
