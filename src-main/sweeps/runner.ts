import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { isMethodFile, methodId } from '../../src-shared/methods/methods.ts';
import { ignoresSeed, seriesKey, type RunResult, type RunSpec } from '../../src-shared/sweeps/run.ts';
import { filesOf } from '../../src-shared/sweeps/held-code.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { RunSettings } from '../solver/batch.ts';
import { Thread } from '../threads/thread.ts';
import { batchJob, codeJob } from './jobs.ts';
import type { OpenProblem } from './opened.ts';
import { schedule, type LengthOf } from './schedule.ts';
import type { BatchUpdate } from './trace-batch.ts';

export interface RunOptions extends RunSettings {
  workers?: number;
  signal?: AbortSignal;
  lengthOf?: LengthOf;
  /** The runs of a batch that has ended. Their thread waits for a promise that this returns. */
  onRuns(results: RunResult[]): void | Promise<void>;
  /** The share of the work that is done, and the traces so far of the runs under way. */
  onProgress?(fraction: number, unfinished: RunResult[]): void;
}

/** Method files failed. Every other method's runs were finished first. */
export class MethodFailed extends InputError {
  constructor(errors: InputError[]) {
    super({ code: 'user-code', words: [...new Set(errors.map(({ message }) => message))].join('\n') });
  }
}

/**
 * Of a method that runs the same for every seed, one seed is computed. `withTwins` turns computed runs into all that
 * they stand for.
 */
function withoutTwins(all: RunSpec[]): {
  runs: RunSpec[];
  withTwins(results: RunResult[]): RunResult[];
} {
  const twins = new Map<string, number[]>();
  const runs = all.filter((run) => {
    if (!ignoresSeed(run.method)) return true;
    const seeds = twins.get(seriesKey(run));
    if (seeds) seeds.push(run.seed);
    else twins.set(seriesKey(run), []);
    return !seeds;
  });
  const copiesOf = (run: RunResult): RunResult[] =>
    (twins.get(seriesKey(run)) ?? []).map((seed) => ({
      ...run,
      seed,
      trace: structuredClone(run.trace),
      x: run.x.slice(),
    }));
  return {
    runs,
    withTwins: (results) => (twins.size ? results.flatMap((run) => [run, ...copiesOf(run)]) : results),
  };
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

/** How long idle threads wait. A search asks for its next round at once, so a short wait is enough. */
const KEEP_MS = 50;

const kept = new WeakMap<object, Thread[]>();

async function closeAll(threads: Thread[]): Promise<void> {
  await Promise.all(threads.map((thread) => thread.close()));
}

/** Threads for a problem's batches: first those that its last round left. */
function takeThreads(problem: object, count: number): Thread[] {
  const idle = kept.get(problem) ?? [];
  return Array.from({ length: count }, () => idle.pop() ?? Thread.for(batchJob));
}

/** Holds idle threads for the next round on the same problem, as starting them anew can cost more than the round. */
function keepThreads(problem: object, threads: Thread[]): void {
  const idle = [...(kept.get(problem)?.splice(0) ?? []), ...threads];
  kept.set(problem, idle);
  setTimeout(() => void closeAll(idle.splice(0)), KEEP_MS);
}

async function runOnPool(open: OpenProblem, runs: RunSpec[], options: RunOptions): Promise<void> {
  const { epochs, passes, pointsPerEpoch, tolerance, staysDown, weights, optimum, onRuns, onProgress } =
    options;
  options.signal?.throwIfAborted();
  if (runs.length === 0) return;
  const settings = { epochs, passes, pointsPerEpoch, tolerance, staysDown, weights, optimum };
  const { batches, addresses } = schedule(
    open,
    runs,
    settings,
    options.workers ?? availableParallelism(),
    options.lengthOf,
  );
  // A table's category names can take megabytes, and no thread needs them.
  const posted = { ...open, origin: undefined };
  const waiting = batches.values();
  const underWay = new Map<Thread, BatchUpdate>();
  const failures = new Map<string, { error: InputError; place: number }>();
  const fault = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, fault.signal]) : fault.signal;
  // Each thread adds a listener to the signal.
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
      // This runs in the handler of a thread's message, where an error would end the process.
      fault.abort(error);
    }
  }

  /** A method file's first failure ends all its runs, and no other's. */
  async function compute(thread: Thread, batch: RunSpec[], address: number): Promise<RunResult[]> {
    const { method } = batch[0];
    if (failures.has(methodId(method))) return [];
    const job = isMethodFile(method) || filesOf(open.problem).length > 0 ? codeJob : batchJob;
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
      if (place < (failures.get(methodId(method))?.place ?? Infinity))
        failures.set(methodId(method), { error, place });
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
    // A search sets `staysDown`, and another of its rounds usually follows.
    if (staysDown && !signal.aborted) keepThreads(ownerOf(open), threads.splice(0));
  } finally {
    await closeAll(threads);
  }
  fault.signal.throwIfAborted();
  if (failures.size > 0) throw new MethodFailed([...failures.values()].map(({ error }) => error));
}
