import path from 'node:path';
import type { ReadOptions } from '../../../src-shared/problems/dataset.ts';
import type { Problem } from '../../../src-shared/problems/problem.ts';
import { asStudy, isStudy, type Study } from '../../../src-shared/sweeps/study.ts';
import type { Sweep, SweepInput } from '../../../src-shared/sweeps/sweep.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import { isSweepFile, readSweepOrStudy, sweepOrStudyOf } from '../../sweeps/sweep-file.ts';
import { readOptionsOf } from './read-flags.ts';
import type { ProblemFlags, SweepFlags } from './sweep-flags.ts';
import { flagOf } from '../../../src-shared/text/names.ts';

type Given = Partial<Problem & { kind: 'linear' }> | Problem;

const given = (values: object): object =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

/** The problem with the flags' settings, once for each of their losses and values of γ. */
function withFlags(problem: Given, flags: ProblemFlags, read: ReadOptions): object[] {
  const { loss, l2, l1, test, holdOut } = flags;
  const { positiveLabels, standardizeFeatures, scaleFeatures, normalizeRows, intercept } = flags;
  const changes = given({ positiveLabels, standardizeFeatures, scaleFeatures, normalizeRows, intercept });
  if (problem.kind !== 'linear') {
    const [flag] = Object.keys({ ...given({ loss, l2, l1, test, holdOut }), ...changes, ...read });
    if (!flag) return [problem];
    throw new InputError(`${flagOf(flag)} is for a dataset, and this problem has none.`);
  }
  const changed = {
    ...problem,
    ...changes,
    ...((test ?? holdOut) && { test, holdOut }),
    ...(l1 && { prox: { ...problem.prox, l1 } }),
    read: { ...problem.read, ...read },
  };
  return (loss ?? [problem.loss]).flatMap((loss) =>
    (l2 ?? [problem.l2]).map((l2) => given({ ...changed, loss, l2 })),
  );
}

/** What a command is to run: a sweep file, or data files with `defaults`. The flags override either. */
export async function sweepSource(
  files: string[],
  flags: SweepFlags,
  defaults: Partial<SweepInput> = {},
): Promise<Sweep | Study> {
  const sweepFile = files[(await Promise.all(files.map(isSweepFile))).indexOf(true)];
  if (sweepFile && files.length > 1)
    throw new InputError(`${sweepFile} is a sweep file. Name it alone, or name data files only.`);
  const written = sweepFile ? await readSweepOrStudy(sweepFile) : null;
  const read = await readOptionsOf(flags);
  const { problems, ...settings } = written
    ? asStudy(written)
    : {
        ...defaults,
        problems: files.map((file): Given => ({ kind: 'linear', dataset: path.resolve(file) })),
      };

  const { name, theta, step, seeds, epochs, tolerance } = flags;
  const methods = flags.methods?.map((method) =>
    /\.m?js$/i.test(`${method}`) ? { file: path.resolve(`${method}`) } : method,
  );
  const changed = problems.flatMap((problem) => withFlags(problem, flags, read));
  const isSeveral = changed.length > 1 || (written && isStudy(written));
  return sweepOrStudyOf({
    ...settings,
    ...given({ name, methods, theta, step, seeds, epochs, tolerance }),
    ...(isSeveral ? { problems: changed } : { problem: changed[0] }),
  });
}
