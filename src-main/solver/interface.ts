/** What every method is given at the start of a run, a built-in one too. */
export interface BasicContext<Settings = Record<string, unknown>> {
  /** The number of rows, or of operators. */
  n: number;
  /** The largest of their smoothness constants. */
  L: number;
  /** The strong convexity that the problem is known to have: γ, or an operator file's `mu`. */
  mu: number;
  /** The iterate. Change it in place. */
  x: Float64Array;
  step: number;
  /** The series' θ, if the file has `export const takesTheta = true`; otherwise n. */
  theta: number;
  settings: Settings;
  /** Writes Rᵢ(at), with its γ term, to `out`. It counts as one evaluation. */
  gradient(i: number, at: Float64Array, out: Float64Array): void;
  /** Writes their mean to `out`. It counts as n evaluations. */
  fullGradient(at: Float64Array, out: Float64Array): void;
  /** Applies the problem's proximal operator to v in place; does nothing without one. */
  prox(v: Float64Array, step: number): void;
  /** `RandomState([seed, 1]).random_sample()`. */
  random(): number;
}

/** A vector whose linear combinations cost nothing for each feature, so that an iteration costs only its row's non-zeros. */
export interface LazyVector {
  readonly length: number;
  /** `set(a, p, b, q, …)` is v ← a·p + b·q + …. With an array among the vectors it costs O(N). */
  set(...terms: (number | Vector)[]): void;
  /** A copy of its numbers. This and `write` cost O(N). */
  read(): Float64Array;
  write(values: ArrayLike<number>): void;
}

export type Vector = Float64Array | LazyVector;
/** A row, or a mini-batch of rows to take the mean over. */
export type RowOrRows = number | ArrayLike<number>;

/** The rows aᵢ and targets bᵢ of a dataset, and its loss ℓ. None of these includes the γ term or a penalty. */
export interface Rows {
  /** aᵢᵀv. */
  dot(i: number, v: Vector): number;
  /** v ← v + c·aᵢ. */
  add(i: number, c: number, v: Vector): void;
  /** ℓ(z, bᵢ), and its first two derivatives in z. */
  loss(i: number, z: number): number;
  slope(i: number, z: number): number;
  curvature(i: number, z: number): number;
  /** The u that minimises ℓ(u, bᵢ) + (u − z)²/(2t). */
  prox(i: number, z: number, t: number): number;
  /** ‖aᵢ‖². This and `target` do not count as reading the row. */
  squaredNorm(i: number): number;
  target(i: number): number;
  /** Copies of the row's non-zeros, and of their places in x. */
  entries(i: number): { indices: Uint32Array | Uint16Array; values: Float64Array };
}

/** What a method file is given at the start of a run. */
export interface MethodContext<Settings = Record<string, unknown>> extends BasicContext<Settings> {
  gradient(i: RowOrRows, at: Vector, out: Vector): void;
  fullGradient(at: Vector, out: Vector): void;
  prox(v: Vector, step: number): void;
  /** fᵢ(at) and F(at), with the γ term and any penalty, but without a proximal term. They need a dataset. */
  value(i: RowOrRows, at: Vector): number;
  fullValue(at: Vector): number;
  /** Only a dataset has rows. */
  rows?: Rows;
  /** r(w) and r′(w) of the problem's penalty file, if it has one. */
  penalty?: { value(w: number): number; slope(w: number): number };
  /** k lazy vectors. The first is the iterate, in place of `x`, and starts at x⁰. The others start at zero. */
  vectors(k: number): LazyVector[];
  /** Each trace point keeps the last number that was recorded under this name. */
  record(name: string, value: number): void;
  /** Calls `callback` before each trace point reads the iterate. */
  beforeTrace(callback: () => void): void;
}

/** Iteration k, on the drawn row i. `factor` is 1/(npᵢ), which is 1 unless rows are sampled by weight. */
export type Iteration = (i: number, factor: number, k: number) => void;

/** A method file's default export. It is called once for each run. */
export type MethodFunction<Settings = Record<string, unknown>> = (
  context: MethodContext<Settings>,
) => Iteration;

/** What an operator file's default export returns. */
export interface OperatorProblem {
  /** R₁ … Rₙ. Each returns Rᵢx, and leaves x as it is. */
  operators: ((x: Float64Array) => ArrayLike<number>)[];
  x0: ArrayLike<number>;
  /** Every Rᵢ is 1/L-cocoercive. */
  L: number;
  /** Their mean is μ-strongly monotone; 0 by default. Only a user's method reads it. */
  mu?: number;
  /** Whether the Rᵢ are gradients of convex functions, which decides the theorems that apply. */
  gradients?: boolean;
  /** Returns the proximal point of x for this step. It follows every step. */
  prox?: (x: Float64Array, step: number) => ArrayLike<number>;
}
