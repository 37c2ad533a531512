import { existsSync, statSync } from 'node:fs';
import { TRASH_DAYS, type Compaction, type Trashed } from '../../src-shared/sweeps/trash.ts';
import { messageOf } from '../../src-shared/text/errors.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import type { Connection } from './connection.ts';
import { codeOf, StorageError } from './faults.ts';
import { backupFile } from './migrate.ts';
import { MIGRATIONS } from './schema.ts';
import { refuseWithoutRoom } from './room.ts';

const sizeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0;

/** Removes the experiments deleted before this time, and the optima that only they used. Returns how many went. */
function removeDeleted(sql: Connection, before: string): number {
  const problemsOf = (condition: string): string =>
    `SELECT facts ->> 'key' FROM sweeps JOIN experiments ON id = experiment_id WHERE ${condition}`;
  const isGoing = 'coalesce(deleted_at < @before, 0)';
  if (!sql.get(`SELECT 1 FROM experiments WHERE ${isGoing}`, { before })) return 0;
  sql.run(
    `DELETE FROM optima WHERE problem_key IN (${problemsOf(isGoing)} EXCEPT ${problemsOf(`NOT ${isGoing}`)})`,
    { before },
  );
  return sql.all(`DELETE FROM experiments WHERE ${isGoing} RETURNING id`, { before }).length;
}

export function removeExpired(sql: Connection, now: Date): void {
  removeDeleted(sql, new Date(now.getTime() - TRASH_DAYS * 86_400_000).toISOString());
}

/** The deleted experiments, and the space that the database takes. */
export class Trash {
  readonly #sql: Connection;

  constructor(sql: Connection) {
    this.#sql = sql;
  }

  /** Last deleted first. */
  list(): Pick<Trashed, 'id' | 'deletedAt' | 'bytes'>[] {
    return this.#sql
      .all<Pick<Trashed, 'id' | 'deletedAt'>>(
        'SELECT id, deleted_at AS deletedAt FROM experiments WHERE deleted_at IS NOT NULL ORDER BY deleted_at DESC, id DESC',
      )
      .map((row) => ({ ...row, bytes: this.#bytesOf(row.id) }));
  }

  fileBytes(): number {
    return this.#sql.pragma('page_count') * this.#sql.pragma('page_size');
  }

  /** Removes the deleted experiments for good, and rewrites the file without its free pages. */
  compact(): Compaction {
    const sql = this.#sql;
    const bytesBefore = this.fileBytes();
    const removed = sql.write(() => {
      // Every date sorts before a letter.
      const count = removeDeleted(sql, 'z');
      sql.run(`DELETE FROM pilots WHERE problem_key NOT IN (SELECT facts ->> 'key' FROM sweeps)`);
      // Only the removal shows how much is left to rewrite. A refusal rolls it back.
      const freeBytes = sql.pragma('freelist_count') * sql.pragma('page_size');
      if (freeBytes > 0) refuseWithoutRoom(sql.file, this.fileBytes() - freeBytes);
      return count;
    });
    try {
      this.#shrink();
    } catch (error) {
      if (removed === 0) throw error;
      const cause =
        error instanceof StorageError
          ? `the disk is full, over its quota or in use (${codeOf(error.cause)}).`
          : messageOf(error);
      throw new StorageError(
        `Removed ${countOf(removed, 'experiment')} permanently, but ${sql.file} could not shrink: ${cause} ` +
          'The other experiments are as they were, and new runs will use the freed space.',
        { cause: error },
      );
    }
    const backups = MIGRATIONS.map((_, version) => backupFile(sql.file, version))
      .filter(existsSync)
      .map((file) => ({ file, bytes: sizeOf(file) }));
    return { removed, bytesBefore, bytesAfter: this.fileBytes(), backups };
  }

  #shrink(): void {
    const sql = this.#sql;
    // The log is emptied before the rewrite to make room for it, and afterwards even if it has filled the disk.
    sql.pragma('wal_checkpoint(TRUNCATE)');
    try {
      if (sql.pragma('freelist_count') > 0) sql.script('VACUUM');
    } finally {
      sql.pragma('wal_checkpoint(TRUNCATE)');
    }
  }

  /** The size of the traces and weights that the experiment holds, and that no listed experiment shares. */
  #bytesOf(experiment: number): number {
    const row = this.#sql.get<{ bytes: number }>(
      `SELECT total(
         (SELECT total(length(data)) FROM traces WHERE run_id = runs.id) * (NOT EXISTS (${sharers('1')})) +
         (SELECT total(length(x)) FROM iterates WHERE run_id = runs.id) * (NOT EXISTS (${sharers('sharer.has_weights')}))
       ) AS bytes FROM runs WHERE series_id IN (SELECT id FROM series WHERE experiment_id = ?)`,
      experiment,
    );
    return row?.bytes ?? 0;
  }
}

function sharers(condition: string): string {
  return `SELECT 1 FROM runs AS sharer JOIN series ON series.id = sharer.series_id
    JOIN experiments ON experiments.id = experiment_id
    WHERE sharer.holder_id = runs.id AND deleted_at IS NULL AND ${condition}`;
}
