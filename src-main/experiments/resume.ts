import { isDeepStrictEqual } from 'node:util';
import { takesTheta } from '../../src-shared/methods/methods.ts';
import type { Experiment, ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { isTunedStep, parseStep } from '../../src-shared/sweeps/expressions.ts';
import { otherRuns } from '../../src-shared/sweeps/numerics.ts';
import { stepsOf } from '../../src-shared/sweeps/plan.ts';
import { isUnsettled, unitOf, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import type { Plan } from '../store/experiments.ts';
import type { Store } from '../store/store.ts';
import { withFullL } from '../sweeps/open-problem.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import { refuseTooLarge, rememberDataset } from './launch.ts';
import { namesAfter } from './names.ts';
import type { QueueParts } from './driver.ts';
import { extendedSweep, planOf, thetaTakers, withLength, type Additions } from './planning.ts';
import type { Queue } from './queue.ts';

export interface ResumeOptions extends Additions {
  /** Where the data is now. */
  dataset?: string;
  /** Also compute again the runs of builds that round differently. */
  recompute?: boolean;
  /** The user agrees to run the code that the experiment holds. */
  trust?: boolean;
}

const lengthIn = (sweep: Sweep, length: number): string =>
  unitOf(sweep) === 'passes' ? countOf(length, 'pass', 'passes') : countOf(length, 'epoch');

function refuseExtension({ id, kind, shard, sweep }: Experiment, { theta, step }: Additions): void {
  if (kind === 'tune')
    throw new InputError(
      `Experiment ${id} is a race, which chooses its own runs and cannot be extended. Start a new race instead.`,
    );
  if (shard) throw new InputError(`Experiment ${id} is one shard. Merge the shards, and extend the result.`);
  if (isUnsettled(sweep)) {
    throw new InputError(
      `Experiment ${id} stopped before it had chosen its tolerance and the length of its runs. Resume it, and then extend it.`,
    );
  }
  if (theta?.length && thetaTakers(sweep).length === 0) {
    throw new InputError(
      sweep.methods.some(takesTheta)
        ? `The methods of experiment ${id} have θ values of their own. Run it again with other values instead.`
        : `No method of experiment ${id} takes a θ.`,
    );
  }
  // Such a method has one series, so another step would replace its runs rather than add to them.
  if (step?.length && sweep.methods.some(({ tune = {}, step }) => !step && Object.keys(tune).length > 0)) {
    throw new InputError(
      `Experiment ${id} tuned a method's settings together with its step. Run it again with other steps instead.`,
    );
  }
  if (step?.length && sweep.methods.every((method) => stepsOf(method, sweep) !== sweep.step)) {
    throw new InputError(
      `Each method of experiment ${id} has steps of its own. Run it again with other steps instead.`,
    );
  }
  if (kind === 'map' && step?.some((one) => isTunedStep(one) || parseStep(one)?.unit === 'bound')) {
    throw new InputError(
      `Experiment ${id} is a map, which needs the same steps for every θ. Write them as "0.5/L".`,
    );
  }
}

/** An unfinished extension may be taken back, but only as far as the runs that it has set aside. */
function refuseFewerEpochs(store: Store, experiment: Experiment, { epochs = Infinity }: Additions): void {
  const { id, sweep } = experiment;
  if (epochs >= sweep.epochs) return;
  const earlier = store.aside.earlierEpochs(experiment);
  if (earlier !== null && epochs >= earlier) return;
  throw new InputError(
    earlier === null
      ? `Experiment ${id} has ${lengthIn(sweep, sweep.epochs)} already. Give the new total, which must be larger.`
      : `Experiment ${id} has finished runs of ${lengthIn(sweep, earlier)}. Give ${earlier} to go back to them, or a larger total.`,
  );
}

function extendedPlan(experiment: Experiment, additions: Additions, open: OpenProblem): Plan {
  const { sweep, tunedSteps, shard, kind, runsTotal } = experiment;
  const facts = { ...open.facts, ...experiment.facts };
  const plan = planOf(
    extendedSweep({ ...sweep, problem: open.problem }, additions, facts),
    facts,
    tunedSteps,
    shard,
  );
  return kind === 'tune' ? { ...plan, runsTotal } : plan;
}

/** Shorter runs must not replace longer ones, so those go to the trash, as an experiment that can be restored. */
function trashLongerRuns(store: Store, before: Experiment, kept: number): void {
  const epochs = store.aside.longest(before.id);
  if (epochs <= kept) return;
  const name = `${before.name} (taken back from ${lengthIn(before.sweep, epochs)})`;
  const id = store.experiments.create({
    ...before,
    uid: undefined,
    name,
    shortName: null,
    sweep: withLength(before.sweep, epochs),
  });
  store.aside.moveLonger(before.id, kept, { id, epochs });
  store.experiments.delete(id);
}

/** Gives the experiment its new plan. Runs that are too short for it are set aside. */
export function applyPlan(store: Store, before: Experiment, plan: Plan): void {
  const { id, sweep } = before;
  store.experiments.update(id, namesAfter(store, before, plan.sweep));
  if (plan.sweep.epochs !== sweep.epochs) {
    store.aside.changeEpochs(id, sweep.epochs, plan.sweep.epochs);
    trashLongerRuns(store, before, plan.sweep.epochs);
  }
  store.experiments.replan(id, plan);
}

/** Brings back the runs that an unfinished extension has set aside. That computes nothing, and so needs no data file. */
function goBack({ store, emit }: QueueParts, { id, status }: Experiment, additions: Additions): void {
  const claim = store.claims.take(() => {
    const latest = store.experiments.get(id);
    const { sweep, facts, tunedSteps, shard } = latest;
    applyPlan(store, latest, planOf(extendedSweep(sweep, additions, facts), facts, tunedSteps, shard));
    return id;
  });
  const { runsDone, runsTotal } = store.experiments.summary(id);
  claim.release(runsDone === runsTotal ? 'done' : status);
  emit({ type: 'experiment', experiment: store.experiments.summary(id) });
}

/** Queues the runs that are missing, counting those that the additions bring. */
export async function resumeSweep(
  parts: QueueParts,
  queue: Queue,
  id: number,
  { dataset, recompute, trust, ...additions }: ResumeOptions = {},
): Promise<ExperimentSummary> {
  const { store, problems, signal } = parts;
  const experiment = store.experiments.get(id);
  if (Object.values(additions).some(Boolean)) refuseExtension(experiment, additions);
  refuseFewerEpochs(store, experiment, additions);
  store.claims.refuseTaken(id);
  if (trust) parts.trust.grant(experiment);
  const { epochs, ...others } = additions;
  if (!Object.values(others).some(Boolean) && epochs === store.aside.earlierEpochs(experiment)) {
    goBack(parts, experiment, additions);
    return resumeSweep(parts, queue, id, { dataset, recompute });
  }
  const sweep = extendedSweep(experiment.sweep, additions, experiment.facts);
  const redoes = Boolean(recompute) && otherRuns(experiment) > 0;
  // Finished work does not need its file again.
  if (
    experiment.status === 'done' &&
    !redoes &&
    isDeepStrictEqual(sweep, extendedSweep(experiment.sweep, {}, experiment.facts))
  )
    return store.experiments.summary(id);

  parts.trust.require(experiment);
  const open = await withFullL(await problems.reopen(experiment, signal, dataset), sweep, signal);
  refuseTooLarge(open, sweep);
  const driver = experiment.kind === 'tune' ? await parts.drivers.tune() : undefined;
  const prepare = (): number => {
    rememberDataset(store, open);
    // Read afresh: another process may have extended it while the data was loading.
    const latest = store.experiments.get(id);
    refuseFewerEpochs(store, latest, additions);
    applyPlan(store, latest, extendedPlan(latest, additions, open));
    if (redoes) {
      store.aside.otherNumerics(id);
      store.experiments.setResult(id, null);
    }
    return id;
  };
  return queue.add(prepare, { driver });
}
