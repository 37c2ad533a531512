import {
  block,
  columnAddresses,
  exactL2,
  features,
  hasProx,
  loss,
  mappingStep,
  margins,
  patternAddresses,
  patternPoint,
  patterns,
  point,
  proxL1,
  proxL2,
  rows,
  slopes,
  storedL2,
  sums,
} from './inputs';
import { at } from './lanes';
import { LOGISTIC, logisticSlope, logisticTail, slopeAt, SQUARED_HINGE, targetOf } from './losses';
import { boxed, shrinkage, soft } from './prox';
import { addBoth, addRow, areBothZero, clearBoth, dotRow, loadBoth, row, storeBoth } from './rows';
import { accumulate, add, atMost, div, mul, splat, sub } from './simd';
import { VECTORS } from './variant';

// The objective and the full gradient at many points in one pass over the data. An instance of its own does this, on
// copies of x, so where the trace is taken has no effect on the iterates. Its buffers hold two sets of points.

// The entries of `sums`.
const LOSS = 0;
const PENALTY = 1;
const SQUARED_GRADIENT = 2;
const NONZEROS = 3;
const TEST_LOSS = 4;
const MISTAKES = 5;

function width(): i32 {
  return 2 * VECTORS;
}

function cell(buffer: usize, index: usize, v: i32): usize {
  return at(buffer, 2 * index, v);
}

/** The two cells that `point` has for each feature, and `patternPoint` for each pattern. */
function weights(points: usize, index: usize): usize {
  return cell(points, 2 * index, 0);
}

function gradients(points: usize, index: usize): usize {
  return cell(points, 2 * index + 1, 0);
}

/** Writes the product of a row and the weights at `result`. */
function project(row: usize, points: usize, result: usize): void {
  dotRow(row, weights(points, 0), 4, true);
  storeBoth(result);
}

/** Adds a row, times the cell at `factors`, to the gradients. */
function spread(row: usize, points: usize, factors: usize): void {
  loadBoth(factors);
  if (loss === SQUARED_HINGE && areBothZero()) return;
  addRow(row, gradients(points, 0), 4);
}

export function sumPatterns(): void {
  for (let p: u32 = 0; p < patterns; p++) {
    project(patternAddresses + p * 4, point, weights(patternPoint, p));
    clearBoth(gradients(patternPoint, p));
  }
}

export function startEvaluation(): void {
  memory.fill(sums, 0, cell(0, MISTAKES + 1, 0));
  for (let f: u32 = 0; f < features; f++) clearBoth(gradients(point, f));
  sumPatterns();
}

/** Two vectors at a time share the loads of exp's constants. */
function findTails(from: usize, to: usize, bytes: usize): void {
  for (let done: usize = 0; done < bytes; done += 32) {
    const left = logisticTail(v128.load(from + done));
    const right = logisticTail(v128.load(from + done + 16));
    v128.store(to + done, left);
    v128.store(to + done + 16, right);
  }
}

/**
 * ℓ = max(0, −bz) + log(1 + e^−|z|). The logarithms of a block add up to that of a product, so one serves them all.
 * The product is kept less 1, which keeps its precision when the losses are tiny. On entry `slopes` holds e^−|z|.
 */
function logisticBlock(start: u32, count: u32, v: i32, needsSlopes: bool): v128 {
  let linear = splat(0);
  let excess = splat(0);
  let margin = cell(margins, 0, v);
  let slope = cell(slopes, 0, v);
  for (let i = start; i < start + count; i++, margin = cell(margin, 1, 0), slope = cell(slope, 1, 0)) {
    const b = targetOf(i);
    const t = mul(b, v128.load(margin));
    const tail = v128.load(slope);
    if (needsSlopes) v128.store(slope, logisticSlope(t, b, tail));
    linear = sub(linear, atMost(t, splat(0)));
    excess = add(add(excess, tail), mul(excess, tail));
  }
  return add(
    linear,
    f64x2(Math.log1p(f64x2.extract_lane(excess, 0)), Math.log1p(f64x2.extract_lane(excess, 1))),
  );
}

/** The squared hinge and least squares are each a multiple of their slope's square. */
function quadraticBlock(start: u32, count: u32, v: i32): v128 {
  let squares = splat(0);
  for (let r: u32 = 0; r < count; r++) {
    const slope = slopeAt(v128.load(cell(margins, r, v)), targetOf(start + r));
    v128.store(cell(slopes, r, v), slope);
    squares = add(squares, mul(slope, slope));
  }
  return mul(squares, splat(loss === SQUARED_HINGE ? 0.25 : 0.5));
}

/**
 * Adds the losses of a block of under 1,000 rows to an entry of the sums; with more the product above could overflow.
 * Short loops, in each of which the rows are independent, let the processor overlap them.
 */
function addLosses(start: u32, count: u32, entry: i32): void {
  const points = patterns ? patternPoint : point;
  for (let r: u32 = 0; r < count; r++) project(row(start + r), points, cell(margins, r, 0));
  if (loss === LOGISTIC) findTails(margins, slopes, cell(0, count, 0));
  for (let v = 0; v < width(); v++) {
    const sum =
      loss === LOGISTIC ? logisticBlock(start, count, v, entry === LOSS) : quadraticBlock(start, count, v);
    accumulate(cell(sums, entry, v), sum);
  }
}

/** Adds a block of test rows. aᵀx > 0 predicts +1. */
export function scoreBlock(start: u32, count: u32): void {
  addLosses(start, count, TEST_LOSS);
  for (let v = 0; v < width(); v++) {
    let mistakes = splat(0);
    for (let r: u32 = 0; r < count; r++) {
      const predicted = f64x2.gt(v128.load(cell(margins, r, v)), splat(0));
      const isWrong = v128.xor(predicted, f64x2.gt(targetOf(start + r), splat(0)));
      mistakes = i64x2.sub(mistakes, isWrong);
    }
    accumulate(
      cell(sums, MISTAKES, v),
      f64x2(f64(i64x2.extract_lane(mistakes, 0)), f64(i64x2.extract_lane(mistakes, 1))),
    );
  }
}

/** Adds a block of training rows. */
export function evaluateBlock(start: u32, count: u32): void {
  const points = patterns ? patternPoint : point;
  addLosses(start, count, LOSS);
  if (columnAddresses) addByColumns(columnAddresses + (start / block) * features * 4);
  else for (let r: u32 = 0; r < count; r++) spread(row(start + r), points, cell(slopes, r, 0));
}

/** Summing the gradient by columns takes one store for each feature; by rows it takes one for each non-zero. */
function addByColumns(columns: usize): void {
  for (let f: u32 = 0; f < features; f++) {
    dotRow(columns + f * 4, slopes, 2, true);
    addBoth(gradients(point, f));
  }
}

/** Adds the terms that depend on x alone. With a proximal term, the gradient mapping stands in for the gradient. */
export function finishEvaluation(): void {
  for (let p: u32 = 0; p < patterns; p++) spread(patternAddresses + p * 4, point, gradients(patternPoint, p));
  const share = splat(1 / f64(rows));
  const l2 = splat(exactL2 + storedL2);
  const halfL2 = splat((exactL2 + storedL2 + proxL2) / 2);
  const t = splat(mappingStep);
  const shrink = shrinkage(t);
  const threshold = mul(t, splat(proxL1));
  for (let f: u32 = 0; f < features; f++) {
    for (let v = 0; v < width(); v++) {
      const x = v128.load(weights(point, f) + v * 16);
      let direction = add(mul(v128.load(gradients(point, f) + v * 16), share), mul(l2, x));
      let penalty = mul(mul(halfL2, x), x);
      if (hasProx) {
        const next = boxed(mul(soft(sub(x, mul(t, direction)), threshold), shrink));
        // Most weights of a sparse model rest at zero, and add nothing.
        if (!v128.any_true(v128.or(x, next))) continue;
        direction = div(sub(x, next), t);
        penalty = add(penalty, mul(splat(proxL1), f64x2.abs(x)));
        accumulate(cell(sums, NONZEROS, v), v128.and(f64x2.ne(x, splat(0)), splat(1)));
      }
      accumulate(cell(sums, PENALTY, v), penalty);
      accumulate(cell(sums, SQUARED_GRADIENT, v), mul(direction, direction));
    }
  }
}
