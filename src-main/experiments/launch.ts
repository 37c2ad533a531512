import { statSync } from 'node:fs';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Experiment, ExperimentSummary, Shard } from '../../src-shared/sweeps/experiment.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import type { Plan } from '../store/experiments.ts';
import type { Store } from '../store/store.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import { schedule } from '../sweeps/schedule.ts';
import { runsOf } from './execution.ts';
import { shardUid } from './identity.ts';
import { extendedSweep, planOf, type Additions } from './planning.ts';
import { withDataset } from './problems.ts';
import type { Queue } from './queue.ts';
import type { QueueParts } from './parts.ts';
import { takesTheta } from '../../src-shared/methods/methods.ts';
import type { Driver } from './driver.ts';

export interface StartOptions {
  /** Run only this share. Starting the same share again resumes it. */
  shard?: Shard;
  kind?: Experiment['kind'];
  driver?: Driver;
}

export interface ResumeOptions extends Additions {
  /** Where the data is now. */
  dataset?: string;
}

function rememberDataset(store: Store, { problem, facts, summary }: OpenProblem): void {
  if (problem.kind !== 'linear' || !facts.datasetHash || !summary) return;
  const { dataset: path, read } = problem;
  store.datasets.remember({ hash: facts.datasetHash, path, read, summary, bytes: statSync(path).size });
}

/** One series of each method is the least that a worker must have memory for. */
function refuseTooLarge(open: OpenProblem, { sweep, series }: Plan): void {
  const samples = new Map(series.map((one) => [one.method, { ...one, seed: 0 }]));
  schedule(open, [...samples.values()], sweep, 1);
}

/** Reads the data, checks the sweep against it, and queues it. A sweep that is refused leaves no experiment. */
export async function startSweep(
  { store, problems, signal }: QueueParts,
  queue: Queue,
  given: Sweep,
  { shard, kind, driver }: StartOptions = {},
): Promise<ExperimentSummary> {
  const open = await problems.open(given.problem, signal);
  const { facts } = open;
  const sweep = { ...given, problem: open.problem };
  const plan = planOf(sweep, facts);
  refuseTooLarge(open, plan);
  if (shard) plan.runsTotal = runsOf({ sweep, facts, shard }).length;
  if (driver) plan.runsTotal = 0;
  const uid = shard && shardUid({ sweep, facts }, shard);
  return queue.add(() => {
    rememberDataset(store, open);
    const id = uid && store.experiments.idOf(uid);
    if (!id) return store.experiments.create({ ...plan, facts, uid, kind, shard });
    store.experiments.restore(id);
    store.experiments.replan(id, plan);
    return id;
  }, driver);
}

function refuseExtension({ id, kind, shard, sweep }: Experiment, { theta }: Additions): void {
  if (kind === 'tune')
    throw new InputError(`Experiment ${id} is a tuning, which chooses its own runs. Tune again instead.`);
  if (shard) throw new InputError(`Experiment ${id} is one shard. Merge the shards, and extend the result.`);
  if (theta?.length && !sweep.methods.some(takesTheta)) {
    throw new InputError(`No method of experiment ${id} takes a θ. Only svag does.`);
  }
}

async function openNamed(
  { problems, signal }: QueueParts,
  { id, sweep, facts }: Experiment,
  dataset: string,
): Promise<OpenProblem> {
  if (sweep.problem.kind !== 'linear') throw new InputError(`Experiment ${id} has no dataset.`);
  const open = await problems.open(withDataset(sweep.problem, dataset), signal);
  if (open.facts.key === facts.key) return open;
  throw new InputError(
    `${dataset} is not the data that experiment ${id} began with: its content differs. ` +
      'Name the original file, or start a new experiment on this one.',
  );
}

/** Queues the runs that are missing, counting those of any seeds and θ values that are added. */
export async function resumeSweep(
  parts: QueueParts,
  queue: Queue,
  id: number,
  { dataset, ...additions }: ResumeOptions = {},
): Promise<ExperimentSummary> {
  const { store, problems, signal } = parts;
  const experiment = store.experiments.get(id);
  const { facts, kind, shard } = experiment;
  if (additions.seeds || additions.theta) refuseExtension(experiment, additions);
  store.claims.refuseTaken(id);
  const planFrom = ({ sweep, runsTotal }: Experiment, problem = sweep.problem): Plan => {
    const plan = planOf(extendedSweep({ ...sweep, problem }, additions, facts.n), facts);
    return shard || kind === 'tune' ? { ...plan, runsTotal } : plan;
  };
  // Finished work does not need its file again.
  if (experiment.status === 'done' && planFrom(experiment).runsTotal === experiment.runsTotal) {
    return store.experiments.summary(id);
  }
  const open = dataset
    ? await openNamed(parts, experiment, dataset)
    : await problems.reopen(experiment, signal);
  const driver = kind === 'tune' ? await parts.drivers.tune() : undefined;
  return queue.add(() => {
    rememberDataset(store, open);
    // Read afresh: another process may have extended it while the data was loading.
    store.experiments.replan(id, planFrom(store.experiments.get(id), open.problem));
    return id;
  }, driver);
}
