import { isConvex, termFiles, type Declared } from '../../src-shared/problems/losses.ts';
import type {
  Optimum,
  Problem,
  ProblemFacts,
  RotationProblem,
  LinearProblem,
} from '../../src-shared/problems/problem.ts';
import type { ReadOptions } from '../../src-shared/problems/dataset.ts';
import { isFreeText } from '../datasets/table/coding.ts';
import type { Staged } from '../kernel/stage.ts';
import { inThread, type CallOptions } from '../threads/thread.ts';
import { problemKey } from './problem-key.ts';
import { openJob, operatorsJob, smoothnessJob, solveJob, termsJob } from './jobs.ts';
import type { OpenProblem } from './opened.ts';
import { withSource } from '../solver/code/source.ts';
import { codeFault } from '../solver/code/fault.ts';
import { needsFullL } from '../../src-shared/sweeps/plan.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { fileNameOf, type Code } from '../../src-shared/text/code.ts';
import { InputError } from '../../src-shared/text/errors.ts';

export interface OpenOptions {
  cacheFolder?: string;
  /** What a loss file and a penalty file declared when an experiment began. With it, neither file is run. */
  declared?: Declared;
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

function rotationFacts(problem: RotationProblem): ProblemFacts {
  const { n, angleDegrees } = problem;
  const key = problemKey(problem, ['rotation', n, angleDegrees]);
  return { key, n, features: 2, nonzeros: 0, L: 1, meanL: 1, datasetHash: null, positiveLabels: null };
}

/** There is no experiment to cancel yet, so an endless loop must end by itself. */
const BUILD_SECONDS = 60;

async function withinTime<Result>(
  files: Code[],
  what: string,
  given: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const timeout = AbortSignal.timeout(1000 * BUILD_SECONDS);
  try {
    return await work(AbortSignal.any([timeout, ...(given ? [given] : [])]));
  } catch (error) {
    if (!timeout.aborted) throw error;
    throw codeFault(files[0], `${what} took over ${BUILD_SECONDS} s. Is a loop endless?`);
  }
}

/** Runs a problem's loss file and penalty file in a thread. With `staged` it also checks them. */
export function runTerms(
  problem: Pick<LinearProblem, 'loss' | 'penalty'>,
  { staged, signal }: { staged?: Staged; signal?: AbortSignal } = {},
): Promise<{ declared: Declared; baseline?: number }> {
  const files = termFiles(problem);
  return withinTime(files, `running ${files.map(fileNameOf).join(' and ')}`, signal, (signal) =>
    inThread(termsJob, { problem, staged }, { signal }),
  );
}

async function openLinear(problem: LinearProblem, options: OpenOptions): Promise<OpenProblem> {
  const { cacheFolder, signal, onProgress } = options;
  const read = (declared?: Declared): Promise<OpenProblem> =>
    inThread(openJob, { problem, declared, cacheFolder }, { signal, onUpdate: onProgress });
  if (options.declared || termFiles(problem).length === 0) return read(options.declared);
  const open = await read((await runTerms(problem, { signal })).declared);
  const { baseline } = await runTerms(problem, { staged: open.staged ?? undefined, signal });
  if (baseline !== undefined) open.facts.testChecks = { ...open.facts.testChecks, baseline };
  return open;
}

/** Reads and stages a problem's data, in a thread of its own. The problem's files of code run in other threads. */
export async function openProblem(given: Problem, options: OpenOptions = {}): Promise<OpenProblem> {
  const problem = withSource(given);
  if (problem.kind === 'linear') return openLinear(problem, options);
  if (problem.kind === 'operators') {
    return withinTime([problem], 'building the operators', options.signal, (signal) =>
      inThread(operatorsJob, { problem }, { signal }),
    );
  }
  return { problem, facts: rotationFacts(problem), summary: null, staged: null };
}

/** The reference solver's verdict, from a thread. `passes` lowers its budget. */
export async function solveProblem(
  { problem, facts, staged }: OpenProblem,
  { passes, ...options }: CallOptions<number> & { passes?: number } = {},
): Promise<Optimum> {
  if (!staged || problem.kind !== 'linear')
    throw new InputError('A problem of operators has no objective to minimise.');
  if (isConvex(facts)) return inThread(solveJob, { problem, staged, passes }, options);
  const reason = 'No optimum is sought, since a file of this problem does not say convex: true.';
  return { status: 'not-found', reason };
}

const known = new WeakMap<object, number>();

/** Lfull, the smoothness of F itself. Of operators only L is known, which holds for their mean too. */
export async function fullLOf({ staged, facts }: OpenProblem, signal?: AbortSignal): Promise<number> {
  if (!staged) return facts.L;
  const fullL = known.get(staged) ?? (await inThread(smoothnessJob, { staged }, { signal }));
  known.set(staged, fullL);
  return fullL;
}

/** The problem with `facts.fullL`, if a step of the sweep needs it. It costs some twenty passes over the data. */
export async function withFullL(
  open: OpenProblem,
  sweep: Pick<Sweep, 'methods' | 'step'>,
  signal?: AbortSignal,
): Promise<OpenProblem> {
  if (!needsFullL(sweep)) return open;
  return { ...open, facts: { ...open.facts, fullL: await fullLOf(open, signal) } };
}

/**
 * The problem on the very matrix and test rows that gave these facts, or null if no read options give them. The open
 * problem has the options that did: dates as categories or as the label, as version 0.2 read them, or the rules of version 0.1.
 */
export async function openAsBegun(
  problem: LinearProblem,
  facts: ProblemFacts,
  open: (problem: LinearProblem) => Promise<OpenProblem>,
): Promise<OpenProblem | null> {
  const attempt = (one: LinearProblem): Promise<OpenProblem | InputError> =>
    open(one).catch((error: unknown) => (error instanceof InputError ? error : Promise.reject(error)));
  const isSame = (result: OpenProblem | InputError): result is OpenProblem =>
    'facts' in result && result.facts.key === facts.key && result.facts.testKey === facts.testKey;

  const today = await attempt(problem);
  if (isSame(today)) return today;
  const dates = today instanceof InputError ? [] : repeatedDates(today);
  const textColumns = [...(problem.read.textColumns ?? []), ...dates];
  const earlierOptions: ReadOptions[] = [
    ...(dates.length ? [{ textColumns }] : []),
    ...(problem.read.labelColumn ? [] : dates.map((labelColumn) => ({ textColumns, labelColumn }))),
    { rules: '0.1' },
  ];
  for (const options of earlierOptions) {
    const earlier = await attempt({ ...problem, read: { ...problem.read, ...options } });
    if (isSame(earlier)) return earlier;
  }
  if (today instanceof InputError) throw today;
  return null;
}

/** The positions of the skipped columns of dates that have few enough values to be categories. */
function repeatedDates({ origin, summary }: OpenProblem): number[] {
  const rows = summary?.rows ?? 0;
  return (origin?.table?.columns ?? [])
    .filter(
      ({ skipped, distinct = 0, missing }) => skipped === 'dates' && !isFreeText(distinct, rows - missing),
    )
    .map(({ position }) => position);
}
