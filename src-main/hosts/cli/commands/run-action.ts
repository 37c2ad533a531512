import type { Shard } from '../../../../src-shared/sweeps/experiment.ts';
import { isStudy } from '../../../../src-shared/sweeps/study.ts';
import type { OnChecked } from '../../../api/local.ts';
import { follow, followStudy } from '../follow.ts';
import { printNotes, printSize } from '../notes.ts';
import type { CommonOptions } from '../options.ts';
import type { SweepFlags } from '../sweep-flags.ts';
import { sweepSource } from '../sweep-source.ts';
import { withLab } from '../with-lab.ts';

export type RunOptions = CommonOptions & SweepFlags & { shard?: Shard; fresh?: boolean };

export async function runAction(files: string[], options: RunOptions, isComparison = false): Promise<void> {
  const source = isComparison
    ? await (await import('../comparison-source.ts')).comparisonSource(files, options)
    : await sweepSource(files, options);
  const { shard, fresh } = options;
  const noted = new Set<string>();
  const onChecked: OnChecked = (open, sweep, estimate) => {
    // A study's problems on one dataset would repeat its notes.
    const dataset = open.problem.kind === 'linear' ? open.problem.dataset : '';
    if (shard || !noted.has(dataset)) printNotes(open, sweep);
    noted.add(dataset);
    if (shard || !isStudy(source)) printSize(estimate());
  };
  await withLab(options, async (lab) =>
    isStudy(source)
      ? followStudy(lab, options, await lab.startStudy(source, { shard, fresh, onChecked }))
      : follow(lab, options, await lab.start(source, { shard, fresh, onChecked })),
  );
}
