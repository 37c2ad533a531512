import { denseBytes, storedTableBytes } from '../../../src-shared/problems/problem.ts';
import { problemNotices } from '../../../src-shared/problems/notices.ts';
import type { Sweep } from '../../../src-shared/sweeps/sweep.ts';
import { sweepNotices } from '../../../src-shared/sweeps/plan.ts';
import { formatBytes, grouped, countOf } from '../../../src-shared/text/numbers.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import type { OpenProblem } from '../../sweeps/opened.ts';
import { printNote, printNotice } from './output.ts';
import { describeEstimate, LARGE_BYTES, type SweepEstimate } from '../../../src-shared/sweeps/estimate.ts';
import type { ExperimentSummary } from '../../../src-shared/sweeps/experiment.ts';
import { describeMixed, isMixed } from '../../../src-shared/sweeps/numerics.ts';
import type { CommonOptions } from './options.ts';
import { suggest } from './with-lab.ts';

/** What a user should know about a problem, and a sweep of it, before it runs. */
export function printNotes(
  { problem, facts, summary }: OpenProblem,
  sweep?: Pick<Sweep, 'weights' | 'methods'>,
): void {
  const note = (words: string): void => printNote({ words });
  if (sweep) sweepNotices(sweep).forEach(printNote);
  if (problem.kind !== 'linear' || !summary) return;
  const { labelColumn, noticeDetails, nonzeros } = summary;
  const isGuessed = labelColumn && problem.read.labelColumn === undefined;
  if (isGuessed && !noticeDetails.some(({ code }) => code === 'label-guessed'))
    note(`The label is ${quoted(labelColumn)}.`);
  problemNotices(problem, summary, facts).forEach(printNote);
  if (problem.standardizeFeatures === true && facts.nonzeros > 2 * nonzeros)
    note(
      `Standardising fills in the zeros, so the matrix takes ${formatBytes(denseBytes(facts))}, and every iteration works on all ${grouped(facts.features)} features.`,
    );
  if (problem.l2Mode === 'stored')
    note(`l2Mode "stored" needs ${formatBytes(storedTableBytes(facts))} of memory for each run in progress.`);
}

/** Before a sweep runs, if it is large. */
export function printSize(estimate: SweepEstimate): void {
  if (estimate.bytes < LARGE_BYTES) return;
  const advice =
    estimate.weightBytes > estimate.bytes / 2
      ? ' To store fewer weights, set "keepWeights" to first-seed or none.'
      : '';
  printNotice(describeEstimate(estimate) + advice);
}

/** Where an experiment's runs came from, if not all from this build's work on it. */
export function printProvenance(options: CommonOptions, experiment: ExperimentSummary): void {
  const { id, runsReused, runsDone } = experiment;
  if (runsReused > 0)
    printNotice(`Took ${grouped(runsReused)} of its ${countOf(runsDone, 'run')} from earlier experiments.`);
  if (isMixed(experiment)) {
    const command = suggest(options, 'resume', id, '--recompute');
    printNotice(
      `Experiment ${id}: ${describeMixed(experiment)}\nRecompute the runs of other versions with: ${command}`,
    );
  }
}
