import * as z from 'zod';
import { CATALOGUE_NAMES } from '../methods/methods.ts';
import { problemSchema } from '../problems/problem.ts';
import { methodOrNameSchema } from '../sweeps/entries.ts';
import { oneOrMore, stepsSchema, thetaSchema } from '../sweeps/lists.ts';
import { codeShape } from '../text/code.ts';
import type { Message } from '../text/messages.ts';
import { route } from './route.ts';

const path = z.string().min(1);

export interface CodeFile {
  file: string;
  source: string;
}

export interface CodeCheck {
  /** Its `args` have the file and, where that is known, the line. */
  fault: Message | null;
  /** Set if the fault is that the file ran out of time, which a sound but slow one may too. */
  isTimeout?: boolean;
}

/** A method file is tried at its first combination of settings, θ and step. */
const trialSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('method'),
    method: methodOrNameSchema.refine(({ name }) => name === 'file', 'must be a method file'),
    problem: problemSchema,
    theta: oneOrMore(thetaSchema).default(['n']),
    step: stepsSchema.default(['1/L']),
  }),
  z.strictObject({ kind: z.enum(['operators', 'loss', 'penalty']), ...codeShape }),
]);

/** A user's files of code. No route that reads one runs it. */
export const codeRoutes = {
  'code.read': route<CodeFile>()(z.strictObject({ path })),
  /** What each file holds now; null for one that cannot be read. */
  'code.current': route<(string | null)[]>()(z.strictObject({ paths: z.array(path) })),
  /** Writes a template, or a method of the catalogue, to a new file. */
  'code.create': route<CodeFile>()(
    z.strictObject({
      path,
      template: z.enum(['method', 'operators', 'loss', 'penalty', ...CATALOGUE_NAMES]),
    }),
  ),
  /** Finds a syntax error, an import that cannot work or a missing default export. It runs nothing. */
  'code.parse': route<CodeCheck>()(z.strictObject({ file: path, source: codeShape.source.unwrap() })),
  /** Loads a file and runs a few iterations, within a time limit. It refuses the code that a new sweep would. */
  'code.try': route<CodeCheck>()(z.strictObject({ trial: trialSchema })),
  /** The smoothness of F itself, for a step in Lfull. */
  'problems.fullL': route<{ key: string; fullL: number }>()(z.strictObject({ problem: problemSchema })),
};
