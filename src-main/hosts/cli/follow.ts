import type { ExperimentSummary } from '../../../src-shared/sweeps/experiment.ts';
import type { Lab } from '../../api/lab.ts';
import type { CommonOptions } from './options.ts';
import { printNotice, printResult } from './output.ts';
import { printProvenance } from './notes.ts';
import type { Advised } from './ranking-text.ts';
import { requireDone, suggest } from './with-lab.ts';

export function titleOf({ name, shard }: ExperimentSummary): string {
  return shard ? `${name} (shard ${shard.index}/${shard.count})` : name;
}

export function describeExperiment(experiment: ExperimentSummary): string {
  const { id, status, runsDone, runsTotal, runsDiverged } = experiment;
  const diverged = runsDiverged ? `, ${runsDiverged} diverged` : '';
  return `Experiment ${id}, ${titleOf(experiment)}: ${status}, ${runsDone} of ${runsTotal} runs${diverged}.`;
}

const isRanked = ({ kind, shard }: ExperimentSummary): boolean => kind === 'sweep' && !shard;

/** With `--json`, a finished sweep is printed with its answer. */
async function withAnswer(lab: Lab, { json }: CommonOptions, experiment: ExperimentSummary): Promise<object> {
  if (!json || !isRanked(experiment) || experiment.status !== 'done') return experiment;
  const [group] = (await lab.ranking([experiment.id])).groups;
  if (!group) return experiment;
  const { verdict, tolerance, sentence, best } = group;
  return { ...experiment, answer: { verdict, tolerance, sentence, best } };
}

/** Answers with what prints the ranking. Its code loads while the runs go on. */
async function rankingPrinter(
  lab: Lab,
  options: CommonOptions,
  all: ExperimentSummary[],
): Promise<() => Promise<void>> {
  if (options.json || !all.every(isRanked)) return async () => {};
  const { rankingText } = await import('./ranking-text.ts');
  const experiments = all.map(({ id }) => id);
  function advisedOf(id: number): Advised {
    const { sweep, createdAt } = lab.experiment(id);
    const isOlderThanCommand = Date.parse(createdAt) < performance.timeOrigin;
    const command = (...words: (string | number)[]): string => suggest(options, ...words);
    return { sweep, ...(isOlderThanCommand && { stored: { id, command } }) };
  }
  return async () => {
    const ranking = await lab.ranking(experiments);
    printResult(options, null, () => `\n${rankingText(ranking, advisedOf)}`);
  };
}

/** Waits for a queued experiment, and prints how it ended. */
export async function follow(lab: Lab, options: CommonOptions, queued: ExperimentSummary): Promise<void> {
  const [experiment, printRanking] = await Promise.all([
    lab.finished(queued.id),
    rankingPrinter(lab, options, [queued]),
  ]);
  if (options.json || experiment.status === 'done')
    printResult(options, await withAnswer(lab, options, experiment), () => describeExperiment(experiment));
  requireDone(options, experiment);
  printProvenance(options, experiment);
  const race = experiment.kind === 'tune' && (await lab.call('tuning.result', { id: queued.id }));
  if (race) printNotice(race.sentence);
  await printRanking();
}

/** The same for a study's experiments. One that fails does not hold up the others. */
export async function followStudy(
  lab: Lab,
  options: CommonOptions,
  queued: ExperimentSummary[],
): Promise<void> {
  const experiments = await Promise.all(queued.map(({ id }) => lab.finished(id)));
  const answered = await Promise.all(experiments.map((one) => withAnswer(lab, options, one)));
  printResult(options, { experiments: answered }, () => experiments.map(describeExperiment).join('\n'));
  const unfinished = experiments.filter(({ status }) => status !== 'done');
  for (const { id } of unfinished.slice(1))
    printNotice(`Finish experiment ${id} with: ${suggest(options, 'resume', id)}`);
  if (unfinished.length) requireDone(options, unfinished[0]);
  for (const experiment of experiments) printProvenance(options, experiment);
  await (
    await rankingPrinter(lab, options, experiments)
  )();
}
