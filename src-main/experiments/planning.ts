import { takesTheta, type Method } from '../../src-shared/methods/methods.ts';
import { areGradients } from '../../src-shared/problems/operators.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { isTunedStep, type Expression } from '../../src-shared/sweeps/expressions.ts';
import {
  candidateKey,
  methodsOf,
  planRuns,
  planSeries,
  resolveStep,
  resolveThetas,
  seedsOf,
  type TunedStep,
} from '../../src-shared/sweeps/plan.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import { isUnsettled, unitOf, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import { APP_VERSION } from '../paths.ts';
import type { Plan } from '../store/experiments.ts';
import type { Store } from '../store/store.ts';
import { shardOf } from '../sweeps/schedule.ts';
import { untuned, type PilotNotes } from '../sweeps/pilot.ts';
import { digestOf } from './identity.ts';

/** `epochs` is the new length, in the unit of the sweep's budget. */
export type Additions = Partial<Pick<Sweep, 'seeds' | 'theta' | 'step' | 'epochs'>>;

type Planned = Pick<Experiment, 'sweep' | 'facts' | 'shard' | 'tunedSteps'>;

/** What pilots have found on a problem, so that no later sweep searches for it again. */
export function pilotNotes(store: Store, planned: Pick<Planned, 'sweep' | 'facts'>): PilotNotes {
  const keyOf = (question: object): string => digestOf(planned, { ...question, version: APP_VERSION });
  return {
    get: (question) => store.pilots.get(keyOf(question)),
    put: (question, finding) => store.pilots.put(keyOf(question), planned.facts.key, finding),
  };
}

/** Whether a pilot has something left to find: the tolerance, the budget, or a candidate's step and settings. */
export function needsPilot({ sweep, facts, tunedSteps }: Omit<Planned, 'shard'>): boolean {
  return isUnsettled(sweep) || untuned(sweep, facts, tunedSteps).length > 0;
}

/** A sweep that waits for its tolerance or its budget, with those that a pilot has found for another copy of it. */
export function settledAs(sweep: Sweep, { tolerance, epochs, passes, pointsPerEpoch }: Sweep): Sweep {
  return isUnsettled(sweep) ? { ...sweep, tolerance, epochs, passes, pointsPerEpoch } : sweep;
}

/** The sweep with another length, in its own unit. A budget that was automatic becomes a given one. */
export function withLength(sweep: Sweep, length: number): Sweep {
  if (length === sweep.epochs) return sweep;
  if (unitOf(sweep) === 'epochs') return { ...sweep, epochs: length };
  const { automatic: { tolerance } = {}, ...rest } = sweep;
  return { ...rest, epochs: length, passes: length, ...(tolerance && { automatic: { tolerance } }) };
}

/** The entries that run at the sweep's θ values, as they have none of their own. */
export function thetaTakers({ methods }: Sweep): Method[] {
  return methods.filter((entry) => takesTheta(entry) && !entry.theta);
}

/** The runs that an experiment consists of: those of its sweep, or of its shard. */
export function runsOf({ sweep, facts, shard, tunedSteps }: Planned): RunSpec[] {
  const runs = planRuns(sweep, facts, tunedSteps);
  return shard ? shardOf(runs, shard.index, shard.count) : runs;
}

/** Gives each candidate that is still to be tuned the step 0, which no run has, so that all runs can be counted. */
export function withStandIns(sweep: Sweep, facts: ProblemFacts, tunedSteps: TunedStep[]): TunedStep[] {
  return [
    ...tunedSteps,
    ...untuned(sweep, facts, tunedSteps).map((one) => ({
      method: one.method,
      theta: one.theta,
      step: 0,
      candidate: candidateKey(one),
    })),
  ];
}

export function planOf(
  sweep: Sweep,
  facts: ProblemFacts,
  tunedSteps: TunedStep[] = [],
  shard: Experiment['shard'] = null,
): Plan {
  const all = withStandIns(sweep, facts, tunedSteps);
  const runsTotal = shard
    ? runsOf({ sweep, facts, shard, tunedSteps: all }).length
    : planSeries(sweep, facts, all).length * seedsOf(sweep).length;
  return { sweep, facts, tunedSteps, series: planSeries(sweep, facts, tunedSteps), runsTotal };
}

/** `own` with the new ones among `added`, by rising value. If none is new, `own` keeps its order. */
function joined(
  own: Expression[],
  added: Expression[],
  valueOf: (one: Expression) => number,
  keyOf: (one: Expression) => string,
): Expression[] {
  const known = new Set(own.map((one) => keyOf(one)));
  const news = added.filter((one) => !known.has(keyOf(one)) && known.add(keyOf(one)));
  return news.length === 0 ? own : [...own, ...news].sort((a, b) => valueOf(a) - valueOf(b));
}

/** The sweep with the seeds, θ values and steps that it does not have yet, and with the new length. */
export function extendedSweep(sweep: Sweep, additions: Additions, facts: ProblemFacts): Sweep {
  const { seeds = [], theta = [], step = [], epochs = sweep.epochs } = additions;
  const allSeeds = [...new Set([...seedsOf(sweep), ...seedsOf({ seeds })])];
  const isCount = allSeeds.every((seed, position) => seed === position);
  // Until Lfull is known, any value will do that tells its multiples from those of L.
  const scale = { fullL: facts.L / Math.PI, ...facts };
  const stepAt = (written: Expression, theta: number | null = null): number =>
    isTunedStep(written) ? Infinity : resolveStep(written, theta, scale, areGradients(sweep.problem, facts));
  // With mini-batches, "sag" is another θ for each method.
  const methods = methodsOf({ ...sweep, methods: thetaTakers(sweep) }, facts);
  const thetasOf = (written: Expression): number[] => resolveThetas(written, facts.n, methods);
  return {
    ...withLength(sweep, epochs),
    seeds: isCount ? allSeeds.length : allSeeds,
    theta: joined(
      sweep.theta,
      theta,
      (written) => thetasOf(written)[0],
      (written) => String(thetasOf(written)),
    ),
    // A share of the bound can equal another step at one θ only.
    step: joined(sweep.step, step, stepAt, (written) => `${stepAt(written)} ${stepAt(written, 0)}`),
  };
}
