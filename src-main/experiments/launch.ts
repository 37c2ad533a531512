import { statSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { ExperimentSummary, Experiment, Shard } from '../../src-shared/sweeps/experiment.ts';
import { candidatesOf } from '../../src-shared/sweeps/plan.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import type { Store } from '../store/store.ts';
import { withFullL } from '../sweeps/full-smoothness.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import { schedule } from '../sweeps/schedule.ts';
import { withSources } from '../sweeps/sources.ts';
import type { Work } from './execution.ts';
import { shardUid } from './identity.ts';
import { defaultName } from './names.ts';
import type { QueueParts } from './parts.ts';
import { planOf } from './planning.ts';
import type { Queue } from './queue.ts';

export interface StartOptions extends Work {
  /** Run only this share. Starting the same share again resumes it. */
  shard?: Shard;
  kind?: Experiment['kind'];
}

export function rememberDataset(store: Store, { problem, facts, summary }: OpenProblem): void {
  if (problem.kind !== 'linear' || !facts.datasetHash || !summary) return;
  const { dataset: path, read } = problem;
  // With rows held out, a table's summary has only the training rows' categories.
  const listed = problem.holdOut
    ? store.datasets.list().find((one) => one.hash === facts.datasetHash && isDeepStrictEqual(one.read, read))
    : undefined;
  store.datasets.remember({
    hash: facts.datasetHash,
    path,
    read,
    summary: listed?.summary ?? summary,
    bytes: statSync(path).size,
  });
}

/** One run of each method is the least that a worker must have memory for. */
export function refuseTooLarge(open: OpenProblem, sweep: Sweep): void {
  const samples = new Map(
    candidatesOf(sweep, open.facts.n).map((one) => [one.method, { ...one, step: 1, seed: 0 }]),
  );
  schedule(open, [...samples.values()], sweep, 1);
}

/** Reads all that a sweep names, and returns it as it would be stored. No method file is run. */
export async function openSweep(
  { problems, signal }: QueueParts,
  given: Sweep,
): Promise<{ sweep: Sweep; open: OpenProblem }> {
  const sweep = withSources(given);
  const open = await withFullL(await problems.open(sweep.problem, signal), sweep, signal);
  return { sweep: { ...sweep, problem: open.problem }, open };
}

/** Reads the data, checks the sweep against it, and queues it. A sweep that is refused leaves no experiment. */
export async function startSweep(
  parts: QueueParts,
  queue: Queue,
  given: Sweep,
  { shard, kind = given.view === 'map' ? 'map' : 'sweep', ...work }: StartOptions = {},
): Promise<ExperimentSummary> {
  const { store, trust } = parts;
  const { sweep, open } = await openSweep(parts, given);
  const { facts } = open;
  trust.admit(sweep.methods);
  const plan = planOf(sweep, facts, [], shard);
  refuseTooLarge(open, sweep);
  if (work.driver) plan.runsTotal = 0;
  const uid = shard && shardUid({ sweep, facts }, shard);
  return queue.add(() => {
    rememberDataset(store, open);
    const id = uid && store.experiments.idOf(uid);
    if (!id) {
      const name = sweep.name ?? defaultName(store, { sweep, facts, kind });
      return store.experiments.create({ ...plan, uid, kind, shard, name });
    }
    store.experiments.restore(id);
    store.experiments.replan(id, planOf(sweep, facts, store.experiments.get(id).tunedSteps, shard));
    return id;
  }, work);
}
