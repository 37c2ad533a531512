import { isTunedStep, type Expression } from './expressions.ts';
import { stepsOf } from './plan.ts';
import type { Sweep } from './sweep.ts';

const MOST_SPELT = 4;

/** The sweep's steps and its methods' own, as far as they are used. */
export function distinctSteps(sweep: Sweep): Expression[] {
  return [...new Set(sweep.methods.flatMap((method) => stepsOf(method, sweep)))];
}

/** A sweep's steps as they were written: "λ = 0.5/L", "tuned steps", "λ = 1/L, 2/L and tuned steps", "12 steps". */
export function describeSteps(steps: Expression[]): string {
  const given = steps.filter((step) => !isTunedStep(step));
  const spelt = given.length > MOST_SPELT ? `${given.length} steps` : `λ = ${given.join(', ')}`;
  return [...(given.length ? [spelt] : []), ...(steps.some(isTunedStep) ? ['tuned steps'] : [])].join(
    ' and ',
  );
}
