import * as z from 'zod';
import { isTunedStep, parseStep, parseTheta, TUNED, type Expression } from './expressions.ts';

function expression(parse: (value: Expression) => unknown, hint: string): z.ZodType<Expression, Expression> {
  return z.union([z.number(), z.string()]).refine((value) => parse(value) !== null, {
    error: ({ input }) => `${JSON.stringify(input)} is not ${hint}`,
  });
}

/** A list, where one value stands for the list of it. */
export function oneOrMore<Item extends z.ZodType>(
  item: Item,
): z.ZodType<z.output<Item>[], z.input<Item> | z.input<Item>[]> {
  const asList = (value: z.input<Item> | z.input<Item>[]): unknown =>
    Array.isArray(value) ? value : [value];
  return z.preprocess(asList, z.array(item).min(1)) as z.ZodType<z.output<Item>[], z.input<Item>[]>;
}

const STEP_FORMS = 'a step. Write a positive number, "0.5/L", "1/(2L)", "0.5/Lmean", "1/Lfull"';

export const thetaSchema = expression(parseTheta, 'a θ. Write a number, "n", "0.1n", "sag" or "saga"');
export const stepSchema = expression(parseStep, `${STEP_FORMS} or "0.9*bound"`);
export const stepsSchema = oneOrMore(
  expression(
    (value) => (isTunedStep(value) ? TUNED : parseStep(value)),
    `${STEP_FORMS}, "0.9*bound" or "tuned"`,
  ),
);
