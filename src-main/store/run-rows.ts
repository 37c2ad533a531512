import { NUMERICS } from '../../src-shared/sweeps/numerics.ts';
import type { RunResult, RunSpec, RunStatus } from '../../src-shared/sweeps/run.ts';
import { columnsOf } from '../../src-shared/sweeps/trace.ts';
import { toBlob } from './blobs.ts';
import type { Connection } from './connection.ts';
import { ensureSeries } from './series.ts';

/** How a run came about. */
export interface Origin {
  numerics: number;
  /** A digest of all that decides its bits, apart from its series, seed and epochs. Without one it is never shared. */
  conditions: string | null;
  /** The epochs that it ran; null for those of its sweep. */
  epochs: number | null;
  /** Whether it ended by itself, so that more epochs would not change it. */
  isFinal: boolean;
}

export type NewRun = Omit<RunResult, 'x'> & { x?: Float64Array; origin?: Origin; isSetAside?: boolean };

export interface RunRow extends Origin {
  seed: number;
  status: RunStatus;
  hasWeights: boolean;
  /** The run that holds its trace and weights, if another does. */
  holder: number | null;
  isSetAside?: boolean;
}

const UNKNOWN: Origin = { numerics: NUMERICS, conditions: null, epochs: null, isFinal: false };

/** Whether the run is the one that a sweep of so many epochs would give. `FITS` is the same in SQL. */
export function fits({ epochs, isFinal }: Pick<Origin, 'epochs' | 'isFinal'>, wanted: number): boolean {
  return epochs === wanted || (isFinal && epochs !== null && epochs < wanted);
}
export const FITS = '(epochs = @epochs OR (is_final AND epochs < @epochs))';

/** The new row replaces a run of the same series and seed that was set aside. */
export function insertRow(sql: Connection, experiment: number, spec: RunSpec, row: RunRow): number {
  const series = ensureSeries(sql, experiment, spec);
  const aside = sql.get<{ id: number }>(
    'SELECT id FROM runs WHERE series_id = ? AND seed = ? AND is_set_aside',
    series,
    row.seed,
  );
  if (aside) sql.run('DELETE FROM runs WHERE id = ?', aside.id);
  return sql.run(
    `INSERT INTO runs (series_id, seed, status, numerics, conditions, epochs, is_final, has_weights, holder_id, is_set_aside)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
    ...[series, row.seed, row.status, row.numerics, row.conditions, row.epochs],
    ...[Number(row.isFinal), Number(row.hasWeights), row.holder, Number(row.isSetAside ?? false)],
  );
}

export function insertRun(sql: Connection, experiment: number, run: NewRun): RunRow {
  const { seed, status, trace, x, origin = UNKNOWN, isSetAside } = run;
  const row = { ...origin, seed, status, hasWeights: x !== undefined, holder: null, isSetAside };
  const id = insertRow(sql, experiment, run, row);
  for (const metric of columnsOf(trace)) {
    const values = trace[metric];
    if (values) sql.run('INSERT INTO traces VALUES (?, ?, ?)', id, metric, toBlob(values));
  }
  if (x) sql.run('INSERT INTO iterates VALUES (?, ?)', id, toBlob(x));
  return row;
}

/** Adds runs to the counts that the list of experiments shows. */
export function countIn(
  sql: Connection,
  experiment: number,
  rows: Pick<RunRow, 'status' | 'numerics' | 'holder'>[],
): void {
  const before = sql.get<{ marks: string }>(
    'SELECT runs_by_numerics AS marks FROM experiments WHERE id = ?',
    experiment,
  );
  const marks: Record<string, number> = JSON.parse(before?.marks ?? '{}');
  for (const { numerics } of rows) marks[numerics] = (marks[numerics] ?? 0) + 1;
  sql.run(
    `UPDATE experiments SET runs_done = runs_done + @done, runs_diverged = runs_diverged + @diverged,
       runs_reused = runs_reused + @reused, runs_by_numerics = @marks, runs_total = max(runs_total, runs_done + @done)
     WHERE id = @experiment`,
    {
      experiment,
      done: rows.length,
      diverged: rows.filter(({ status }) => status === 'diverged').length,
      reused: rows.filter(({ holder }) => holder !== null).length,
      marks: JSON.stringify(marks),
    },
  );
}
