/**
 * The columns that a trace can hold, one value for each trace point.
 *
 * - `gradientNorm`, `objective`: linear problems. With a proximal term, the norm of the gradient mapping and F + h.
 * - `relativeDistance`: the rotation problem.
 * - `evaluations`: gradient evaluations so far. Absent when it equals the iteration.
 * - `passes`: row visits so far, over n. Only a method file records it; see `passesAt` for the others.
 * - `theta`: adaptive SVAG's mean θ since the previous point; NaN at the first.
 * - `nonzeroWeights`: with a proximal term.
 * - `distance` ‖x − x*‖, `residual` meanᵢ‖Rᵢx − Rᵢx*‖², `tableResidual` meanᵢ‖yᵢ − Rᵢx*‖²: with `reference: true`.
 * - `testLoss`, the mean of ℓ over the test rows, and with classes `testError`: with a test set.
 */
export const TRACE_COLUMNS = [
  'gradientNorm',
  'objective',
  'relativeDistance',
  'evaluations',
  'theta',
  'nonzeroWeights',
  'distance',
  'residual',
  'tableResidual',
  'testLoss',
  'testError',
  'passes',
] as const;
export type TraceColumn = (typeof TRACE_COLUMNS)[number];

/** Columns of equal length. A run that diverges or reaches the sweep's tolerance ends early, with that point. */
export type Trace = Partial<Record<TraceColumn, Float64Array>>;

/**
 * A run has diverged once its convergence metric is not finite, or is this many times its starting value. A starting
 * value below 1 counts as 1, since a run can start at a solution, up to rounding.
 */
export const DIVERGENCE_FACTOR = 1e12;

/** The iteration at which trace point `point` is taken. */
export function iterationAt(point: number, n: number, pointsPerEpoch: number): number {
  return Math.floor((point * n) / pointsPerEpoch);
}

/** The column that says how far a run is from a solution. */
export function convergenceOf(trace: Trace): Float64Array {
  return trace.gradientNorm ?? trace.relativeDistance ?? new Float64Array();
}
