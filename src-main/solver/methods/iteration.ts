import type { Method, MethodName, MethodNamed } from '../../../src-shared/methods/methods.ts';
import type { State } from '../state.ts';

export interface Settings<Chosen extends Method> {
  method: Chosen;
  n: number;
  theta: number;
  step: number;
  seed: number;
  /** Whether the operators are gradients, which decides the theorem that bounds the step. */
  isGradient: boolean;
}

/** Iteration k, on row i, whose innovation counts `factor` = 1/(npᵢ) times. A method that chooses θ returns it. */
export type Iteration = (i: number, factor: number, k: number) => number | undefined;

export type PlainMethod<Name extends MethodName> = (
  state: State,
  settings: Settings<MethodNamed<Name>>,
) => Iteration;
