import type { BuiltInName, MethodNamed } from '../../../src-shared/methods/methods.ts';
import type { Iteration, BasicContext } from '../interface.ts';
import type { MiniBatch, State } from '../state.ts';

/** What every method is given, and beside it what the methods with a table share. */
export interface PlainContext<Settings> extends BasicContext<Settings> {
  state: State;
  seed: number;
  /** Whether the operators are gradients, which decides the theorem that bounds the step. */
  isGradient: boolean;
}

export type PlainMethod<Name extends BuiltInName> = (context: PlainContext<MethodNamed<Name>>) => Iteration;

/** Collects the drawn rows, and takes a step at the last of every `batch`. */
export function inBatches({ batch = 1 }: { batch?: number }, step: (batch: MiniBatch) => void): Iteration {
  const drawn = { rows: new Uint32Array(batch), factors: new Float64Array(batch), first: 0 };
  let count = 0;
  return (i, factor) => {
    drawn.rows[count] = i;
    drawn.factors[count++] = factor;
    if (count < batch) return;
    step(drawn);
    drawn.first += batch;
    count = 0;
  };
}

/** Whether this is the first batch to begin at or after a multiple of `stage`. */
export const beginsStage = ({ first, rows }: MiniBatch, stage: number): boolean =>
  first % stage < rows.length;
