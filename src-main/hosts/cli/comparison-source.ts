import type { DatasetSummary } from '../../../src-shared/problems/dataset.ts';
import { isLossName, type Declared } from '../../../src-shared/problems/losses.ts';
import { linearSchema, type LinearProblem } from '../../../src-shared/problems/problem.ts';
import { comparedProblem, comparedSettings, describeSetUp } from '../../../src-shared/sweeps/set-up.ts';
import { asStudy, type Study } from '../../../src-shared/sweeps/study.ts';
import type { Sweep } from '../../../src-shared/sweeps/sweep.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import { inspectJob } from '../../datasets/jobs.ts';
import { datasetCacheFolder, defaultDatabase } from '../../locations.ts';
import { withSource } from '../../solver/code/source.ts';
import { runTerms } from '../../sweeps/open-problem.ts';
import { inThread } from '../../threads/thread.ts';
import type { CommonOptions } from './options.ts';
import { printNotice, printResult } from './output.ts';
import { showEvent } from './progress-bar.ts';
import type { SweepFlags } from './sweep-flags.ts';
import { sweepSource } from './sweep-source.ts';

/** A sweep or a study with a comparison's defaults. It prints each problem that it has set up. */
export async function comparisonSource(
  files: string[],
  options: CommonOptions & SweepFlags & { dryRun?: boolean },
): Promise<Sweep | Study> {
  const cacheFolder = options.dryRun ? undefined : datasetCacheFolder();
  const summaries = new Map<string, DatasetSummary>();
  async function summaryOf({
    dataset: path = '',
    read = {},
  }: Partial<LinearProblem>): Promise<DatasetSummary> {
    const key = JSON.stringify([path, Object.entries(read).sort()]);
    const onUpdate = (fraction: number): void => showEvent({ type: 'transfer', path, fraction });
    const summary =
      summaries.get(key) ?? (await inThread(inspectJob, { path, read, cacheFolder }, { onUpdate })).summary;
    if (summary.distinctLabels === 1)
      throw new InputError(
        `${path}: every row has the same label, so there is nothing to fit. Check which column is the label.`,
      );
    summaries.set(key, summary);
    return summary;
  }

  const declarations = new Map<string, Declared>();
  /** The defaults depend on whether a loss file takes classes, which only running it can tell. */
  async function declaredBy({ loss, dataset = '' }: Partial<LinearProblem>): Promise<Declared | undefined> {
    if (typeof loss !== 'object') return undefined;
    const problem = withSource(linearSchema.parse({ dataset, loss }));
    const key = JSON.stringify(problem.loss);
    if (!declarations.has(key)) {
      const { refuseForeignCode } = await import('../../cluster/submit.ts');
      await refuseForeignCode([problem], options.db ?? defaultDatabase());
      declarations.set(key, (await runTerms(problem)).declared);
    }
    return declarations.get(key);
  }

  const source = await sweepSource(files, options, {}, async ({ problems, ...settings }) => {
    const compared = [];
    for (const problem of problems) {
      // A loss that does not exist is left for the schema to refuse.
      const isSound =
        problem.kind === 'linear' && (typeof problem.loss !== 'string' || isLossName(problem.loss));
      compared.push(
        isSound ? comparedProblem(problem, await summaryOf(problem), await declaredBy(problem)) : problem,
      );
    }
    return { ...comparedSettings(settings), problems: compared };
  });
  for (const problem of asStudy(source).problems.filter((one) => one.kind === 'linear')) {
    const line = `${describeSetUp(problem, await summaryOf(problem), await declaredBy(problem))}.`;
    if (options.json || options.dryRun) printNotice(line);
    else printResult(options, null, () => line);
  }
  return source;
}
