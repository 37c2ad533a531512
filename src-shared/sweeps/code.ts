import type { Code } from '../text/code.ts';
import type { Sweep } from './sweep.ts';

/** A sweep's operator file and method files. */
export const codeOf = ({ problem, methods }: Pick<Sweep, 'problem' | 'methods'>): Code[] =>
  [problem, ...methods].filter((part) => 'file' in part);
