import type { OperatorsProblem } from '../../src-shared/problems/operators.ts';
import type {
  Problem,
  ProblemFacts,
  RotationProblem,
  LinearProblem,
} from '../../src-shared/problems/problem.ts';
import type { ReadOptions } from '../../src-shared/problems/dataset.ts';
import { isFreeText } from '../datasets/table/coding.ts';
import { inThread } from '../threads/thread.ts';
import { problemKey } from './problem-key.ts';
import { openJob, operatorsJob, smoothnessJob } from './jobs.ts';
import type { OpenProblem } from './opened.ts';
import { withSource } from '../solver/code/source.ts';
import { codeFault } from '../solver/code/fault.ts';
import { needsFullL } from '../../src-shared/sweeps/plan.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { InputError } from '../../src-shared/text/errors.ts';

export interface OpenOptions {
  cacheFolder?: string;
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

async function openOperators(problem: OperatorsProblem, given?: AbortSignal): Promise<OpenProblem> {
  const timeout = AbortSignal.timeout(1000 * BUILD_SECONDS);
  try {
    return await inThread(
      operatorsJob,
      { problem },
      { signal: AbortSignal.any([timeout, ...(given ? [given] : [])]) },
    );
  } catch (error) {
    if (!timeout.aborted) throw error;
    throw codeFault(problem, `building the operators took over ${BUILD_SECONDS} s. Is a loop endless?`);
  }
}

/** Reads and stages a problem's data, in a thread of its own. */
export async function openProblem(
  problem: Problem,
  { cacheFolder, signal, onProgress }: OpenOptions = {},
): Promise<OpenProblem> {
  if (problem.kind === 'linear')
    return inThread(openJob, { problem, cacheFolder }, { signal, onUpdate: onProgress });
  if (problem.kind === 'operators') return openOperators(withSource(problem), signal);
  return { problem, facts: rotationFacts(problem), summary: null, staged: null };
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
