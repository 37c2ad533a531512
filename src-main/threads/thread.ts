import { Worker } from 'node:worker_threads';
import { InputError } from '../../src-shared/errors.ts';
import { WORKER_ENTRY } from '../paths.ts';
import type { JobName, JobRequest, JobResult, JobUpdate, Reply } from './jobs.ts';

export interface CallOptions<Name extends JobName> {
  signal?: AbortSignal;
  onUpdate?: (update: JobUpdate<Name>) => void;
}

/** A worker thread that runs one job at a time. Aborting a job ends the thread, even in the middle of a loop. */
export class Thread {
  static readonly #spares = new Map<JobName, Thread>();
  readonly #worker: Worker;
  #death: Error | null = null;
  #onDeath: ((error: Error) => void) | null = null;

  /** Starts a thread for a job that is likely to come, as that takes about 50 ms. It keeps no process alive. */
  static prepare(job: JobName): void {
    if (Thread.#spares.has(job)) return;
    const spare = new Thread(job);
    spare.#worker.unref();
    Thread.#spares.set(job, spare);
  }

  /** A thread that has run nothing yet. */
  static for(job: JobName): Thread {
    const spare = Thread.#spares.get(job);
    Thread.#spares.delete(job);
    if (!spare || spare.#death) return new Thread(job);
    spare.#worker.ref();
    return spare;
  }

  private constructor(job: JobName) {
    // A thread would inherit the flags of a program that uses the library, and some, like --input-type, break it.
    this.#worker = new Worker(WORKER_ENTRY, { execArgv: [], workerData: job });
    const die = (cause: string): void => {
      this.#death ??= new WorkerDied(`A worker thread died: ${cause}`);
      this.#onDeath?.(this.#death);
    };
    this.#worker.on('error', (error) => die(error.message));
    this.#worker.on('exit', (code) => die(`it exited with status ${code}.`));
  }

  async call<Name extends JobName>(
    job: Name,
    request: JobRequest<Name>,
    { signal, onUpdate }: CallOptions<Name> = {},
  ): Promise<JobResult<Name>> {
    signal?.throwIfAborted();
    if (this.#death) throw this.#death;
    const abort = (): void => void this.close();
    signal?.addEventListener('abort', abort);
    try {
      return await new Promise((resolve, reject) => {
        this.#onDeath = (error) => reject(signal?.aborted ? signal.reason : error);
        this.#worker.on('message', (reply: Reply) => {
          if (reply.type === 'update') onUpdate?.(reply.value as JobUpdate<Name>);
          else if (reply.type === 'result') resolve(reply.value as JobResult<Name>);
          else reject(reply.isInput ? new InputError(reply.message) : new Error(reply.message));
        });
        this.#worker.postMessage({ job, request });
      });
    } finally {
      signal?.removeEventListener('abort', abort);
      this.#worker.removeAllListeners('message');
      this.#onDeath = null;
    }
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }
}

/** The thread itself is gone, as when it runs out of memory. The work it had can be tried again. */
export class WorkerDied extends Error {
  override name = 'WorkerDied';
}

/** Runs one job in a thread of its own, whose memory is freed as soon as the job ends. */
export async function inThread<Name extends JobName>(
  job: Name,
  request: JobRequest<Name>,
  options?: CallOptions<Name>,
): Promise<JobResult<Name>> {
  const thread = Thread.for(job);
  try {
    return await thread.call(job, request, options);
  } finally {
    await thread.close();
  }
}
