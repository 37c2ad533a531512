import { statSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { SweepEstimate } from '../../src-shared/sweeps/estimate.ts';
import type { ExperimentSummary, Experiment, Shard } from '../../src-shared/sweeps/experiment.ts';
import { methodsOf, planSeries } from '../../src-shared/sweeps/plan.ts';
import { isStudy, problemLabels, sweepsOf, type Study } from '../../src-shared/sweeps/study.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { InputError, refusalIn } from '../../src-shared/text/errors.ts';
import { withSource } from '../solver/code/source.ts';
import type { Store } from '../store/store.ts';
import { withFullL } from '../sweeps/open-problem.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import { schedule } from '../sweeps/schedule.ts';
import { addressLimit } from '../system-limits.ts';
import { estimateSweep } from './estimate.ts';
import type { Work } from './execution.ts';
import { shardUid } from './identity.ts';
import { defaultNames } from './names.ts';
import type { QueueParts } from './driver.ts';
import { planOf, settledAs } from './planning.ts';
import type { Problems } from './problems.ts';
import type { Queue } from './queue.ts';
import type { Trust } from './trust.ts';

export interface StartOptions extends Omit<Work, 'open'> {
  /** Run only this share. Starting the same share again resumes it. */
  shard?: Shard;
  kind?: Experiment['kind'];
  /** Is shown each problem that has passed its check, before anything is queued. */
  onChecked?(open: OpenProblem, sweep: Sweep, estimate: () => SweepEstimate): void;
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

/** Refuses a sweep if one worker has no memory for a single run of each of its methods. */
export function refuseTooLarge(open: OpenProblem, sweep: Sweep): void {
  const samples = methodsOf(sweep, open.facts).map((method) => ({ method, theta: null, step: 1, seed: 0 }));
  schedule(open, samples, sweep, 1);
}

/** What a check works with: the lab's parts, or those of `svag submit`, which opens no lab. */
export interface Checker {
  problems: Pick<Problems, 'open'>;
  trust: Pick<Trust, 'admit'>;
  signal?: AbortSignal;
  /** The runs are for other machines, so this one's memory says nothing about them. */
  isRemote?: boolean;
}

/** Reads all that a sweep names, and returns it as it would be stored. No method file is run. */
export async function openSweep(
  { problems, signal }: Checker,
  given: Sweep,
): Promise<{ sweep: Sweep; open: OpenProblem }> {
  const open = await withFullL(await problems.open(given.problem, signal), given, signal);
  return { sweep: { ...given, problem: open.problem, methods: given.methods.map(withSource) }, open };
}

/**
 * Checks a sweep, or each of a study's, against its code, its data and the memory. The problems are open one at a
 * time, so `onChecked` has to take what it needs from each.
 */
export async function checkSweeps(
  checker: Checker,
  source: Sweep | Study,
  onChecked: (open: OpenProblem, sweep: Sweep) => void,
): Promise<void> {
  const methods = source.methods.map(withSource);
  checker.trust.admit(methods);
  async function check(given: Sweep): Promise<void> {
    const problem = withSource(given.problem);
    // Opening a problem runs its files of code.
    checker.trust.admit([problem]);
    const { sweep, open } = await openSweep(checker, { ...given, problem });
    // Planning refuses a sweep that is too large, or has a θ or step that does not fit the problem.
    planSeries(sweep, open.facts);
    if (!checker.isRemote) refuseTooLarge(open, sweep);
    onChecked(open, sweep);
  }
  const sweeps = sweepsOf({ ...source, methods });
  for (const [at, sweep] of sweeps.entries()) {
    try {
      await check(sweep);
    } catch (error) {
      if (!isStudy(source) || !(error instanceof InputError)) throw error;
      const labels = problemLabels(sweeps.map(({ problem }) => problem));
      throw refusalIn(`Problem ${at + 1} (${labels[at]}): `, error);
    }
  }
}

/** A study keeps this much of its checked data for the runs, and reads the rest again. */
const KEPT = { bytes: 128 * 2 ** 20, problems: 16 };

/** Queues one experiment for a sweep, or one for each of a study's problems. If one is refused, none is queued. */
export async function startSweeps(
  parts: QueueParts,
  queue: Queue,
  source: Sweep | Study,
  { shard, kind = source.view === 'map' ? 'map' : 'sweep', onChecked, ...work }: StartOptions = {},
): Promise<ExperimentSummary[]> {
  const { store } = parts;
  const checked = new Map<string | Sweep, { sweep: Sweep; open: OpenProblem }>();
  // Each problem's memory reserves gigabytes of addresses, and `ulimit -v` leaves room for one only.
  let room = addressLimit() === Infinity ? KEPT.bytes : 0;
  await checkSweeps(parts, source, (open, sweep) => {
    // Two spellings can be one problem, as γ = 1/n and 0.01 are on 100 rows, and so one shard.
    const key = shard ? shardUid({ sweep, facts: open.facts }, shard) : sweep;
    if (checked.has(key)) return;
    const bytes = open.staged?.end ?? 0;
    // A single sweep that runs at once keeps its data, whatever the size.
    const isKept = isStudy(source) ? bytes <= room && checked.size < KEPT.problems : !queue.isBusy;
    if (isKept) room -= bytes;
    const staged = isKept ? open.staged : null;
    checked.set(key, { sweep, open: { ...open, staged, origin: undefined } });
    onChecked?.(open, sweep, () => estimateSweep(store, sweep, open.facts, shard));
  });
  return [...checked.values()].map(({ sweep, open }) => {
    const { facts } = open;
    const uid = shard && shardUid({ sweep, facts }, shard);
    const plan = { ...planOf(sweep, facts, [], shard), ...(work.driver && { runsTotal: 0 }) };
    const prepare = (): number => {
      rememberDataset(store, open);
      const id = uid && store.experiments.idOf(uid);
      if (!id) {
        const names = sweep.name ? { name: sweep.name } : defaultNames(store, { sweep, facts, kind });
        return store.experiments.create({ ...plan, uid, kind, shard, ...names });
      }
      store.experiments.restore(id);
      const { tunedSteps, sweep: begun } = store.experiments.get(id);
      store.experiments.replan(id, planOf(settledAs(sweep, begun), facts, tunedSteps, shard));
      return id;
    };
    return queue.add(prepare, { ...work, open: open.staged ? open : undefined });
  });
}
