import { TUNED } from './expressions.ts';
import type { Sweep } from './sweep.ts';

/** What `svag tune` tries unless it is told otherwise. A race uses only as many epochs and seeds as it needs. */
export const RACE_DEFAULTS = {
  /** The paper's four are too far apart to hold the best θ. */
  theta: [1, '0.003n', '0.01n', '0.03n', '0.1n', '0.2n', '0.5n', 'n'],
  step: [TUNED],
  tolerance: 1e-4,
  epochs: 200,
  seeds: 32,
} satisfies Partial<Sweep>;
