import type { ExperimentSummary, Shard } from '../../../../src-shared/sweeps/experiment.ts';
import { isStudy, sweepsOf, type Study } from '../../../../src-shared/sweeps/study.ts';
import type { Sweep } from '../../../../src-shared/sweeps/sweep.ts';
import type { Lab } from '../../../api/lab.ts';
import { follow, followStudy } from '../follow.ts';
import { printNotes } from '../notes.ts';
import type { CommonOptions } from '../options.ts';
import { printSize } from '../provenance.ts';
import type { SweepFlags } from '../sweep-flags.ts';
import { sweepSource } from '../sweep-source.ts';
import { withLab } from '../with-lab.ts';

export type RunOptions = CommonOptions & SweepFlags & { shard?: Shard; fresh?: boolean };

async function start(lab: Lab, sweep: Sweep, { shard, fresh }: RunOptions): Promise<ExperimentSummary> {
  printNotes(await lab.openProblem(sweep.problem), sweep);
  printSize(await lab.estimate(sweep, shard));
  return lab.start(sweep, { shard, fresh });
}

/** A shard holds a part of each experiment, so it gets no comparison. */
async function startStudy(lab: Lab, study: Study, options: RunOptions): Promise<ExperimentSummary[]> {
  if (options.shard) {
    const shards = new Map<string, ExperimentSummary>();
    for (const sweep of sweepsOf(study)) {
      // Two spellings can be one problem, as γ = 1/n and 0.01 are on 100 rows, and so one shard.
      const { facts, problem } = await lab.openProblem(sweep.problem);
      const key = [facts.key, facts.testKey, problem.kind === 'linear' && problem.l2Mode].join();
      if (!shards.has(key)) shards.set(key, await start(lab, sweep, options));
    }
    return [...shards.values()];
  }
  const files = new Map(study.problems.flatMap((one) => (one.kind === 'linear' ? [[one.dataset, one]] : [])));
  // The lab reports a fault itself, with the problem's number.
  for (const problem of files.values())
    await lab.openProblem(problem).then(
      (open) => printNotes(open, study),
      () => {},
    );
  return (await lab.call('studies.start', { study, fresh: options.fresh })).experiments;
}

export async function runAction(files: string[], options: RunOptions): Promise<void> {
  const source = await sweepSource(files, options);
  await withLab(options, async (lab) =>
    isStudy(source)
      ? followStudy(lab, options, await startStudy(lab, source, options))
      : follow(lab, options, await start(lab, source, options)),
  );
}
