import { setImmediate as nextTurn } from 'node:timers/promises';
import type { RunResult } from '../../src-shared/run.ts';

/** A commit of this size takes a few milliseconds. A run's rows cost about as much as `RUN_BYTES` of BLOB. */
const COMMIT_BYTES = 4 * 2 ** 20;
const RUN_BYTES = 16 * 2 ** 10;

function costOf({ trace, x }: RunResult): number {
  return Object.values(trace).reduce((sum, column) => sum + column.byteLength, RUN_BYTES + x.byteLength);
}

/** Commits runs as they finish, in pieces small enough for the main thread to stay responsive. */
export class RunWriter {
  /** Finished, but not yet committed. */
  readonly pending: RunResult[] = [];
  readonly #commit: (runs: RunResult[]) => void;
  readonly #onError: (error: unknown) => void;
  #draining: Promise<void> | null = null;

  constructor(commit: (runs: RunResult[]) => void, onError: (error: unknown) => void) {
    this.#commit = commit;
    this.#onError = onError;
  }

  add(runs: RunResult[]): void {
    for (const run of runs) this.pending.push(run);
    this.#draining ??= this.#drain();
  }

  async flush(): Promise<void> {
    await this.#draining;
  }

  async #drain(): Promise<void> {
    try {
      do {
        // Waiting first lets the worker that brought these runs get its next batch.
        await nextTurn();
        this.#commit(this.#nextPiece());
      } while (this.pending.length > 0);
    } catch (error) {
      this.pending.length = 0;
      this.#onError(error);
    } finally {
      this.#draining = null;
    }
  }

  #nextPiece(): RunResult[] {
    let [count, bytes] = [0, 0];
    while (count < this.pending.length && bytes < COMMIT_BYTES) bytes += costOf(this.pending[count++]);
    return this.pending.splice(0, count);
  }
}
