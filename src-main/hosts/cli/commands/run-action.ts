import type { Shard } from '../../../../src-shared/sweeps/experiment.ts';
import { isStudy, type Study } from '../../../../src-shared/sweeps/study.ts';
import type { Sweep } from '../../../../src-shared/sweeps/sweep.ts';
import { countOf, formatNumber } from '../../../../src-shared/text/numbers.ts';
import type { Lab } from '../../../api/lab.ts';
import type { OnChecked } from '../../../api/local.ts';
import { follow, followStudy } from '../follow.ts';
import { printNotes, printSize } from '../notes.ts';
import type { CommonOptions } from '../options.ts';
import { printNotice, printResult } from '../output.ts';
import type { SweepFlags } from '../sweep-flags.ts';
import { sweepSource } from '../sweep-source.ts';
import { withLab } from '../with-lab.ts';

export type RunOptions = CommonOptions &
  SweepFlags & { shard?: Shard; fresh?: boolean; tuneOnly?: Shard; tunedIn?: string[] };

/** A database that cannot be read stops nothing, as a shard that tunes for itself finds the same. */
async function takeFindings(lab: Lab, files: string[]): Promise<void> {
  for (const file of files) {
    try {
      printNotice(`Took ${countOf(await lab.takeFindings(file), 'tuning result')} from ${file}.`);
    } catch (error) {
      printNotice(
        `${(error as Error).message}\nThe tuning results of ${file} are not available, so this command does the tuning itself.`,
      );
    }
  }
}

async function tuneOnly(lab: Lab, options: RunOptions, source: Sweep | Study, share: Shard): Promise<void> {
  const found = await lab.tuneOnly(source, share);
  const lines = found.map(({ problem, tolerance, passes, tuned }) => {
    const goal = [
      tolerance && `tolerance ${formatNumber(tolerance)}`,
      passes && countOf(passes, 'pass', 'passes'),
    ];
    return `${problem}: ${[`${tuned} series tuned`, ...goal.filter(Boolean)].join(', ')}.`;
  });
  printResult(options, found, () => lines.join('\n') || 'This part has no problem to tune.');
}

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
  await withLab(options, async (lab) => {
    await takeFindings(lab, options.tunedIn ?? []);
    if (options.tuneOnly) return tuneOnly(lab, options, source, options.tuneOnly);
    return isStudy(source)
      ? followStudy(lab, options, await lab.startStudy(source, { shard, fresh, onChecked }))
      : follow(lab, options, await lab.start(source, { shard, fresh, onChecked }));
  });
}
