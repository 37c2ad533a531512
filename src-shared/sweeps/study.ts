import * as z from 'zod';
import { problemSchema } from '../problems/problem.ts';
import { sweepSchema, type Sweep } from './sweep.ts';

export const MOST_PROBLEMS = 200;

/** One sweep over several problems: a sweep file with `problems` in place of `problem`. */
export const studySchema = sweepSchema
  .omit({ problem: true })
  .extend({ problems: z.array(problemSchema).min(1).max(MOST_PROBLEMS) });

export type StudyInput = z.input<typeof studySchema>;
export type Study = z.output<typeof studySchema>;

/** It also tells the two apart before they are validated. */
export function isStudy<Value extends object>(value: Value): value is Extract<Value, { problems: unknown }> {
  return 'problems' in value;
}

/** One sweep for each distinct problem. The study's name is its comparison's, so they have none. */
export function sweepsOf(source: Sweep | Study): Sweep[] {
  if (!isStudy(source)) return [source];
  const { problems, ...shared } = source;
  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  return [...distinct.values()].map((problem) => ({ ...shared, name: undefined, problem }));
}
