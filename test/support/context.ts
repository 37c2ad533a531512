import { DRIVERS, labOf } from '../../src-main/api/lab.ts';
import { openContext } from '../../src-main/experiments/context.ts';

/** A lab, and the context that it keeps from its hosts. */
export function labWithContext(options) {
  const context = openContext(DRIVERS, options);
  return { ...labOf(context), context };
}
