import { InputError } from '../../../src-shared/text/errors.ts';
import type { Rows, Vector } from '../interface.ts';
import { addRow, rowDot, squaredRowNorms } from '../linear.ts';
import type { LinearModel, ScalarFunction } from '../operators.ts';
import { checkLength, checkNumber, checkRow } from './checks.ts';
import { Member } from './vectors.ts';
import type { Work } from './work.ts';

/**
 * The u that minimises ℓ(u, b) + (u − z)²/(2t), which is the root of u − z + t·ℓ′(u). Newton's method finds it, and falls
 * back on bisection when it leaves the bracket or slows. For a non-convex ℓ and a large t, it is one local minimiser.
 */
export function proxOfLoss({ slope, curvature }: ScalarFunction, z: number, b: number, t: number): number {
  let residual = t * slope(z, b);
  if (residual === 0 || !Number.isFinite(residual)) return z - residual;
  let reach = residual;
  // For a convex ℓ the root lies within the explicit step.
  while ((t * slope(z - reach, b) - reach) * residual > 0) reach *= 2;
  let low = Math.min(z, z - reach);
  let high = Math.max(z, z - reach);
  let u = z;
  for (let last = Infinity; ;) {
    let move = residual / (1 + t * curvature(u, b));
    if (!(u - move >= low && u - move <= high && 2 * Math.abs(move) <= last)) move = u - (low + high) / 2;
    u -= move;
    last = Math.abs(move);
    if (!(last > Number.EPSILON * (Math.abs(u) + Math.abs(z)))) return u;
    residual = u - z + t * slope(u, b);
    if (residual > 0) high = u;
    else low = u;
  }
}

const normsOf = new WeakMap<LinearModel, Float64Array>();

/** A dataset's rows as a method file sees them. A slope or a proximal step counts as one gradient evaluation. */
export function rowsOf(model: LinearModel, work: Work): Rows {
  const { matrix, targets, loss } = model;
  const { rows: n, features, rowStart, indices, values } = matrix;
  let norms = normsOf.get(model);
  function dot(i: number, v: Vector): number {
    if (!(v instanceof Member)) return rowDot(matrix, i, v as Float64Array);
    return v.group.lagging ? v.group.lagging.dot(i, v.index) : rowDot(matrix, i, v.group.arrays[v.index]);
  }
  const notePoint = (v: Vector): void => work.notePoint(v, (row) => dot(row, v));
  return Object.freeze({
    dot(i, v) {
      work.visit(i, 'rows.dot(i, v)');
      if (!(v instanceof Member)) checkLength(v, features, 'v', 'rows.dot(i, v)');
      if (work.watchesPoints) notePoint(v);
      return dot(i, v);
    },
    add(i, c, v) {
      work.visit(i, 'rows.add(i, c, v)');
      checkNumber(c, 'c', 'rows.add(i, c, v)');
      if (!(v instanceof Member)) {
        checkLength(v, features, 'v', 'rows.add(i, c, v)');
        addRow(matrix, i, c, v as Float64Array);
      } else if (v.group.lagging) v.group.lagging.add(i, c, v.index);
      else addRow(matrix, i, c, v.group.arrays[v.index]);
    },
    loss(i, z) {
      work.visit(i, 'rows.loss(i, z)');
      checkNumber(z, 'z', 'rows.loss(i, z)');
      return loss.value(z, targets[i]);
    },
    slope(i, z) {
      work.evaluate(i, 'rows.slope(i, z)');
      checkNumber(z, 'z', 'rows.slope(i, z)');
      return loss.slope(z, targets[i]);
    },
    curvature(i, z) {
      work.visit(i, 'rows.curvature(i, z)');
      checkNumber(z, 'z', 'rows.curvature(i, z)');
      return loss.curvature(z, targets[i]);
    },
    prox(i, z, t) {
      work.evaluate(i, 'rows.prox(i, z, t)');
      checkNumber(z, 'z', 'rows.prox(i, z, t)');
      checkNumber(t, 't', 'rows.prox(i, z, t)');
      if (t < 0) throw new InputError(`in rows.prox(i, z, t), "t" must not be negative, but is ${t}.`);
      return proxOfLoss(loss, z, targets[i], t);
    },
    squaredNorm(i) {
      checkRow(i, n, 'rows.squaredNorm(i)');
      if (!norms) normsOf.set(model, (norms = squaredRowNorms(matrix)));
      return norms[i];
    },
    target(i) {
      checkRow(i, n, 'rows.target(i)');
      return targets[i];
    },
    entries(i) {
      work.visit(i, 'rows.entries(i)');
      // Copies, as all runs share the matrix.
      const [start, end] = [rowStart[i], rowStart[i + 1]];
      return { indices: indices.slice(start, end), values: values.slice(start, end) };
    },
  } satisfies Rows);
}
