import type { Code } from '../text/code.ts';
import type { Sweep } from './sweep.ts';

/** A sweep's operator file and method files. */
export const codeOf = ({ problem, methods }: Pick<Sweep, 'problem' | 'methods'>): Code[] =>
  [problem, ...methods].filter((part) => 'file' in part);

/** Whether the error came from the user's code. A resume would run the same source, and fail again. */
export function failedInCode({ sweep, error }: { sweep: Sweep; error: string | null }): boolean {
  return codeOf(sweep).some(({ file }) => error?.startsWith(file));
}
