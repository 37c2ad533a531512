import { availableParallelism } from 'node:os';
import type { RunResult, RunSpec } from '../../src-shared/sweeps/run.ts';
import type { RunSettings } from '../solver/batch.ts';
import { Thread } from '../threads/thread.ts';
import type { BatchUpdate } from './batch-job.ts';
import type { OpenProblem } from './opened.ts';
import { schedule } from './schedule.ts';
import { batchJob } from './jobs.ts';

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

/** Runs `runs` on a pool of threads that share the problem's data. It settles once every thread has ended. */
export function runAll(open: OpenProblem, runs: RunSpec[], options: RunOptions): Promise<void> {
  const owner = open.staged?.memory ?? open;
  const run = (): Promise<void> => runOnPool(open, runs, options);
  const turn = (turns.get(owner) ?? Promise.resolve()).then(run, run);
  turns.set(owner, turn);
  return turn;
}

async function runOnPool(open: OpenProblem, runs: RunSpec[], options: RunOptions): Promise<void> {
  const { epochs, pointsPerEpoch, tolerance, weights, optimum, signal, onRuns, onProgress } = options;
  signal?.throwIfAborted();
  if (runs.length === 0) return;
  const settings = { epochs, pointsPerEpoch, tolerance, weights, optimum };
  const { batches, addresses } = schedule(open, runs, settings, options.workers ?? availableParallelism());
  const waiting = batches.values();
  const underWay = new Map<Thread, BatchUpdate>();
  let runsDone = 0;

  function report(): void {
    const updates = [...underWay.values()];
    const partly = updates.reduce((sum, { fraction, unfinished }) => sum + fraction * unfinished.length, 0);
    onProgress?.(
      (runsDone + partly) / runs.length,
      updates.flatMap(({ unfinished }) => unfinished),
    );
  }

  async function work(thread: Thread, address: number): Promise<void> {
    const onUpdate = (update: BatchUpdate): void => {
      underWay.set(thread, update);
      report();
    };
    for (const batch of waiting) {
      const results = await thread.call(
        batchJob,
        { open, runs: batch, settings, address },
        { signal, onUpdate },
      );
      underWay.delete(thread);
      runsDone += results.length;
      await onRuns(results);
      report();
    }
  }

  const threads = addresses.map(() => Thread.for(batchJob));
  try {
    await Promise.all(threads.map((thread, at) => work(thread, addresses[at])));
  } finally {
    await Promise.all(threads.map((thread) => thread.close()));
  }
}
