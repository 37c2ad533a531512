import type { TuneResult } from '../../../src-shared/api/tuning.ts';
import type { ExperimentSummary } from '../../../src-shared/sweeps/experiment.ts';
import type { Lab } from '../../api/lab.ts';
import type { CommonOptions } from './options.ts';
import { printNotice, printResult } from './output.ts';
import { requireDone } from './with-lab.ts';

export function titleOf({ name, shard }: ExperimentSummary): string {
  return shard ? `${name} (shard ${shard.index}/${shard.count})` : name;
}

export function describeExperiment(experiment: ExperimentSummary): string {
  const { id, status, runsDone, runsTotal, runsDiverged } = experiment;
  const diverged = runsDiverged ? `, ${runsDiverged} diverged` : '';
  return `Experiment ${id}, ${titleOf(experiment)}: ${status}, ${runsDone} of ${runsTotal} runs${diverged}.`;
}

/** Waits for a queued experiment, and prints how it ended. */
export async function follow(lab: Lab, options: CommonOptions, { id }: ExperimentSummary): Promise<void> {
  const experiment = await lab.finished(id);
  if (options.json || experiment.status === 'done')
    printResult(options, experiment, () => describeExperiment(experiment));
  requireDone(options, experiment);
  if (experiment.kind === 'tune') printNotice((lab.experiment(id).result as TuneResult).sentence);
}
