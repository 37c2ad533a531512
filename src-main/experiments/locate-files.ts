import { existsSync } from 'node:fs';
import path from 'node:path';
import type { LinearProblem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Store } from '../store/store.ts';
import { findDataset } from './find-dataset.ts';
import { baseName } from '../../src-shared/text/names.ts';
import type { Words } from '../../src-shared/text/messages.ts';

/** An experiment's problem with the paths at which its files are now. `named` is where the user says its data is. */
export async function locateFiles(
  store: Store,
  { id, problem, facts }: { id: number; problem: LinearProblem; facts: ProblemFacts },
  named?: string,
  signal?: AbortSignal,
): Promise<LinearProblem> {
  const find = async (hash: string | null | undefined, file: string): Promise<string | null> =>
    hash ? findDataset(store, hash, file, signal) : file;
  const lost = (file: string, advice: Words): InputError =>
    new InputError({
      code: 'data-lost',
      args: { file, experiment: id },
      words: `${file} ${existsSync(file) ? 'has changed' : 'is gone'} since experiment ${id} began, and no file nearby has its content.`,
      advice,
    });

  const dataset = named ? path.resolve(named) : await find(facts.datasetHash, problem.dataset);
  if (!dataset)
    throw lost(problem.dataset, {
      text: `Open the original, or name it: svag resume ${id} --dataset FILE`,
      app: 'Open the original under Datasets, and try again.',
    });
  if (!problem.test) return { ...problem, dataset };
  // A test file most often moves with its training file.
  const beside = path.join(path.dirname(dataset), baseName(problem.test));
  const test = (await find(facts.testHash, problem.test)) ?? (await find(facts.testHash, beside));
  if (!test) throw lost(problem.test, `Put the original back, or beside ${dataset}.`);
  return { ...problem, dataset, test };
}
