import type { LinearProblem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { OpenProblem } from './opened.ts';

/**
 * The problem on the very matrix and test rows that gave these facts, or null if its files hold others. A table that
 * today's rules read otherwise, or refuse, is read by those of version 0.1, and the open problem then says so.
 */
export async function openAsBegun(
  problem: LinearProblem,
  facts: ProblemFacts,
  open: (problem: LinearProblem) => Promise<OpenProblem>,
): Promise<OpenProblem | null> {
  const attempt = (one: LinearProblem): Promise<OpenProblem | InputError> =>
    open(one).catch((error: unknown) => (error instanceof InputError ? error : Promise.reject(error)));
  const isSame = (result: OpenProblem | InputError): result is OpenProblem =>
    'facts' in result && result.facts.key === facts.key && result.facts.testKey === facts.testKey;

  const today = await attempt(problem);
  if (isSame(today)) return today;
  const earlier = await attempt({ ...problem, read: { ...problem.read, rules: '0.1' } });
  if (isSame(earlier)) return earlier;
  if (today instanceof InputError) throw today;
  return null;
}
