import { grouped } from '../text/numbers.ts';
import { printedBound } from '../bounds/bounds.ts';
import { InputError } from '../text/errors.ts';
import { isSag, isTunedStep, parseStep, parseTheta, type Expression } from './expressions.ts';
import { batchOf, descriptionOf, takesStep, takesTheta, type Method } from '../methods/methods.ts';
import { isConvex, type Declared } from '../problems/losses.ts';
import { areGradients } from '../problems/operators.ts';
import type { ProblemFacts } from '../problems/problem.ts';
import { seriesKey, type RunSpec, type SeriesSpec } from './run.ts';
import { SWEEP_LIMITS, type Sweep } from './sweep.ts';
import { setting, words, type Words, type Message } from '../text/messages.ts';
import { variantsOf } from './entries.ts';
import { isFormula, type Constants } from './formulas.ts';
import { l2Of } from '../problems/l2.ts';
import { checkApplies } from '../methods/needs.ts';
import { fileNameOf } from '../text/code.ts';
import { batchMisfit } from '../methods/description.ts';

type Scale = Pick<ProblemFacts, 'n' | 'L' | 'meanL'> & { fullL?: number; gradients?: boolean };

/** A method's own steps, or else the sweep's. */
export const stepsOf = (method: Method, { step }: Pick<Sweep, 'step'>): Expression[] =>
  takesStep(method) ? (method.step ?? step) : [1];

const stepsInUse = (sweep: Pick<Sweep, 'methods' | 'step'>): Expression[] =>
  sweep.methods.filter(takesStep).flatMap((method) => stepsOf(method, sweep));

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
  const misfit = batchMisfit(method, n) ?? descriptionOf(method).misfit?.(method, n);
  if (misfit) throw new InputError(misfit);
}

/** Refuses a sweep that is past a limit or does not fit its problem, before anything is allocated for it. */
export function checkSweep(sweep: Sweep, size: Size & Declared): void {
  const series = sweep.methods.reduce((sum, entry) => {
    const cells = Object.values(entry.grid ?? {}).reduce((all, { length }) => all * length, 1);
    return (
      sum + cells * (takesTheta(entry) ? thetasOf(entry, sweep).length : 1) * stepsOf(entry, sweep).length
    );
  }, 0);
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
  if (sweep.reference && !isConvex(size)) {
    throw new InputError(
      words`A problem that is not convex has no reference solution to measure from. Turn ${setting('reference')} off.`,
    );
  }
  const labels = sweep.methods.flatMap(({ label }) => label ?? []);
  const repeated = labels.find((label, at) => labels.indexOf(label) < at);
  if (repeated)
    throw new InputError(`Two methods have the label ${JSON.stringify(repeated)}. Give each its own.`);
  for (const entry of sweep.methods)
    checkApplies(entry, { ...sweep.problem, mu: constantsOf(sweep, size).mu, convex: isConvex(size) });
  for (const method of methodsOf(sweep, size)) checkMethod(method, sweep.weights, size.n);
}

/** A method at one θ, before it has a step. */
export interface Candidate extends Omit<SeriesSpec, 'step'> {
  /** With `tune`: the settings and the steps that a search chooses from. `method` is then the first of those. */
  choices?: { settings: Candidate[]; steps: Expression[] };
}

/** What a search chose for a candidate. */
export interface TunedStep extends SeriesSpec {
  /** The key of the candidate, if its settings were tuned too. */
  candidate?: string;
  /** Set when the search ended before the step had a worse neighbour on this side. */
  edge?: 'smallest' | 'largest';
  /** What it was tuned for. An extension leaves it behind, and versions up to 0.2.0 did not note it. */
  goal?: Pick<Sweep, 'tolerance' | 'epochs' | 'passes'>;
  /** Its median passes to the tolerance on the search's seeds, if it got there. */
  cost?: number;
}

export function candidateKey(one: Candidate & Pick<TunedStep, 'candidate'>): string {
  const { choices, candidate } = one;
  if (choices) return [...choices.settings.map(candidateKey), ...choices.steps].join(' ');
  return candidate ?? seriesKey({ ...one, step: 0 });
}

/** Whether a search chooses the entry's step or its settings. */
function isSearched(entry: Method, sweep: Pick<Sweep, 'step'>): boolean {
  return Object.keys(entry.tune ?? {}).length > 0 || stepsOf(entry, sweep).some(isTunedStep);
}

export const isTuned = (sweep: Pick<Sweep, 'methods' | 'step'>): boolean =>
  sweep.methods.some((entry) => isSearched(entry, sweep));

/** A method's own θ values, or else the sweep's. */
export const thetasOf = (entry: Method, { theta }: Pick<Sweep, 'theta'>): Expression[] =>
  entry.theta ?? theta;

type Planned = Pick<Sweep, 'methods' | 'theta' | 'step'> & Partial<Pick<Sweep, 'problem'>>;
type Size = Pick<ProblemFacts, 'n' | 'L'>;

export function constantsOf({ problem }: Pick<Planned, 'problem'>, { n, L }: Size): Constants {
  return { n, L, mu: problem?.kind === 'linear' ? l2Of(problem, { n }) : 0 };
}

function candidatesOfEntry(entry: Method, sweep: Planned, size: Size): Candidate[] {
  return variantsOf(entry, constantsOf(sweep, size)).flatMap((variants) =>
    (takesTheta(entry) ? thetasOf(entry, sweep) : [null]).map((written) => {
      const settings = variants.map(({ method }) => ({
        method,
        theta: written === null ? null : resolveTheta(written, size.n, batchOf(method)),
      }));
      if (Object.keys(entry.tune ?? {}).length === 0) return settings[0];
      return {
        ...settings[0],
        choices: { settings: distinct(settings, candidateKey), steps: stepsOf(entry, sweep) },
      };
    }),
  );
}

function distinct<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** A sweep's distinct candidates, in the order of its methods, then their grids, then θ values. */
export function candidatesOf(sweep: Planned, size: Size): Candidate[] {
  return distinct(
    sweep.methods.flatMap((entry) => candidatesOfEntry(entry, sweep, size)),
    candidateKey,
  );
}

/** Every method, with its settings as numbers, that the sweep or its search may run. */
export function methodsOf(sweep: Planned, size: Size): Method[] {
  const constants = constantsOf(sweep, size);
  return sweep.methods.flatMap((entry) => variantsOf(entry, constants).flat()).map(({ method }) => method);
}

/** The candidates whose step or settings a search chooses. */
export function candidatesToTune(sweep: Planned, size: Size): Candidate[] {
  return candidatesOf({ ...sweep, methods: sweep.methods.filter((entry) => isSearched(entry, sweep)) }, size);
}

/**
 * A sweep's distinct series, in the order of its methods, then steps, then θ values. A candidate that is to be tuned has
 * a series only if `tuned` has it.
 */
export function planSeries(sweep: Sweep, scale: Scale, tuned: TunedStep[] = []): SeriesSpec[] {
  checkSweep(sweep, scale);
  const isGradient = areGradients(sweep.problem, scale);
  const chosen = new Map(
    tuned.map((one) => [candidateKey(one), { method: one.method, theta: one.theta, step: one.step }]),
  );
  const all = sweep.methods.flatMap((entry) => {
    const candidates = candidatesOfEntry(entry, sweep, scale);
    return stepsOf(entry, sweep).flatMap((written) =>
      candidates.flatMap((candidate) => {
        if (!candidate.choices && !isTunedStep(written))
          return { ...candidate, step: resolveStep(written, candidate.theta, scale, isGradient) };
        const found = chosen.get(candidateKey(candidate));
        // The sweep's own method has the path at which a method file is now.
        const same = (candidate.choices?.settings ?? [candidate]).find(
          (one) => found && candidateKey(one) === candidateKey(found),
        );
        return found && same ? { ...same, step: found.step } : [];
      }),
    );
  });
  return distinct(all, seriesKey);
}

/** A sweep's runs, seed by seed, so that every curve appears early and then sharpens. */
export function planRuns(sweep: Sweep, scale: Scale, tuned?: TunedStep[]): RunSpec[] {
  const series = planSeries(sweep, scale, tuned);
  return seedsOf(sweep).flatMap((seed) => series.map((one) => ({ ...one, seed })));
}

/** For a sweep whose weights do nothing, which someone used to scikit-learn would take for `sample_weight`. */
function unusedWeightsNotice({ weights, methods }: Pick<Sweep, 'weights' | 'methods'>): Message | null {
  if (
    !weights ||
    methods.some(({ sampling, grid, tune }) =>
      [sampling, grid?.sampling, tune?.sampling].flat().includes('weights'),
    )
  )
    return null;
  const sampling = { text: `a method's "sampling" is "weights"`, app: 'a method samples by them' };
  return {
    words: words`The weights have no effect, as no method samples by them. They only set how often a row is drawn, where ${sampling}; unlike scikit-learn's sample_weight, they never weight the loss.`,
  };
}

/** A file's `settings` are any JSON, so a formula there stays text, although the same one under `grid` is worked out. */
function formulaNotices(method: Method): Message[] {
  if (method.name !== 'file') return [];
  return Object.entries(method.settings)
    .filter(([, value]) => typeof value === 'string' && value !== 'b' && isFormula(value))
    .map(([key, value]) => ({
      words: `${fileNameOf(method)} gets its setting ${key} as the text ${JSON.stringify(value)}. To give it the number, put ${key} under "grid".`,
    }));
}

/** What a sweep says that does not do what its author probably meant. */
export function sweepNotices(sweep: Pick<Sweep, 'weights' | 'methods'>): Message[] {
  return [unusedWeightsNotice(sweep) ?? [], ...sweep.methods.map(formulaNotices)].flat();
}

const MOST_SPELT = 4;

/** The sweep's steps and its methods' own, as far as they are used. */
export function distinctSteps(sweep: Sweep): Expression[] {
  return [...new Set(stepsInUse(sweep))];
}

/** A sweep's steps as they were written: "λ = 0.5/L", "tuned steps", "λ = 1/L, 2/L and tuned steps", "12 steps". */
export function describeSteps(steps: Expression[]): string {
  const given = steps.filter((step) => !isTunedStep(step));
  const spelt = given.length > MOST_SPELT ? `${given.length} steps` : `λ = ${given.join(', ')}`;
  return [...(given.length ? [spelt] : []), ...(steps.some(isTunedStep) ? ['tuned steps'] : [])].join(
    ' and ',
  );
}
