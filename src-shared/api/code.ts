import * as z from 'zod';
import { problemSchema } from '../problems/problem.ts';
import { route } from './route.ts';

const path = z.string().min(1);

export interface CodeFile {
  file: string;
  source: string;
}

/** Method files and operator files. No route that reads one runs it. */
export const codeRoutes = {
  'code.read': route<CodeFile>()(z.strictObject({ path })),
  /** What each file holds now; null for one that cannot be read. */
  'code.current': route<(string | null)[]>()(z.strictObject({ paths: z.array(path) })),
  /** Writes a template to a new file. */
  'code.create': route<CodeFile>()(z.strictObject({ path, template: z.enum(['method', 'operators']) })),
  /** The smoothness of F itself, for a step in Lfull. */
  'problems.fullL': route<{ key: string; fullL: number }>()(z.strictObject({ problem: problemSchema })),
};
