import { describeEstimate, LARGE_BYTES, type SweepEstimate } from '../../../src-shared/sweeps/estimate.ts';
import type { ExperimentSummary } from '../../../src-shared/sweeps/experiment.ts';
import { describeMixed, isMixed } from '../../../src-shared/sweeps/numerics.ts';
import { countOf, grouped } from '../../../src-shared/text/numbers.ts';
import type { CommonOptions } from './options.ts';
import { printNotice } from './output.ts';
import { suggest } from './with-lab.ts';

/** Before a sweep runs, if it is large. */
export function printSize(estimate: SweepEstimate): void {
  if (estimate.bytes < LARGE_BYTES) return;
  const advice =
    estimate.weightBytes > estimate.bytes / 2
      ? ' To keep fewer, set "keepWeights" to first-seed or none.'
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
    printNotice(`Experiment ${id}: ${describeMixed(experiment)}\nCompute those again with: ${command}`);
  }
}
