import { detailOf } from '../../src-shared/text/errors.ts';
import type { ExperimentStatus, ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { spell, type Message } from '../../src-shared/text/messages.ts';
import type { Claim } from '../store/claims.ts';
import { StorageError } from '../store/faults.ts';
import { WorkerDied } from '../threads/thread.ts';
import { Execution, type Work } from './execution.ts';
import type { QueueParts } from './driver.ts';

interface Entry {
  claim: Claim;
  work: Work;
  waiters: { resolve(summary: ExperimentSummary): void; reject(error: unknown): void }[];
  summary: ExperimentSummary;
}

type Outcome = Pick<ExperimentSummary, 'status' | 'error' | 'errorDetail'>;

function ending(status: ExperimentStatus, errorDetail: Message | null = null): Outcome {
  return { status, error: errorDetail && spell(errorDetail), errorDetail };
}

/** The reason for a stop that was asked for. */
class Stop extends Error {
  readonly status: ExperimentStatus;

  constructor(status: ExperimentStatus) {
    super(`The sweep was ${status}.`);
    this.status = status;
  }
}

function outcomeOf(error: unknown): Outcome {
  if (error instanceof Stop) return ending(error.status);
  const mayPass = error instanceof WorkerDied || error instanceof StorageError;
  return ending(mayPass ? 'interrupted' : 'failed', detailOf(error));
}

/** Runs experiments one after another, each on all the workers. */
export class Queue {
  readonly #parts: QueueParts;
  readonly #entries = new Map<number, Entry>();
  #current: Execution | undefined;

  constructor(parts: QueueParts) {
    this.#parts = parts;
  }

  get isBusy(): boolean {
    return this.#entries.size > 0;
  }

  get current(): Execution | undefined {
    return this.#current;
  }

  has(id: number): boolean {
    return this.#entries.has(id);
  }

  /** Queues the experiment whose id `prepare` returns. If another process has it, what `prepare` wrote is undone. */
  add(prepare: () => number, work: Work = {}): ExperimentSummary {
    this.#parts.signal.throwIfAborted();
    const claim = this.#parts.store.claims.take(prepare);
    let summary: ExperimentSummary;
    try {
      summary = this.#announce(claim.id);
    } catch (error) {
      claim.release('failed', detailOf(error));
      throw error;
    }
    this.#entries.set(claim.id, { claim, work, waiters: [], summary });
    // On the next turn, so that the caller can wait for the end before it comes.
    setImmediate(() => void this.#runNext());
    return summary;
  }

  /** Answers when the experiment has left this queue, in whatever status. Only a listener's error rejects. */
  async finished(id: number): Promise<ExperimentSummary> {
    const entry = this.#entries.get(id);
    if (!entry) return this.#parts.store.experiments.summary(id);
    return new Promise((resolve, reject) => entry.waiters.push({ resolve, reject }));
  }

  async stop(id: number, status: 'cancelled' | 'interrupted'): Promise<void> {
    const entry = this.#entries.get(id);
    if (!entry) return;
    // A stop succeeds whatever a listener makes of it.
    const finished = this.finished(id).catch(() => {});
    if (this.#current?.id === id) this.#current.stop(new Stop(status));
    else this.#settle(entry, ending(status));
    await finished;
  }

  /** Stops the experiments that another process has cancelled. */
  obeyCancellations(): void {
    for (const [id, { claim }] of this.#entries) if (claim.isCancelled()) void this.stop(id, 'cancelled');
  }

  async interruptAll(): Promise<void> {
    await Promise.all([...this.#entries.keys()].map((id) => this.stop(id, 'interrupted')));
  }

  async #runNext(): Promise<void> {
    const [entry] = this.#entries.values();
    if (this.#current || !entry) return;
    this.#current = new Execution(this.#parts, entry.claim.id, entry.work);
    let outcome = ending('done');
    try {
      entry.claim.begin();
      this.#announce(entry.claim.id);
      await this.#current.run();
    } catch (error) {
      outcome = outcomeOf(error);
    }
    this.#current = undefined;
    this.#settle(entry, outcome);
    void this.#runNext();
  }

  #settle({ claim, waiters, summary: queued }: Entry, outcome: Outcome): void {
    this.#entries.delete(claim.id);
    let summary = { ...queued, ...outcome };
    try {
      try {
        claim.release(outcome.status, outcome.errorDetail);
      } finally {
        summary = { ...this.#parts.store.experiments.summary(claim.id), ...outcome };
      }
    } catch (error) {
      // Not even the status could be stored. Those who wait must still hear of it.
      summary = { ...summary, ...ending('interrupted', outcome.errorDetail ?? detailOf(error)) };
    }
    try {
      this.#parts.emit({ type: 'experiment', experiment: summary });
      for (const { resolve } of waiters) resolve(summary);
    } catch (error) {
      for (const { reject } of waiters) reject(error);
    }
  }

  #announce(id: number): ExperimentSummary {
    const experiment = this.#parts.store.experiments.summary(id);
    this.#parts.emit({ type: 'experiment', experiment });
    return experiment;
  }
}
