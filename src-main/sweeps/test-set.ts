import { createHash } from 'node:crypto';
import path from 'node:path';
import type { ReadOptions } from '../../src-shared/problems/dataset.ts';
import type { LinearProblem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import { asMessage, spell, words, type Message } from '../../src-shared/text/messages.ts';
import { loadDataset } from '../datasets/load.ts';
import { indexArrayFor, type Dataset, type Matrix } from '../datasets/matrix.ts';
import { samplerFor } from '../solver/sampling.ts';
import { testTargetsOf, type Label } from './targets.ts';

export interface Rows {
  matrix: Matrix;
  targets: Float64Array;
}

function badTestSet(message: Message): InputError {
  return new InputError({ ...message, code: 'bad-test-set', remedies: ['no-test-set'] });
}

/** Marks the first ⌊share·n⌋ rows of `RandomState(0).permutation(n)`. */
export function heldOutRows(n: number, share: number): Uint8Array {
  // 0.29 × 100 is just below 29 in doubles, but not as it was written.
  const first = new Uint32Array(Math.min(n - 1, Math.floor(share * n * (1 + 2 ** -50))));
  samplerFor('shuffle', n, 0, {}).fill(first);
  const marks = new Uint8Array(n);
  for (const row of first) marks[row] = 1;
  return marks;
}

/** The training rows and the test rows, each in the file's order. */
export function splitRows(
  all: Rows,
  { dataset }: LinearProblem,
  share: number,
  classes: boolean,
): [Rows, Rows] {
  const marks = heldOutRows(all.matrix.rows, share);
  const [training, test] = [0, 1].map((mark) =>
    rowsAt(
      all,
      Uint32Array.from(marks.keys()).filter((i) => marks[i] === mark),
    ),
  );
  const holdingOut = { text: 'a "holdOut" of', cli: '--hold-out', app: 'holding out a share of' };
  const refusal = (outcome: string): InputError =>
    badTestSet({
      words: words`${path.basename(dataset)} has ${countOf(marks.length, 'row')}, so ${holdingOut} ${share} ${outcome}`,
    });
  if (test.matrix.rows === 0) throw refusal('leaves no row for the test set. Use a larger fraction.');
  if (classes && training.targets.every((target) => target === training.targets[0]))
    throw refusal('leaves only one class to train on. Use a smaller fraction.');
  return [training, test];
}

function rowsAt({ matrix, targets }: Rows, chosen: Uint32Array): Rows {
  const rowStart = new Uint32Array(chosen.length + 1);
  chosen.forEach((i, at) => (rowStart[at + 1] = rowStart[at] + matrix.rowStart[i + 1] - matrix.rowStart[i]));
  const indices = new (indexArrayFor(matrix.features))(rowStart[chosen.length]);
  const values = new Float64Array(indices.length);
  chosen.forEach((i, at) => {
    indices.set(matrix.indices.subarray(matrix.rowStart[i], matrix.rowStart[i + 1]), rowStart[at]);
    values.set(matrix.values.subarray(matrix.rowStart[i], matrix.rowStart[i + 1]), rowStart[at]);
  });
  return {
    matrix: { rows: chosen.length, features: matrix.features, rowStart, indices, values },
    targets: Float64Array.from(chosen, (i) => targets[i]),
  };
}

/**
 * Reads a test file with the training file's columns. A table finds its own format and separator. Features that the
 * training file lacks are dropped later, with the scaling.
 */
export async function loadTestFile(
  file: string,
  { summary, table }: Dataset,
  given: ReadOptions,
  cacheFolder?: string,
): Promise<Dataset> {
  const read = {
    ...given,
    features: undefined,
    rules: undefined,
    format: table ? undefined : summary.format,
    indexBase: summary.indexBase,
  };
  return loadDataset(file, { read, like: table, cacheFolder }).catch((error: unknown) => {
    throw error instanceof InputError ? badTestSet(error.detail) : error;
  });
}

export function testRowsOf(
  test: Dataset,
  classes: Label[],
  positive: Label[] | null,
  file: string,
): Rows & { notices: Message[] } {
  const { targets, notices } = positive
    ? testTargetsOf(test, classes, positive, file)
    : { targets: test.labels, notices: [] };
  const read = test.summary.noticeDetails.filter(
    ({ code }) => code !== 'uneven-scales' && code !== 'likely-identifier',
  );
  return { matrix: test.matrix, targets, notices: [...read, ...notices.map(asMessage)] };
}

export function testFacts(
  { matrix, targets }: Rows,
  file?: Dataset,
  notices: Message[] = [],
): Pick<ProblemFacts, 'testRows' | 'testKey' | 'testHash' | 'testNotices' | 'testNoticeDetails'> {
  const digest = createHash('sha256');
  for (const part of [targets, matrix.rowStart, matrix.indices, matrix.values]) digest.update(part);
  return {
    testRows: matrix.rows,
    testKey: digest.digest('hex').slice(0, 32),
    ...(file && { testHash: file.hash }),
    ...(notices.length > 0 && {
      testNotices: notices.map((notice) => spell(notice)),
      testNoticeDetails: notices,
    }),
  };
}
