import * as z from 'zod';
import { codeShape } from '../text/code.ts';

/** A user's operators: a module whose default export takes the settings and returns `{ operators, x0, L }`. */
export const operatorsSchema = z.strictObject({ kind: z.literal('operators'), ...codeShape });

export type OperatorsProblem = z.output<typeof operatorsSchema>;

/** Whether the Rᵢ are gradients of convex functions, which decides the theorems that apply. */
export function areGradients({ kind }: { kind: string }, facts: { n: number; gradients?: boolean }): boolean {
  return kind === 'linear' || facts.gradients === true;
}
