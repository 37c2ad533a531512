import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { errorOf } from '../../src-shared/text/errors.ts';
import { WORKER_ENTRY } from '../paths.ts';
import { addressLimit } from '../system-limits.ts';
import type { Job, Reply } from './job.ts';

export interface CallOptions<Update> {
  signal?: AbortSignal;
  onUpdate?: (update: Update) => void;
}

/** Brief jobs that have taken this long in all are likely to be many, and so worth a worker. */
const BRIEF_MS = 10;

/** A worker thread that runs one job at a time. Aborting a job ends the thread, even in the middle of a loop. */
export class Thread {
  static readonly #spares = new Map<Job, Thread>();
  static #isBrief: ((job: Job, request: unknown) => boolean) | undefined;
  static #hasStartedOne = false;
  readonly #job: Job;
  #worker: Worker | undefined;
  #isReady = false;
  #briefMs = 0;
  #death: Error | null = null;
  #onDeath: ((error: Error) => void) | null = null;

  /** For a process whose own thread has nothing else to do: it runs brief jobs itself until a worker is ready. */
  static spareBriefJobs(isBrief: (job: Job, request: unknown) => boolean): void {
    Thread.#isBrief = isBrief;
  }

  /** Starts a thread for a job that is likely to come, as that takes about 30 ms. It keeps no process alive. */
  static prepare(job: Job): void {
    if (Thread.#spares.has(job) || (Thread.#isBrief && !Thread.#hasStartedOne)) return;
    const spare = new Thread(job);
    spare.#start().unref();
    Thread.#spares.set(job, spare);
  }

  /** A thread that has run nothing yet. */
  static for(job: Job): Thread {
    const spare = Thread.#spares.get(job);
    Thread.#spares.delete(job);
    if (!spare || spare.#death) return new Thread(job);
    spare.#worker?.ref();
    return spare;
  }

  private constructor(job: Job) {
    this.#job = job;
  }

  #start(): Worker {
    if (this.#worker) return this.#worker;
    Thread.#hasStartedOne = true;
    this.#worker = new Worker(WORKER_ENTRY, {
      // A thread would inherit the flags of a program that uses the library, and some, like --input-type, break it.
      execArgv: [],
      workerData: this.#job.name,
      resourceLimits: addressLimit() < Infinity ? { codeRangeSizeMb: 16 } : undefined,
    });
    this.#worker.once('online', () => (this.#isReady = true));
    const die = (cause: string): void => {
      this.#death ??= new WorkerDied(`A worker thread died: ${cause}`);
      this.#onDeath?.(this.#death);
    };
    this.#worker.on('error', (error) => die(error.message));
    this.#worker.on('exit', (code) => die(`it exited with status ${code}.`));
    return this.#worker;
  }

  async call<Request, Update, Result>(
    job: Job<Request, Update, Result>,
    request: Request,
    { signal, onUpdate }: CallOptions<Update> = {},
  ): Promise<Result> {
    signal?.throwIfAborted();
    if (this.#death) throw this.#death;
    if (!this.#isReady && Thread.#isBrief?.(job, request)) return this.#runHere(job, request, signal);
    const worker = this.#start();
    const abort = (): void => void this.close();
    signal?.addEventListener('abort', abort);
    try {
      return await new Promise((resolve, reject) => {
        this.#onDeath = (error) => reject(signal?.aborted ? signal.reason : error);
        worker.on('message', (reply: Reply) => {
          if (reply.type === 'update') {
            try {
              onUpdate?.(reply.value as Update);
            } catch (error) {
              reject(error);
              abort();
            }
          } else if (reply.type === 'result') resolve(reply.value as Result);
          else reject(errorOf(reply.failure));
        });
        worker.postMessage({ name: job.name, request });
      });
    } finally {
      signal?.removeEventListener('abort', abort);
      worker.removeAllListeners('message');
      this.#onDeath = null;
    }
  }

  async #runHere<Request, Update, Result>(
    job: Job<Request, Update, Result>,
    request: Request,
    signal?: AbortSignal,
  ): Promise<Result> {
    if (this.#briefMs > BRIEF_MS) this.#start();
    const { job: work } = await job.load();
    await setImmediate();
    signal?.throwIfAborted();
    if (this.#death) throw this.#death;
    const start = performance.now();
    try {
      return await work(request, () => {});
    } finally {
      this.#briefMs += performance.now() - start;
    }
  }

  async close(): Promise<void> {
    this.#death ??= new WorkerDied('A worker thread was closed.');
    await this.#worker?.terminate();
  }
}

/** The thread itself is gone, as when it runs out of memory. The work it had can be tried again. */
export class WorkerDied extends Error {
  override name = 'WorkerDied';
}

/** Runs one job in a thread of its own, whose memory is freed as soon as the job ends. */
export async function inThread<Request, Update, Result>(
  job: Job<Request, Update, Result>,
  request: Request,
  options?: CallOptions<Update>,
): Promise<Result> {
  const thread = Thread.for(job);
  try {
    return await thread.call(job, request, options);
  } finally {
    await thread.close();
  }
}
