import { storedTableBytes } from '../../../src-shared/problems/memory.ts';
import { formatBytes } from '../../../src-shared/text/numbers.ts';
import type { OpenProblem } from '../../sweeps/opened.ts';
import { printNotice } from './output.ts';

/** What a user should know about a problem before it runs. */
export function printNotes({ problem, facts, summary }: OpenProblem): void {
  for (const notice of summary?.notices ?? []) printNotice(`Note: ${notice}`);
  if (problem.kind === 'linear' && problem.l2Mode === 'stored') {
    printNotice(
      `Note: l2Mode "stored" needs ${formatBytes(storedTableBytes(facts))} of memory for each run under way.`,
    );
  }
}
