import { statSync } from 'node:fs';
import path from 'node:path';
import type { LabEvent } from '../../src-shared/api/contract.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import type { Optimum, Problem } from '../../src-shared/problems/problem.ts';
import type { Store } from '../store/store.ts';
import { openProblem } from '../sweeps/open-problem.ts';
import { type OpenProblem } from '../sweeps/opened.ts';
import { inThread, Thread } from '../threads/thread.ts';
import { findDataset } from './find-dataset.ts';
import { SharedWork } from './shared-work.ts';
import { solveJob } from '../optimum/jobs.ts';
import { batchJob } from '../sweeps/jobs.ts';

/** After this long the last problem's memory is given back. */
const KEEP_MS = 10 * 60_000;

export function withDataset(problem: Problem, dataset: string): Problem {
  return problem.kind === 'linear' ? { ...problem, dataset: path.resolve(dataset) } : problem;
}

/** Differs once the file has been written to or replaced. */
function stampOf(file: string): string {
  try {
    const { size, mtimeNs, ctimeNs, ino } = statSync(file, { bigint: true });
    return `${size} ${mtimeNs} ${ctimeNs} ${ino}`;
  } catch {
    return 'unreadable';
  }
}

/** Reads problems and solves them. It keeps the last one read, so that describing and then running it reads once. */
export class Problems {
  readonly #store: Store;
  readonly #cacheFolder: string;
  readonly #emit: (event: LabEvent) => void;
  readonly #opening = new SharedWork<OpenProblem>();
  readonly #solving = new SharedWork<Optimum>();
  #last: { key: string; open: OpenProblem } | undefined;
  #expiry: NodeJS.Timeout | undefined;

  constructor(store: Store, cacheFolder: string, emit: (event: LabEvent) => void) {
    this.#store = store;
    this.#cacheFolder = cacheFolder;
    this.#emit = emit;
  }

  async open(given: Problem, signal?: AbortSignal): Promise<OpenProblem> {
    if (given.kind !== 'linear') return openProblem(given, { signal });
    const file = path.resolve(given.dataset);
    const problem = withDataset(given, file);
    const key = JSON.stringify([problem, stampOf(file)]);
    if (this.#last?.key === key) return this.#last.open;
    // Let go of the old data first, so that two large sets need not fit at once.
    this.#last = undefined;
    const onProgress = (fraction: number | null): void =>
      this.#emit({ type: 'transfer', path: file, fraction });
    const read = (signal: AbortSignal): Promise<OpenProblem> =>
      openProblem(problem, { cacheFolder: this.#cacheFolder, signal, onProgress }).finally(() =>
        onProgress(1),
      );
    const opening = this.#opening.join(key, read, signal);
    Thread.prepare(batchJob);
    const open = await opening;
    this.#last = { key, open };
    clearTimeout(this.#expiry);
    this.#expiry = setTimeout(() => (this.#last = undefined), KEEP_MS).unref();
    return open;
  }

  /** The problem on the very data that the experiment began with, wherever that is now. */
  async reopen({ id, sweep: { problem }, facts }: Experiment, signal?: AbortSignal): Promise<OpenProblem> {
    if (problem.kind !== 'linear' || facts.datasetHash === null) return this.open(problem, signal);
    const stamp = stampOf(problem.dataset);
    if (this.#last?.key === JSON.stringify([problem, stamp]) && this.#last.open.facts.key === facts.key) {
      return this.#last.open;
    }
    const file = await findDataset(this.#store, facts.datasetHash, problem.dataset, signal);
    const open = file === null ? null : await this.open(withDataset(problem, file), signal);
    if (open?.facts.key === facts.key) return open;
    throw new InputError(
      `${problem.dataset} ${stamp === 'unreadable' ? 'is gone' : 'has changed'} since experiment ${id} began, ` +
        `and no file nearby has its content. Open the original, or name it: svag resume ${id} --dataset FILE`,
    );
  }

  /** Solved once for each problem, and kept. */
  async optimum({ facts, staged }: OpenProblem, signal?: AbortSignal): Promise<Optimum> {
    if (!staged)
      throw new InputError('The rotation problem has no objective to minimise; its zero is the origin.');
    const solve = async (signal: AbortSignal): Promise<Optimum> => {
      const optimum = await inThread(solveJob, { staged }, { signal });
      this.#store.optima.put(facts.key, optimum);
      return optimum;
    };
    return this.#store.optima.get(facts.key) ?? this.#solving.join(facts.key, solve, signal);
  }
}
