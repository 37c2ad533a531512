/** What a method is given at the start of a run. */
export interface MethodContext<Settings = Record<string, unknown>> {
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
