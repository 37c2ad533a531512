import { heldInnovation } from './innovation';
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
import { at, get, LAMBDA, put, THETA_SUM, WEIGHT } from './lanes';
import { first, second, setFirst, setSecond } from './registers';
import { addRow, dotRow, endOf, entryAfter, firstEntry, indexAt, restOf, row } from './rows';
import { accumulate, add, clamp, div, mul, signOf, splat, sub } from './simd';
import { sinceEvaluated } from './stored-l2';
import { VECTORS } from './variant';
import { visited } from './visits';

// Adaptive SVAG, as in solver/methods/asvag.ts.

const MEMORY = 0.9;
let c: f64 = 0;
/** e is this times the sets of `momentum`, so that its decay costs O(1). */
let scale: f64 = 1;

function decayMomentum(): void {
  if (scale < 1e-200) {
    for (let f: u32 = 0; f < features; f++) {
      for (let v = 0; v < VECTORS; v++) {
        v128.store(at(momentum, f, v), mul(v128.load(at(momentum, f, v)), splat(scale)));
      }
    }
    scale = 1;
  }
  scale *= MEMORY;
}

/** Adds the held innovation of row i to e. It leaves ⟨e, d⟩/scale in the first registers, and ‖d‖² in the second. */
function trackRow(i: u32): void {
  for (let v = 0; v < VECTORS; v++) setFirst(v, mul(v128.load(heldInnovation(0, v)), splat(1 / scale)));
  addRow(row(i), momentum, 1);
  dotRow(row(i), momentum, 1, false);
  for (let v = 0; v < VECTORS; v++) {
    const d = v128.load(heldInnovation(0, v));
    setFirst(v, mul(first(v), d));
    setSecond(v, mul(mul(d, d), v128.load64_splat(squaredNorms + i * 8)));
  }
}

function trackVector(f: u32, v: i32, inverse: v128): void {
  const d = v128.load(at(denseInnovation, f, v));
  const e = add(v128.load(at(momentum, f, v)), mul(d, inverse));
  v128.store(at(denseInnovation, f, v), splat(0));
  v128.store(at(momentum, f, v), e);
  setFirst(v, add(first(v), mul(e, d)));
  setSecond(v, add(second(v), mul(d, d)));
}

/** Moves a feature's part of d into e and the two sums, so a second call adds nothing. */
function trackFeature(f: u32, inverse: v128): void {
  trackVector(f, 0, inverse);
  if (VECTORS > 1) trackVector(f, 1, inverse);
  if (VECTORS > 2) trackVector(f, 2, inverse);
  if (VECTORS > 3) trackVector(f, 3, inverse);
}

/** As `trackRow`, for the mean of several rows' innovations, or one that a stored L2 term makes dense. */
function trackMean(visits: usize, size: u32): void {
  const inverse = splat(1 / scale);
  for (let r: u32 = 0; r < size; r++) {
    const i = visited(visits, r);
    for (let v = 0; v < VECTORS; v++) {
      setFirst(v, mul(v128.load(heldInnovation(r, v)), splat(1 / f64(size))));
      for (let f: u32 = 0; storedL2 !== 0 && f < features; f++)
        accumulate(at(denseInnovation, f, v), mul(sinceEvaluated(i, f, v), splat(storedL2 / size)));
    }
    addRow(row(i), denseInnovation, 1);
  }
  for (let v = 0; v < VECTORS; v++) {
    setFirst(v, splat(0));
    setSecond(v, splat(0));
  }
  for (let f: u32 = 0; storedL2 !== 0 && f < features; f++) trackFeature(f, inverse);
  for (let r: u32 = 0; storedL2 === 0 && r < size; r++) {
    const one = row(visited(visits, r));
    for (
      let entry = firstEntry(one), rest = restOf(one), end = endOf(one);
      entry < end;
      entry = entryAfter(entry, rest)
    )
      trackFeature(indexAt(entry), inverse);
  }
}

/** The c of the printed bound 1/(Lc): the gradient theorem's for θ ≥ 0, and the operator theorem's below. */
function boundConstant(theta: v128): v128 {
  const n = splat(f64(rows));
  const q = div(sub(theta, splat(1)), n);
  const signedRoot2 = v128.or(splat(Math.SQRT2), signOf(q));
  const gradientTerm = mul(q, add(sub(q, splat(1)), signedRoot2));
  const term = v128.bitselect(splat(1), gradientTerm, f64x2.lt(theta, splat(0)));
  return add(splat(2), mul(sub(n, theta), term));
}

/** Sets WEIGHT, and scales LAMBDA if asked to, for the held innovations. */
export function chooseTheta(visits: usize, size: u32): void {
  decayMomentum();
  if (denseInnovation) trackMean(visits, size);
  else trackRow(visited(visits, 0));
  c = 1 + MEMORY * c;
  for (let v = 0; v < VECTORS; v++) {
    const ratio = div(mul(first(v), splat(scale)), add(mul(splat(c), second(v)), splat(epsilon)));
    const weight = clamp(ratio, splat(-1), splat(1));
    const theta = mul(weight, splat(f64(rows)));
    put(WEIGHT, v, weight);
    put(THETA_SUM, v, add(get(THETA_SUM, v), mul(theta, splat(f64(size)))));
    if (scalesStep) put(LAMBDA, v, mul(get(LAMBDA, v), div(splat(2), boundConstant(theta))));
  }
}
