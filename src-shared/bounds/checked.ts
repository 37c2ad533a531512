// The bounds as the library exports them, with their arguments checked.
import * as z from 'zod';
import { validate } from '../text/validation.ts';
import * as bounds from './bounds.ts';
import * as certified from './certified.ts';

const settingSchema = z.object({ n: z.int().positive(), theta: z.number(), L: z.number().positive() });

/** Largest step for which SVAG is proven to converge on cocoercive operators. */
export function operatorBound(setting: bounds.Setting): number {
  return bounds.operatorBound(validate(settingSchema, setting, 'operatorBound'));
}

/** Largest step for which SVAG is proven to converge on gradients; null outside 0 ≤ θ ≤ n. */
export function gradientBound(setting: bounds.Setting): number | null {
  return bounds.gradientBound(validate(settingSchema, setting, 'gradientBound'));
}

/** Both bounds, and their sharpened versions. */
export function stepBounds(setting: bounds.Setting): certified.StepBounds {
  return certified.stepBounds(validate(settingSchema, setting, 'stepBounds'));
}
