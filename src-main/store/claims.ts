import { InputError } from '../../src-shared/text/errors.ts';
import type { ExperimentStatus } from '../../src-shared/sweeps/experiment.ts';
import { spell, type Message } from '../../src-shared/text/messages.ts';
import type { Connection } from './connection.ts';
import { isAlive, removeLock, takeLock } from './owner-lock.ts';

const ACTIVE = "status IN ('queued', 'running')";

/** The sole right to work on an experiment. */
export interface Claim {
  id: number;
  begin(): void;
  /** Whether some process has asked for a stop. */
  isCancelled(): boolean;
  /** Gives the right up, even when the status cannot be written: the experiment then shows as interrupted. */
  release(status: ExperimentStatus, error?: Message | null): void;
}

/** Which process works on which experiment. */
export class Claims {
  readonly #sql: Connection;

  constructor(sql: Connection) {
    this.#sql = sql;
  }

  /** Queues the experiment whose id `prepare` returns, in one transaction with whatever `prepare` writes. */
  take(prepare: () => number): Claim {
    const sql = this.#sql;
    const lock = takeLock(sql.file);
    try {
      const id = sql.write(() => {
        const id = prepare();
        this.refuseTaken(id);
        this.#clearDead();
        sql.run(
          "UPDATE experiments SET status = 'queued', error = NULL, error_detail = NULL, owner = ? WHERE id = ?",
          lock.owner,
          id,
        );
        return id;
      });
      return {
        id,
        begin: () => sql.run(`UPDATE experiments SET status = 'running' WHERE id = ? AND ${ACTIVE}`, id),
        isCancelled: () => !sql.get(`SELECT 1 FROM experiments WHERE id = ? AND ${ACTIVE}`, id),
        release: (status, error = null) => {
          try {
            sql.run(
              'UPDATE experiments SET status = ?, error = ?, error_detail = ?, owner = NULL WHERE id = ?',
              status,
              error && spell(error),
              error && JSON.stringify(error),
              id,
            );
          } finally {
            lock.release();
          }
        },
      };
    } catch (error) {
      lock.release();
      throw error;
    }
  }

  refuseTaken(id: number): void {
    if (!this.live().includes(id)) return;
    throw new InputError(`Experiment ${id} is already running. Wait for it to end, or cancel it first.`);
  }

  /** Its owner, in this process or in another, sees this and stops. */
  cancel(id: number): void {
    this.#sql.run(`UPDATE experiments SET status = 'cancelled' WHERE id = ? AND ${ACTIVE}`, id);
  }

  /** The experiments that some live process has. */
  live(): number[] {
    return this.#owned().flatMap(({ id, owner }) => (isAlive(this.#sql.file, owner) ? [id] : []));
  }

  #owned(): { id: number; owner: string }[] {
    return this.#sql.all('SELECT id, owner FROM experiments WHERE owner IS NOT NULL');
  }

  #clearDead(): void {
    for (const { id, owner } of this.#owned().filter(({ owner }) => !isAlive(this.#sql.file, owner))) {
      removeLock(this.#sql.file, owner);
      this.#sql.run(
        `UPDATE experiments SET owner = NULL, status = iif(${ACTIVE}, 'interrupted', status) WHERE id = ?`,
        id,
      );
    }
  }
}
