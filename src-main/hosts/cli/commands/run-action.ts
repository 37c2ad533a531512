import type { ExperimentSummary, Shard } from '../../../../src-shared/sweeps/experiment.ts';
import { isStudy, type Study } from '../../../../src-shared/sweeps/study.ts';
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

function startStudy(lab: Lab, study: Study, { shard, fresh }: RunOptions): Promise<ExperimentSummary[]> {
  const noted = new Set<string>();
  return lab.startStudy(study, {
    shard,
    fresh,
    async onChecked(open, sweep) {
      // The problems on one dataset would repeat its notes.
      const dataset = open.problem.kind === 'linear' ? open.problem.dataset : '';
      if (shard || !noted.has(dataset)) printNotes(open, sweep);
      noted.add(dataset);
      if (shard) printSize(await lab.estimate(sweep, shard));
    },
  });
}

export async function runAction(files: string[], options: RunOptions): Promise<void> {
  const source = await sweepSource(files, options);
  await withLab(options, async (lab) =>
    isStudy(source)
      ? followStudy(lab, options, await startStudy(lab, source, options))
      : follow(lab, options, await start(lab, source, options)),
  );
}
