import { runKey, type RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Connection } from './connection.ts';
import { countIn, FITS, insertRow, type RunRow } from './run-rows.ts';

/** What a stored run must be like to stand for one that is asked for. */
export interface Wanted {
  conditions: string;
  epochs: number;
  needsWeights(run: RunSpec): boolean;
}

/** A run that is asked for, and the id of a stored one that is the same. */
export interface Match {
  spec: RunSpec;
  id: number;
}

/** Lets an experiment take runs that another has, without a copy. The schema passes them on when their holder goes. */
export class SharedRuns {
  readonly #sql: Connection;

  constructor(sql: Connection) {
    this.#sql = sql;
  }

  find(runs: RunSpec[], { conditions, epochs, needsWeights }: Wanted): Match[] {
    const rows = this.#sql.all<{ id: number; key: string; hasWeights: number; hasPasses: number }>(
      `SELECT runs.id, key || '|' || seed AS key, has_weights AS hasWeights,
         EXISTS (SELECT 1 FROM traces WHERE run_id = coalesce(holder_id, runs.id) AND metric = 'passes') AS hasPasses
       FROM runs JOIN series ON series.id = series_id WHERE conditions = @conditions AND ${FITS} ORDER BY has_weights`,
      { conditions, epochs },
    );
    if (rows.length === 0) return [];
    const stored = new Map(rows.map((row) => [row.key, row]));
    return runs.flatMap((spec) => {
      const row = stored.get(runKey(spec));
      // Version 0.2.0 did not count the passes of a method file.
      if (spec.method.name === 'file' && !row?.hasPasses) return [];
      return row && (row.hasWeights || !needsWeights(spec)) ? { spec, id: row.id } : [];
    });
  }

  /** Returns the runs that it took. Another process may have removed some since they were found. */
  take(experiment: number, matches: Match[], { conditions, epochs, needsWeights }: Wanted): RunSpec[] {
    const sql = this.#sql;
    return sql.write(() => {
      const taken = matches.flatMap(({ spec, id }) => {
        const hasWeights = needsWeights(spec);
        const found = sql.get<RunRow>(
          `SELECT seed, status, numerics, conditions, epochs, is_final AS isFinal,
             coalesce(holder_id, runs.id) AS holder
           FROM runs JOIN series ON series.id = series_id
           WHERE runs.id = @id AND key || '|' || seed = @key AND conditions = @conditions AND ${FITS}
             AND has_weights >= @weights`,
          { id, key: runKey(spec), conditions, epochs, weights: Number(hasWeights) },
        );
        if (!found) return [];
        const row = { ...found, hasWeights };
        insertRow(sql, experiment, spec, row);
        return { spec, row };
      });
      countIn(
        sql,
        experiment,
        taken.map(({ row }) => row),
      );
      return taken.map(({ spec }) => spec);
    });
  }
}
