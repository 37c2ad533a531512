import { statSync } from 'node:fs';
import path from 'node:path';
import type { LabEvent } from '../../src-shared/api/contract.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { isConvex, termFiles, type Declared } from '../../src-shared/problems/losses.ts';
import type { LinearProblem, Optimum, Problem } from '../../src-shared/problems/problem.ts';
import { words } from '../../src-shared/text/messages.ts';
import { hashFile } from '../datasets/source-file.ts';
import { withSource } from '../solver/code/source.ts';
import type { Store } from '../store/store.ts';
import { openAsBegun, openProblem, solveProblem } from '../sweeps/open-problem.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import { Thread } from '../threads/thread.ts';
import { locateFiles } from './locate-files.ts';
import { SharedWork } from './shared-work.ts';
import type { Trust } from './trust.ts';
import { batchJob } from '../sweeps/jobs.ts';

/** After this long the last problem's memory is given back. */
const KEEP_MS = 10 * 60_000;

export function withDataset(problem: Problem, dataset: string): Problem {
  if (problem.kind !== 'linear') return problem;
  return {
    ...problem,
    dataset: path.resolve(dataset),
    ...(problem.test && { test: path.resolve(problem.test) }),
  };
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

function keyOf(problem: LinearProblem, declared?: Declared): string {
  return JSON.stringify([problem, declared, stampOf(problem.dataset), problem.test && stampOf(problem.test)]);
}

/** The refusal of an experiment whose unchanged files give another matrix than it began with, or are refused. */
function readingCorrected(
  id: number,
  stored: LinearProblem,
  { dataset, test }: LinearProblem,
  refusal?: InputError,
): InputError {
  const files = test ? `${dataset} and its test file are` : `${dataset} is`;
  const outcome = refusal
    ? words`The data is now refused: ${refusal.detail.words}`
    : 'The data now gives another matrix, and new runs would not match the stored ones.';
  const edits = [
    dataset !== stored.dataset && `, set "dataset" in that file to ${dataset}`,
    test !== stored.test && `, set "test" in that file to ${test}`,
    refusal && ', correct the fault in the data',
  ];
  const file = `again-${id}.json`;
  return new InputError({
    code: 'reading-corrected',
    args: { file: dataset, experiment: id },
    words: words`${files} unchanged, but the way that such data is read or scaled has been corrected since experiment ${id} began. ${outcome}`,
    advice: {
      text: `The stored runs are kept. To run it again as a new experiment, use "svag export ${id} --format sweep --out ${file}"${edits.filter(Boolean).join('')}, and then "svag run ${file}".`,
      app: 'The stored runs are kept. Run it again as a new experiment.',
    },
  });
}

interface Parts {
  store: Store;
  trust: Trust;
  cacheFolder: string;
  emit(event: LabEvent): void;
}

/** Reads problems and solves them. It keeps the last one read, so that describing and then running it reads once. */
export class Problems {
  readonly #store: Store;
  readonly #trust: Trust;
  readonly #cacheFolder: string;
  readonly #emit: (event: LabEvent) => void;
  readonly #opening = new SharedWork<OpenProblem>();
  readonly #solving = new SharedWork<Optimum>();
  #last: { key: string; open: OpenProblem } | undefined;
  #expiry: NodeJS.Timeout | undefined;

  constructor({ store, trust, cacheFolder, emit }: Parts) {
    this.#trust = trust;
    this.#store = store;
    this.#cacheFolder = cacheFolder;
    this.#emit = emit;
  }

  async open(given: Problem, signal?: AbortSignal): Promise<OpenProblem> {
    const problem = withSource(given);
    // Opening a problem runs its files of code.
    this.#trust.admit([problem]);
    return problem.kind === 'linear' ? this.#read(problem, signal) : openProblem(problem, { signal });
  }

  async #read(given: LinearProblem, signal?: AbortSignal, declared?: Declared): Promise<OpenProblem> {
    const file = path.resolve(given.dataset);
    const problem = withDataset(given, file) as LinearProblem;
    const key = keyOf(problem, declared);
    if (this.#last?.key === key) return this.#last.open;
    // Let go of the old data first, so that two large sets need not fit at once.
    this.#last = undefined;
    const onProgress = (fraction: number | null): void =>
      this.#emit({ type: 'transfer', path: file, fraction });
    const read = (signal: AbortSignal): Promise<OpenProblem> =>
      openProblem(problem, { cacheFolder: this.#cacheFolder, declared, signal, onProgress }).finally(() =>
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

  /** The problem on the very data that the experiment began with: in `named`, or else wherever that is now. */
  async reopen(experiment: Experiment, signal?: AbortSignal, named?: string): Promise<OpenProblem> {
    const { id, facts } = experiment;
    const { problem } = experiment.sweep;
    if (problem.kind !== 'linear') {
      if (named) throw new InputError(`Experiment ${id} has no dataset.`);
      // Opening an operator file runs it.
      this.#trust.require(experiment);
      const open = await this.open(problem, signal);
      if (open.facts.key === facts.key) return open;
      throw new InputError(
        `The operators of experiment ${id} are no longer those that it began with. Start a new one.`,
      );
    }
    // Merely showing an experiment's model reads its data, and that must not run its loss file or its penalty file.
    const { lossFile, penaltyFile } = facts;
    const declared = termFiles(problem).length ? { lossFile, penaltyFile } : undefined;
    const last = !named && this.#last?.key === keyOf(problem) ? this.#last.open : undefined;
    if (last?.facts.key === facts.key && last.facts.testKey === facts.testKey) return last;

    const located = await locateFiles(this.#store, { ...experiment, problem }, named, signal);
    // Files that the lab has found were found by their hashes, so only a named one may hold other data.
    const isUnchanged = async (): Promise<boolean> =>
      !named || (await hashFile(located.dataset)) === facts.datasetHash;
    const open = await openAsBegun(located, facts, (one) => this.#read(one, signal, declared)).catch(
      async (error: unknown) => {
        if (!(error instanceof InputError) || error.detail.code === 'too-large') throw error;
        throw (await isUnchanged()) ? readingCorrected(id, problem, located, error) : error;
      },
    );
    if (open) return open;
    if (await isUnchanged()) throw readingCorrected(id, problem, located);
    throw new InputError({
      code: 'data-lost',
      args: { file: located.dataset, experiment: id },
      words: `${located.dataset} is not the data that experiment ${id} began with: its content differs.`,
      advice: 'Name the original file, or start a new experiment on this one.',
    });
  }

  /** Solved once for each problem, and kept. */
  async optimum(open: OpenProblem, signal?: AbortSignal): Promise<Optimum> {
    const { problem, facts, staged } = open;
    if (!staged || !isConvex(facts)) return solveProblem(open);
    const solve = async (signal: AbortSignal): Promise<Optimum> => {
      this.#trust.requireForSolver(problem);
      const onUpdate = (fraction: number): void => this.#emit({ type: 'solving', key: facts.key, fraction });
      try {
        const optimum = await solveProblem(open, { signal, onUpdate });
        this.#store.optima.put(facts.key, optimum);
        return optimum;
      } finally {
        onUpdate(1);
      }
    };
    return this.#store.optima.get(facts.key) ?? this.#solving.join(facts.key, solve, signal);
  }
}
