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
export type BuiltInColumn = (typeof TRACE_COLUMNS)[number];

/** What a method file last gave to `record(NAME, number)`. It is NaN at the points before the first such call. */
export type RecordedColumn = `recorded_${string}`;
export type TraceColumn = BuiltInColumn | RecordedColumn;
export type ByColumn<Value> = Partial<Record<BuiltInColumn, Value>> & Record<RecordedColumn, Value>;

const RECORDED = 'recorded_';

export const isRecorded = (column: string): column is RecordedColumn => column.startsWith(RECORDED);
export const recordedColumn = (name: string): RecordedColumn => `${RECORDED}${name}`;
export const recordedName = (column: RecordedColumn): string => column.slice(RECORDED.length);

/** Columns of equal length. A run that diverges or reaches the sweep's tolerance ends early, with that point. */
export type Trace = ByColumn<Float64Array>;

/**
 * A run has diverged once its convergence metric is not finite, or is this many times its starting value. A starting
 * value below 1 counts as 1, since a run can start at a solution, up to rounding.
 */
export const DIVERGENCE_FACTOR = 1e12;

/** The built-in columns that any of the traces has, in their usual order, and then the recorded ones by name. */
export function columnsOf(...traces: Trace[]): TraceColumn[] {
  const recorded = new Set(traces.flatMap((trace) => Object.keys(trace).filter(isRecorded)));
  return [
    ...TRACE_COLUMNS.filter((column) => traces.some((trace) => trace[column])),
    ...[...recorded].sort(),
  ];
}

/** The iteration at which trace point `point` is taken. */
export function iterationAt(point: number, n: number, pointsPerEpoch: number): number {
  return Math.floor((point * n) / pointsPerEpoch);
}

/** The column that says how far a run is from a solution. */
export function convergenceOf(trace: Trace): Float64Array {
  return trace.gradientNorm ?? trace.relativeDistance ?? new Float64Array();
}
