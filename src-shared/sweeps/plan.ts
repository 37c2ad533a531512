import { grouped } from '../text/numbers.ts';
import { printedBound } from '../bounds/bounds.ts';
import { InputError } from '../text/errors.ts';
import { isSag, isTunedStep, parseStep, parseTheta, type Expression } from './expressions.ts';
import { batchOf, descriptionOf, takesTheta, type Method } from '../methods/methods.ts';
import { areGradients } from '../problems/operators.ts';
import type { ProblemFacts } from '../problems/problem.ts';
import { seriesKey, type RunSpec, type SeriesSpec } from './run.ts';
import { SWEEP_LIMITS, type Sweep } from './sweep.ts';
import { setting, words, type Words } from '../text/messages.ts';

type Scale = Pick<ProblemFacts, 'n' | 'L' | 'meanL'> & { fullL?: number; gradients?: boolean };

/** A method's own steps, or else the sweep's. */
export const stepsOf = (method: Method, { step }: Pick<Sweep, 'step'>): Expression[] => method.step ?? step;

const stepsInUse = (sweep: Pick<Sweep, 'methods' | 'step'>): Expression[] =>
  sweep.methods.flatMap((method) => stepsOf(method, sweep));

/** Whether planning needs `fullL`, which is found only then. */
export function needsFullL(sweep: Pick<Sweep, 'methods' | 'step'>): boolean {
  return stepsInUse(sweep).some((step) => parseStep(step)?.unit === '1/Lfull');
}

/** `batch` is the method's mini-batch size b, since SAG is θ = b. */
export function resolveTheta(expression: Expression, n: number, batch = 1): number {
  if (isSag(expression)) return batch;
  const form = parseTheta(expression);
  if (!form) throw new InputError(`${JSON.stringify(expression)} is not a θ.`);
  return (form.unit === 'n' ? form.factor * n : form.factor) + 0;
}

/** The distinct values that one θ of a sweep has among its methods. Only "sag" can have several. */
export function resolveThetas(expression: Expression, n: number, methods: Method[]): number[] {
  const batches = methods.filter(takesTheta).map(batchOf);
  return [...new Set((batches.length ? batches : [1]).map((batch) => resolveTheta(expression, n, batch)))];
}

/** A method with no θ of its own takes "bound" at θ = n. */
export function resolveStep(
  expression: Expression,
  theta: number | null,
  { n, L, meanL, fullL }: Scale,
  isGradient: boolean,
): number {
  const form = parseStep(expression);
  if (!form) throw new InputError(`${JSON.stringify(expression)} is not a step.`);
  switch (form.unit) {
    case '1':
      return form.factor;
    case '1/L':
      return form.factor / L;
    case '1/Lmean':
      return form.factor / meanL;
    case '1/Lfull':
      if (fullL === undefined)
        throw new InputError(
          `No step of this experiment uses Lfull. Write ${JSON.stringify(expression)} as a number.`,
        );
      return form.factor / fullL;
    case 'bound':
      return form.factor * printedBound({ n, theta: theta ?? n, L }, isGradient);
  }
}

export function seedsOf({ seeds }: Pick<Sweep, 'seeds'>): number[] {
  return typeof seeds === 'number' ? Array.from({ length: seeds }, (_, seed) => seed) : [...new Set(seeds)];
}

function refuseAbove(limit: number, count: number, what: string, advice: Words): void {
  if (count <= limit) return;
  const [asked, most] = [count, limit].map(grouped);
  throw new InputError(words`This sweep has ${asked} ${what}; the limit is ${most}. ${advice}`);
}

/** Refuses a method whose settings do not fit n rows. */
export function checkMethod(method: Method, weights: number[] | undefined, n: number): void {
  if (method.sampling === 'weights' && weights?.length !== n) {
    const given = weights?.length ?? 'none';
    const weighting = { text: '"weights"', app: 'a file of sampling weights' };
    throw new InputError(
      words`Sampling by weights needs ${weighting} with one number for each of the ${n} rows; it has ${given}.`,
    );
  }
  if (batchOf(method) > n) {
    throw new InputError(`${method.name}'s batch is ${batchOf(method)}, but the problem has only ${n} rows.`);
  }
  const misfit = descriptionOf(method).misfit?.(method, n);
  if (misfit) throw new InputError(misfit);
}

/** Refuses a sweep that is past a limit or does not fit its problem, before anything is allocated for it. */
export function checkSweep(sweep: Sweep, { n }: Pick<ProblemFacts, 'n'>): void {
  const series = sweep.methods.reduce(
    (sum, method) => sum + (takesTheta(method) ? sweep.theta.length : 1) * stepsOf(method, sweep).length,
    0,
  );
  const runs = series * (typeof sweep.seeds === 'number' ? sweep.seeds : sweep.seeds.length);
  const points = sweep.epochs * sweep.pointsPerEpoch;
  refuseAbove(SWEEP_LIMITS.runs, runs, 'runs', 'Use fewer seeds, θ values or steps.');
  refuseAbove(
    SWEEP_LIMITS.pointsPerRun,
    points,
    'trace points in each run',
    words`Lower ${setting('epochs', 'epochs')} or ${setting('pointsPerEpoch', 'pointsPerEpoch')}.`,
  );
  refuseAbove(SWEEP_LIMITS.points, runs * points, 'trace points in all', 'Use fewer runs or points.');
  if (sweep.reference && sweep.problem.kind === 'operators') {
    throw new InputError(
      words`An operator file has no reference solution to measure from. Turn ${setting('reference')} off.`,
    );
  }
  for (const method of sweep.methods) checkMethod(method, sweep.weights, n);
}

/** A method at one θ, before it has a step. */
export type Candidate = Omit<SeriesSpec, 'step'>;

/** What a pilot chose for a candidate. */
export interface TunedStep extends SeriesSpec {
  /** Set when the search ended before the step had a worse neighbour on this side. */
  edge?: 'smallest' | 'largest';
}

export const candidateKey = (candidate: Candidate): string => seriesKey({ ...candidate, step: 0 });

export function isTuned(sweep: Pick<Sweep, 'methods' | 'step'>): boolean {
  return stepsInUse(sweep).some(isTunedStep);
}

/** A series holds its one step separately, so its method must not list any. */
function withoutSteps(method: Method): Method {
  if (!('step' in method)) return method;
  const bare = { ...method };
  delete bare.step;
  return bare;
}

/** A sweep's distinct candidates, in the order of its methods, then θ values. */
export function candidatesOf({ methods, theta }: Pick<Sweep, 'methods' | 'theta'>, n: number): Candidate[] {
  const all = methods
    .map(withoutSteps)
    .flatMap((method): Candidate[] =>
      takesTheta(method)
        ? theta.map((one) => ({ method, theta: resolveTheta(one, n, batchOf(method)) }))
        : [{ method, theta: null }],
    );
  return [...new Map(all.map((candidate) => [candidateKey(candidate), candidate])).values()];
}

/** The candidates whose steps include "tuned". */
export function candidatesToTune(sweep: Pick<Sweep, 'methods' | 'theta' | 'step'>, n: number): Candidate[] {
  const methods = sweep.methods.filter((method) => stepsOf(method, sweep).some(isTunedStep));
  return candidatesOf({ methods, theta: sweep.theta }, n);
}

/**
 * A sweep's distinct series, in the order of its methods, then steps, then θ values. The step "tuned" gives a series
 * only to the candidates that `tuned` has.
 */
export function planSeries(sweep: Sweep, scale: Scale, tuned: TunedStep[] = []): SeriesSpec[] {
  checkSweep(sweep, scale);
  const isGradient = areGradients(sweep.problem, scale);
  const chosen = new Map(tuned.map((one) => [candidateKey(one), one.step]));
  const all = sweep.methods.flatMap((method) => {
    const candidates = candidatesOf({ methods: [method], theta: sweep.theta }, scale.n);
    return stepsOf(method, sweep).flatMap((written) =>
      candidates.flatMap((candidate) => {
        const step = isTunedStep(written)
          ? chosen.get(candidateKey(candidate))
          : resolveStep(written, candidate.theta, scale, isGradient);
        return step === undefined ? [] : { ...candidate, step };
      }),
    );
  });
  return [...new Map(all.map((series) => [seriesKey(series), series])).values()];
}

/** A sweep's runs, seed by seed, so that every curve appears early and then sharpens. */
export function planRuns(sweep: Sweep, scale: Scale, tuned?: TunedStep[]): RunSpec[] {
  const series = planSeries(sweep, scale, tuned);
  return seedsOf(sweep).flatMap((seed) => series.map((one) => ({ ...one, seed })));
}

/** For a sweep whose weights do nothing, which someone used to scikit-learn would take for `sample_weight`. */
export function unusedWeightsNotice({ weights, methods }: Pick<Sweep, 'weights' | 'methods'>): string | null {
  if (!weights || methods.some((method) => 'sampling' in method && method.sampling === 'weights'))
    return null;
  return (
    'The weights have no effect, as no method samples by them. They only set how often a row is drawn, where a ' +
    `method's "sampling" is "weights"; unlike scikit-learn's sample_weight, they never weight the loss.`
  );
}

const MOST_SPELT = 4;

/** The sweep's steps and its methods' own, as far as they are used. */
export function distinctSteps(sweep: Sweep): Expression[] {
  return [...new Set(sweep.methods.flatMap((method) => stepsOf(method, sweep)))];
}

/** A sweep's steps as they were written: "λ = 0.5/L", "tuned steps", "λ = 1/L, 2/L and tuned steps", "12 steps". */
export function describeSteps(steps: Expression[]): string {
  const given = steps.filter((step) => !isTunedStep(step));
  const spelt = given.length > MOST_SPELT ? `${given.length} steps` : `λ = ${given.join(', ')}`;
  return [...(given.length ? [spelt] : []), ...(steps.some(isTunedStep) ? ['tuned steps'] : [])].join(
    ' and ',
  );
}
