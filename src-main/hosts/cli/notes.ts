import { denseBytes, storedTableBytes } from '../../../src-shared/problems/memory.ts';
import { problemNotices } from '../../../src-shared/problems/notices.ts';
import type { Sweep } from '../../../src-shared/sweeps/sweep.ts';
import { unusedWeightsNotice } from '../../../src-shared/sweeps/unused-weights.ts';
import { formatBytes, grouped } from '../../../src-shared/text/numbers.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import type { OpenProblem } from '../../sweeps/opened.ts';
import { printNote } from './output.ts';

/** What a user should know about a problem, and a sweep of it, before it runs. */
export function printNotes(
  { problem, facts, summary }: OpenProblem,
  sweep?: Pick<Sweep, 'weights' | 'methods'>,
): void {
  const note = (words: string): void => printNote({ words });
  const unused = sweep && unusedWeightsNotice(sweep);
  if (unused) note(unused);
  if (problem.kind !== 'linear' || !summary) return;
  const { labelColumn, noticeDetails, nonzeros } = summary;
  const isGuessed = labelColumn && problem.read.labelColumn === undefined;
  if (isGuessed && !noticeDetails.some(({ code }) => code === 'label-guessed'))
    note(`The label is ${quoted(labelColumn)}.`);
  problemNotices(problem, summary, facts).forEach(printNote);
  if (problem.standardizeFeatures && facts.nonzeros > 2 * nonzeros)
    note(
      `Standardising fills in the zeros, so the matrix takes ${formatBytes(denseBytes(facts))}, and every step costs all ${grouped(facts.features)} features.`,
    );
  if (problem.l2Mode === 'stored')
    note(`l2Mode "stored" needs ${formatBytes(storedTableBytes(facts))} of memory for each run under way.`);
}
