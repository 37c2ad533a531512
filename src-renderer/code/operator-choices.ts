import type { OperatorsProblem } from '../../src-shared/problems/operators.ts';
import type { Problem } from '../../src-shared/problems/problem.ts';
import { fileNameOf } from '../../src-shared/text/code.ts';
import { notifyError } from '../composables/toasts.ts';
import { allowedToRun, chooseCode } from './code-files.ts';

/** What operator files add to the list of problems. */
export function operatorChoices(problem: Problem): { value: string; label: string }[] {
  return [
    ...(problem.kind === 'operators' ? [{ value: 'operators', label: fileNameOf(problem) }] : []),
    { value: 'operators:open', label: 'Operators from a file…' },
    { value: 'operators:new', label: 'Operators from a template…' },
  ];
}

/** Null if the user chooses no file. */
export async function chooseOperators(choice: string): Promise<OperatorsProblem | null> {
  const code = await chooseCode('operators', choice === 'operators:new' ? 'new' : 'open').catch(notifyError);
  if (!code) return null;
  allowedToRun.add(code.file);
  return { kind: 'operators', settings: {}, ...code };
}
