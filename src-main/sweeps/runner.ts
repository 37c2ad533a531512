import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { methodId, type Method } from '../../src-shared/methods/methods.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { RunResult, RunSpec } from '../../src-shared/sweeps/run.ts';
import type { RunSettings } from '../solver/batch.ts';
import type { Thread } from '../threads/thread.ts';
import { MethodFailed } from './method-failed.ts';
import type { OpenProblem } from './opened.ts';
import { closeAll, keepThreads, takeThreads } from './pool.ts';
import { withoutTwins } from './seedless.ts';
import { schedule } from './schedule.ts';
import { batchJob, codeJob } from './jobs.ts';
import type { BatchUpdate } from './trace-batch.ts';

export interface RunOptions extends RunSettings {
  workers?: number;
  signal?: AbortSignal;
  /** The runs of a batch that has ended. Their thread waits for a promise that this returns. */
  onRuns(results: RunResult[]): void | Promise<void>;
  /** The share of the work that is done, and the traces so far of the runs under way. */
  onProgress?(fraction: number, unfinished: RunResult[]): void;
}

/** The threads' buffers lie in the problem's own memory, so calls on one problem take turns. */
const turns = new WeakMap<object, Promise<unknown>>();

const ownerOf = (open: OpenProblem): object => open.staged?.memory ?? open;

/** Runs `runs` on a pool of threads that share the problem's data. It settles once none of them is at work. */
export function runAll(open: OpenProblem, runs: RunSpec[], options: RunOptions): Promise<void> {
  const owner = ownerOf(open);
  const { runs: distinct, withTwins } = withoutTwins(runs);
  const run = (): Promise<void> =>
    runOnPool(open, distinct, { ...options, onRuns: (results) => options.onRuns(withTwins(results)) });
  const turn = (turns.get(owner) ?? Promise.resolve()).then(run, run);
  turns.set(owner, turn);
  return turn;
}

async function runOnPool(open: OpenProblem, runs: RunSpec[], options: RunOptions): Promise<void> {
  const { epochs, pointsPerEpoch, tolerance, staysDown, weights, optimum, onRuns, onProgress } = options;
  options.signal?.throwIfAborted();
  if (runs.length === 0) return;
  const settings = { epochs, pointsPerEpoch, tolerance, staysDown, weights, optimum };
  const { batches, addresses } = schedule(open, runs, settings, options.workers ?? availableParallelism());
  // A table's category names can take megabytes, and no thread needs them.
  const posted = { ...open, origin: undefined };
  const waiting = batches.values();
  const underWay = new Map<Thread, BatchUpdate>();
  const failures = new Map<string, { methods: Method[]; message: string; place: number }>();
  const fault = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, fault.signal]) : fault.signal;
  // Each thread listens for it.
  setMaxListeners(0, signal);
  let runsDone = 0;

  function report(): void {
    const updates = [...underWay.values()];
    const partly = updates.reduce((sum, { fraction, unfinished }) => sum + fraction * unfinished.length, 0);
    try {
      onProgress?.(
        (runsDone + partly) / runs.length,
        updates.flatMap(({ unfinished }) => unfinished),
      );
    } catch (error) {
      // Thrown from a thread's message, it would end the process.
      fault.abort(error);
    }
  }

  /** A method file's first failure ends all its runs, and no other's. */
  async function compute(thread: Thread, batch: RunSpec[], address: number): Promise<RunResult[]> {
    const { method } = batch[0];
    if (failures.has(methodId(method))) return [];
    const job = method.name === 'file' || open.problem.kind === 'operators' ? codeJob : batchJob;
    const onUpdate = (update: BatchUpdate): void => {
      underWay.set(thread, update);
      report();
    };
    try {
      return await thread.call(job, { open: posted, runs: batch, settings, address }, { signal, onUpdate });
    } catch (error) {
      if (method.name !== 'file' || !(error instanceof InputError) || signal.aborted) throw error;
      // Of batches that fail side by side, the same one is named every time.
      const place = batches.indexOf(batch);
      if (place < (failures.get(methodId(method))?.place ?? Infinity)) {
        failures.set(methodId(method), { methods: [method], message: error.message, place });
      }
      return [];
    } finally {
      underWay.delete(thread);
    }
  }

  async function work(thread: Thread, address: number): Promise<void> {
    for (const batch of waiting) {
      const results = await compute(thread, batch, address);
      runsDone += batch.length;
      if (results.length > 0) await onRuns(results);
      report();
    }
  }

  const threads = takeThreads(ownerOf(open), addresses.length);
  try {
    await Promise.all(threads.map((thread, at) => work(thread, addresses[at])));
    // Only the rounds of a search ask this, and another follows.
    if (staysDown && !signal.aborted) keepThreads(ownerOf(open), threads.splice(0));
  } finally {
    await closeAll(threads);
  }
  fault.signal.throwIfAborted();
  if (failures.size > 0) throw new MethodFailed([...failures.values()]);
}
