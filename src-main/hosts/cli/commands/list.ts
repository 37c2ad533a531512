import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import type { ExperimentSummary } from '../../../../src-shared/sweeps/experiment.ts';
import { isMixed } from '../../../../src-shared/sweeps/numerics.ts';
import type { Lab } from '../../../api/lab.ts';
import { defaultDatabase } from '../../../locations.ts';
import { titleOf } from '../follow.ts';
import { dbOption, jsonOption, type CommonOptions } from '../options.ts';
import { formatTable, printResult } from '../output.ts';
import { withLab } from '../with-lab.ts';

/** `study` is the name of the study that the experiment is part of. */
type Listed = ExperimentSummary & { study?: string };

function localTime(iso: string): string {
  const date = new Date(iso);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000)
    .toISOString()
    .slice(0, 16)
    .replace('T', ' ');
}

function rowOf(experiment: ExperimentSummary): string[] {
  const { id, status, runsDone, runsTotal, runsDiverged, dataset, createdAt } = experiment;
  return [
    id,
    isMixed(experiment) ? `${status}, mixed` : status,
    `${runsDone}/${runsTotal}`,
    runsDiverged,
    localTime(createdAt),
    dataset,
    titleOf(experiment),
  ].map(String);
}

async function list(options: CommonOptions & { deleted?: boolean }): Promise<void> {
  const database = options.db ?? defaultDatabase();
  const read = async (lab: Lab): Promise<Listed[]> => {
    const all = options.deleted ? (await lab.call('trash.list', {})).experiments : await lab.list();
    const studies = await lab.call('studies.list', {});
    const names = new Map(
      studies.flatMap(({ name, problems }) => problems.map(({ experiment }) => [experiment, name])),
    );
    return all.map((one) => ({ ...one, study: names.get(one.id) }));
  };
  const none = options.deleted
    ? 'The trash is empty.'
    : `No experiments in ${database} yet. Start one with: svag compare DATA_FILE`;
  // Looking never creates a database.
  const experiments = existsSync(database) ? await withLab(options, read) : [];
  const hasStudies = experiments.some(({ study }) => study);
  printResult(options, experiments, () =>
    experiments.length === 0
      ? none
      : formatTable([
          [
            'ID',
            'STATUS',
            'RUNS',
            'DIVERGED',
            'CREATED',
            'DATASET',
            'NAME',
            ...(hasStudies ? ['STUDY'] : []),
          ],
          ...experiments.map((one) => [...rowOf(one), ...(hasStudies ? [one.study ?? ''] : [])]),
        ]),
  );
}

export function register(program: Command): void {
  program
    .command('list')
    .description('list the stored experiments, newest first')
    .option('--deleted', 'list the experiments in the trash instead')
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(list);
}
