import path from 'node:path';
import type { ReadOptions } from '../../../src-shared/problems/dataset.ts';
import type { Problem } from '../../../src-shared/problems/problem.ts';
import { asStudy, isStudy, type Study } from '../../../src-shared/sweeps/study.ts';
import { asWritten, type Sweep, type SweepInput } from '../../../src-shared/sweeps/sweep.ts';
import type { Code } from '../../../src-shared/text/code.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import { isCodePath, isSweepFile, readSweepFields, sweepOrStudyOf } from '../../sweeps/sweep-file.ts';
import { readOptionsOf } from './read-flags.ts';
import type { ProblemFlags, SweepFlags } from './sweep-flags.ts';
import { flagOf } from '../../../src-shared/text/names.ts';
import type { MethodInput } from '../../../src-shared/methods/methods.ts';

type Given = Partial<Problem & { kind: 'linear' }> | Problem;

const given = (values: object): object =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

/** A loss or a penalty with the settings of a flag laid over its own. A built-in loss has none. */
function withSettings<Term extends string | Partial<Code> | undefined>(
  term: Term,
  settings?: Code['settings'],
): Term {
  return typeof term === 'object' ? { ...term, settings: { ...term.settings, ...settings } } : term;
}

/** The problem with the flags' settings, once for each of their losses and values of γ. */
function withFlags(problem: Given, flags: ProblemFlags, read: ReadOptions): object[] {
  const { loss, lossSettings, penalty, penaltySettings, l2, l1, test, holdOut } = flags;
  const { positiveLabels, scaleFeatures, normalizeRows, intercept, centerTargets } = flags;
  const standardizeFeatures = flags.standardizeNumbers ? 'numbers' : flags.standardizeFeatures;
  const changes = given({
    positiveLabels,
    standardizeFeatures,
    scaleFeatures,
    normalizeRows,
    intercept,
    centerTargets,
  });
  if (problem.kind !== 'linear') {
    const [flag] = Object.keys({
      ...given({ loss, lossSettings, penalty, penaltySettings, l2, l1, test, holdOut }),
      ...changes,
      ...read,
    });
    if (!flag) return [problem];
    throw new InputError(`${flagOf(flag)} is for a dataset, and this problem has none.`);
  }
  const losses = loss?.map((one) => (isCodePath(one) ? { file: path.resolve(one) } : one)) ?? [problem.loss];
  if (lossSettings && !losses.some((one) => typeof one === 'object'))
    throw new InputError('--loss-settings is for a loss file. Name one with --loss, as in --loss huber.js.');
  if (penaltySettings && !penalty && !problem.penalty)
    throw new InputError('--penalty-settings is for a penalty file. Name one with --penalty.');
  const changed = {
    ...problem,
    ...changes,
    ...((test ?? holdOut) && { test, holdOut }),
    ...(l1 && { prox: { ...problem.prox, l1 } }),
    penalty: withSettings(penalty ? { file: penalty } : problem.penalty, penaltySettings),
    read: { ...problem.read, ...read },
  };
  return losses.flatMap((loss) =>
    (l2 ?? [problem.l2]).map((l2) => given({ ...changed, loss: withSettings(loss, lossSettings), l2 })),
  );
}

/** A study's keys, of which only those are there that the user gave. */
export type GivenStudy = Omit<SweepInput, 'problem'> & { problems: Given[] };

/** A sweep file's keys, with its paths resolved and its code read. */
async function keysOf(file: string): Promise<GivenStudy & { isStudy: boolean }> {
  const { source, fields } = await readSweepFields(file);
  const { problems, methods, ...settings } = asWritten(asStudy(source));
  const only = <Part extends object>(part: Part, written: unknown, always: string): Part =>
    Object.fromEntries(
      Object.entries(part).filter(([key]) => key === always || key in (written as object)),
    ) as Part;
  const [writtenProblems, writtenMethods] = [fields.problems ?? fields.problem, fields.methods].map((one) =>
    [one].flat(),
  );
  return {
    ...only(settings, fields, 'name'),
    ...(source.automatic && { tolerance: settings.tolerance, passes: settings.passes }),
    ...(fields.methods !== undefined && {
      methods: methods.map((one, at) => (one.name === 'file' ? one : (writtenMethods[at] as MethodInput))),
    }),
    problems: problems.map((one, at) => only(one, writtenProblems[at], 'kind')),
    isStudy: isStudy(source),
  };
}

/**
 * What a command is to run: a sweep file, or data files with `defaults`. The flags override either. `complete` may fill
 * in what is still left open, ahead of the sweep file's own defaults.
 */
export async function sweepSource(
  files: string[],
  flags: SweepFlags,
  defaults: Partial<SweepInput> = {},
  complete: (study: GivenStudy) => GivenStudy | Promise<GivenStudy> = (study) => study,
): Promise<Sweep | Study> {
  const sweepFile = files[(await Promise.all(files.map(isSweepFile))).indexOf(true)];
  if (sweepFile && files.length > 1)
    throw new InputError(`${sweepFile} is a sweep file. Name it alone, or name data files only.`);
  const datasets = files.map((file): Given => ({ kind: 'linear', dataset: path.resolve(file) }));
  const written = sweepFile ? await keysOf(sweepFile) : { ...defaults, problems: datasets, isStudy: false };
  const { isStudy: isWrittenAsStudy, ...keys } = written;
  const read = await readOptionsOf(flags);

  const { name, theta, step, seeds, epochs, passes, tolerance } = flags;
  const methods = flags.methods?.map((method) =>
    isCodePath(method) ? { file: path.resolve(method) } : method,
  );
  const { problems, ...settings } = await complete(
    given({
      ...keys,
      ...((epochs ?? passes) && { epochs, passes }),
      ...given({ name, methods, theta, step, seeds, tolerance }),
      problems: keys.problems.flatMap((problem) => withFlags(problem, flags, read)),
    }) as GivenStudy,
  );
  return sweepOrStudyOf({
    ...settings,
    ...(problems.length > 1 || isWrittenAsStudy ? { problems } : { problem: problems[0] }),
  });
}
