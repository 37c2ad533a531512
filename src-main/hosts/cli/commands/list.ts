import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import type { ExperimentSummary } from '../../../../src-shared/experiment.ts';
import { defaultDatabase } from '../../../store/location.ts';
import { titleOf } from '../follow.ts';
import { dbOption, jsonOption, type CommonOptions } from '../options.ts';
import { formatTable, printResult } from '../output.ts';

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
    status,
    `${runsDone}/${runsTotal}`,
    runsDiverged,
    localTime(createdAt),
    dataset,
    titleOf(experiment),
  ].map(String);
}

/** Looking never creates a database. */
async function experimentsIn(database: string): Promise<ExperimentSummary[]> {
  if (!existsSync(database)) return [];
  const { openStore } = await import('../../../store/store.ts');
  const store = openStore(database);
  try {
    return store.experiments.list();
  } finally {
    store.close();
  }
}

async function list(options: CommonOptions): Promise<void> {
  const database = options.db ?? defaultDatabase();
  const experiments = await experimentsIn(database);
  printResult(options, experiments, () =>
    experiments.length === 0
      ? `No experiments in ${database} yet. Start one with: svag run SWEEP`
      : formatTable([
          ['ID', 'STATUS', 'RUNS', 'DIVERGED', 'CREATED', 'DATASET', 'NAME'],
          ...experiments.map(rowOf),
        ]),
  );
}

export function register(program: Command): void {
  program
    .command('list')
    .description('list the stored experiments, newest first')
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(list);
}
