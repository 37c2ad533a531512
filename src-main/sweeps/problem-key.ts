import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { problemSchema, type Problem } from '../../src-shared/problems/problem.ts';

/** Fields that are left out of the key on purpose. A file counts by what was read from it, and not by its path. */
const LEFT_OUT = ['kind', 'dataset', 'read', 'file', 'test', 'l2Mode'];

/** Fields that have a fixed place in the key. Databases hold keys, so no place changes, and a new one is there only if used. */
const PLACED: Record<Problem['kind'], string[]> = {
  linear: [
    ...['scaleFeatures', 'standardizeFeatures', 'normalizeRows', 'intercept', 'holdOut'],
    ...['loss', 'positiveLabels', 'l2', 'prox.l1', 'prox.l2', 'prox.lower', 'prox.upper'],
    'penalty',
  ],
  rotation: ['n', 'angleDegrees'],
  operators: ['source', 'settings'],
};

/**
 * The path and value of each field of the schema that is neither left out nor placed. A field at its default is
 * omitted, so that a new field leaves the keys of stored problems as they are.
 */
export function otherFields(schema: z.ZodObject, problem: Problem): [string, unknown][] {
  const known = [...LEFT_OUT, ...PLACED[problem.kind]];
  const within = ({ shape }: z.ZodObject, values: object, prefix: string): [string, unknown][] =>
    Object.keys(shape)
      .sort()
      .flatMap((name): [string, unknown][] => {
        const [field, path, value] = [shape[name], prefix + name, Reflect.get(values, name)];
        if (value === undefined || known.includes(path)) return [];
        const inner = field instanceof z.ZodOptional ? field.unwrap() : field;
        if (inner instanceof z.ZodObject) return within(inner, value, `${path}.`);
        return isDeepStrictEqual(value, z.safeParse(field, undefined).data) ? [] : [[path, value]];
      });
  return within(schema, problem, '');
}

/** A short digest of all that decides a problem's objective. `placed` has its data and the fields of `PLACED`. */
export function problemKey(problem: Problem, placed: unknown[]): string {
  const [schema] = problemSchema.options.filter(({ shape }) => shape.kind.safeParse(problem.kind).success);
  const parts = [...placed, ...otherFields(schema, problem)];
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32);
}
