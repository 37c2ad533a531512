import type { Shard } from '../../src-shared/sweeps/experiment.ts';
import type { Connection } from './connection.ts';

export interface MergedShard extends Shard {
  isComplete: boolean;
}

/** Which shards have gone into each experiment. */
export class MergedShards {
  readonly #sql: Connection;

  constructor(sql: Connection) {
    this.#sql = sql;
  }

  list(experiment: number): MergedShard[] {
    return this.#sql
      .all<Shard & { complete: number }>(
        `SELECT shard_index AS "index", shard_count AS count, is_complete AS complete
         FROM merged_shards WHERE experiment_id = ?`,
        experiment,
      )
      .map(({ index, count, complete }) => ({ index, count, isComplete: complete === 1 }));
  }

  add(experiment: number, { index, count, isComplete }: MergedShard): void {
    this.#sql.run(
      `INSERT INTO merged_shards VALUES (?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET is_complete = max(is_complete, excluded.is_complete)`,
      experiment,
      count,
      index,
      Number(isComplete),
    );
  }
}
