import { setImmediate as nextTurn } from 'node:timers/promises';
import type { NewRun } from '../store/run-rows.ts';

/** A commit of this size takes a few milliseconds. A run's rows cost about as much as `RUN_BYTES` of BLOB. */
const COMMIT_BYTES = 2 ** 20;
const RUN_BYTES = 16 * 2 ** 10;
const BACKLOG_BYTES = 32 * 2 ** 20;

function costOf({ trace, x }: NewRun): number {
  return Object.values(trace).reduce(
    (sum, column) => sum + column.byteLength,
    RUN_BYTES + (x?.byteLength ?? 0),
  );
}

/** Takes as many runs as make one commit; none when there are no more. */
export function nextCommit(runs: Iterator<NewRun>): NewRun[] {
  const piece: NewRun[] = [];
  for (let bytes = 0; bytes < COMMIT_BYTES;) {
    const { done, value } = runs.next();
    if (done) break;
    piece.push(value);
    bytes += costOf(value);
  }
  return piece;
}

/** Commits runs as they finish, in pieces small enough for the lab to stay responsive. */
export class RunWriter {
  /** Finished, but not yet committed. */
  readonly pending: NewRun[] = [];
  readonly #commit: (runs: NewRun[]) => void;
  readonly #onError: (error: unknown) => void;
  #draining: Promise<void> | null = null;

  constructor(commit: (runs: NewRun[]) => void, onError: (error: unknown) => void) {
    this.#commit = commit;
    this.#onError = onError;
  }

  /** Answers at once, unless the disk has fallen far behind; the workers then wait for it. */
  async add(runs: NewRun[]): Promise<void> {
    for (const run of runs) this.pending.push(run);
    this.#draining ??= this.#drain();
    if (this.pending.reduce((sum, run) => sum + costOf(run), 0) > BACKLOG_BYTES) await this.#draining;
  }

  async flush(): Promise<void> {
    await this.#draining;
  }

  async #drain(): Promise<void> {
    try {
      do {
        // Waiting first lets the worker that brought these runs get its next batch.
        await nextTurn();
        const piece = nextCommit(this.pending.values());
        this.#commit(piece);
        this.pending.splice(0, piece.length);
      } while (this.pending.length > 0);
    } catch (error) {
      this.pending.length = 0;
      this.#onError(error);
    } finally {
      this.#draining = null;
    }
  }
}
