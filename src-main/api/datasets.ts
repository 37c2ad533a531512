import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import type { datasetRoutes } from '../../src-shared/api/datasets.ts';
import type { Handlers } from '../../src-shared/api/route.ts';
import type { DatasetRecord, ReadOptions } from '../../src-shared/problems/dataset.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Problem } from '../../src-shared/problems/problem.ts';
import { listExamples } from '../sweeps/examples.ts';
import { readWeights } from '../sweeps/sweep-file-weights.ts';
import { readSweepFile } from '../sweeps/sweep-file.ts';
import { inThread } from '../threads/thread.ts';
import type { LabContext } from '../experiments/context.ts';
import { findDataset } from '../experiments/find-dataset.ts';
import { listFolder } from './folders.ts';
import { inspectJob, previewJob } from '../datasets/jobs.ts';
import { testFileBeside } from '../datasets/test-file.ts';

/** The path itself, unless a dataset that was there has moved and can be found. */
async function whereNow({ store, signal }: LabContext, given: string): Promise<string> {
  const file = path.resolve(given);
  // Closing a file drops every lock that this process has on it, SQLite's included.
  if (file === store.file) throw new InputError(`${file} is the lab's own database. Choose a dataset.`);
  const hash = existsSync(file) ? undefined : store.datasets.hashLastAt(file);
  return (hash && (await findDataset(store, hash, file, signal))) ?? file;
}

export async function withFoundDataset(context: LabContext, problem: Problem): Promise<Problem> {
  if (problem.kind !== 'linear') return problem;
  const test = problem.test && { test: await whereNow(context, problem.test) };
  return { ...problem, dataset: await whereNow(context, problem.dataset), ...test };
}

async function openDataset(context: LabContext, given: string, read: ReadOptions): Promise<DatasetRecord> {
  const { store, cacheFolder, signal } = context;
  const file = await whereNow(context, given);
  const onUpdate = (fraction: number | null): void =>
    context.emit({ type: 'transfer', path: given, fraction });
  try {
    const { hash, summary } = await inThread(
      inspectJob,
      { path: file, read, cacheFolder },
      { signal, onUpdate },
    );
    return store.datasets.remember({ hash, path: file, read, summary, bytes: statSync(file).size });
  } finally {
    onUpdate(1);
  }
}

export function datasetHandlers(context: LabContext): Handlers<typeof datasetRoutes> {
  const { store, signal } = context;
  return {
    'datasets.list': () => store.datasets.list(),
    'datasets.open': ({ path, read }) => openDataset(context, path, read),
    'datasets.preview': async ({ path, ...rest }) =>
      inThread(previewJob, { path: await whereNow(context, path), ...rest }, { signal }),
    'datasets.testFile': ({ path }) => testFileBeside(path),
    'datasets.forget': ({ id }) => {
      store.datasets.forget(id);
      return null;
    },
    'datasets.examples': () => listExamples(),
    'problems.describe': async ({ problem }) =>
      (await context.openProblem(await withFoundDataset(context, problem))).facts,
    'sweeps.read': ({ path }) => readSweepFile(path),
    'weights.read': ({ path }) => readWeights(path),
    'files.list': ({ path }) => listFolder(path),
  };
}
