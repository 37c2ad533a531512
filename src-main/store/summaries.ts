import { isActive, type ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Connection } from './connection.ts';
import { isAlive } from './owner-lock.ts';

type Row = Omit<ExperimentSummary, 'tags' | 'shard' | 'runsByNumerics' | 'errorDetail'> & {
  errorDetail: string | null;
  runsByNumerics: string;
  tags: string;
  shard: string | null;
  owner: string | null;
};

const SUMMARY = `
  SELECT id, name, short_name AS shortName, kind, status, runs_done AS runsDone, runs_total AS runsTotal, runs_diverged AS runsDiverged,
    runs_reused AS runsReused, runs_by_numerics AS runsByNumerics, dataset, loss, tags, notes,
    created_at AS createdAt, error, error_detail AS errorDetail, shard, owner
  FROM experiments`;

export function noExperiment(sql: Connection, id: number): InputError {
  return new InputError(`There is no experiment ${id} in ${sql.file}. It may have been deleted.`);
}

function readRow(sql: Connection, id: number): Row {
  const row = sql.get<Row>(`${SUMMARY} WHERE id = ?`, id);
  if (!row) throw noExperiment(sql, id);
  return row;
}

/** An experiment whose owner has died shows as interrupted. */
function toSummary(sql: Connection, { owner, tags, shard, runsByNumerics, ...row }: Row): ExperimentSummary {
  const summary = {
    ...row,
    runsByNumerics: JSON.parse(runsByNumerics),
    tags: JSON.parse(tags),
    shard: JSON.parse(shard ?? 'null'),
    errorDetail: JSON.parse(row.errorDetail ?? 'null'),
  };
  if (!isActive(row.status) || isAlive(sql.file, owner)) return summary;
  // Its owner may have finished since the row was read.
  const fresh = readRow(sql, row.id);
  if (fresh.owner !== owner || fresh.status !== row.status) return toSummary(sql, fresh);
  return { ...summary, status: 'interrupted' };
}

export function readSummary(sql: Connection, id: number): ExperimentSummary {
  return toSummary(sql, readRow(sql, id));
}

export function listSummaries(sql: Connection): ExperimentSummary[] {
  return sql
    .all<Row>(`${SUMMARY} WHERE deleted_at IS NULL ORDER BY id DESC`)
    .map((row) => toSummary(sql, row));
}
