import { setImmediate as nextTurn } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { ExperimentSummary, Shard } from '../../src-shared/sweeps/experiment.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { wholeUid } from '../experiments/identity.ts';
import { extendedSweep, needsPilot, planOf, thetaTakers } from '../experiments/planning.ts';
import { applyPlan } from '../experiments/resume.ts';
import { nextCommit } from '../experiments/run-writer.ts';
import type { Plan } from '../store/experiments.ts';
import type { NewRun } from '../store/run-rows.ts';
import type { MergedShard } from '../store/shards.ts';
import type { Store } from '../store/store.ts';
import { commonSweep, distinctRuns, distinctSteps, readRun, type HeldRun, type Holding } from './holdings.ts';

export interface MergedExperiment extends ExperimentSummary {
  runsAdded: number;
  missingShards: Shard[];
  /** If shorter runs are set aside, the epochs or passes that bring them back. */
  earlierEpochs: number | null;
}

const MOST_NAMED = 20;

/** The shards that are absent or unfinished. Of several ways to split the sweep, the one that lacks the fewest. */
function missingShards(merged: MergedShard[]): Shard[] {
  const splits = [...new Set(merged.map(({ count }) => count))].map((count) => {
    const complete = new Set(
      merged.filter((shard) => shard.count === count && shard.isComplete).map(({ index }) => index),
    );
    return Array.from({ length: count }, (_, index) => ({ index, count })).filter(
      ({ index }) => !complete.has(index),
    );
  });
  return splits.sort((a, b) => a.length - b.length)[0] ?? [];
}

export function describeMissing(shards: Shard[]): string {
  const names = shards.slice(0, MOST_NAMED).map(({ index, count }) => `${index}/${count}`);
  if (shards.length > MOST_NAMED) names.push(`and ${shards.length - MOST_NAMED} more`);
  return `${shards.length === 1 ? 'Shard' : 'Shards'} ${names.join(', ')} ${shards.length === 1 ? 'is' : 'are'} missing or unfinished.`;
}

/** The plan for making one experiment in the target database, from all the holdings of that experiment. */
export interface Join {
  /** What the target has of it already. It comes first among the holdings. */
  existing?: Holding;
  holdings: Holding[];
  newRuns: HeldRun[];
  plan: Plan;
}

/** Checks that the parts fit together and with what the target has. It writes nothing. */
export async function prepareJoin(target: Store, parts: Holding[]): Promise<Join> {
  const id = target.experiments.idOf(wholeUid(parts[0].experiment));
  if (id !== undefined) target.claims.refuseTaken(id);
  const existing =
    id === undefined
      ? undefined
      : { store: target, experiment: target.experiments.get(id, { evenDeleted: true }) };
  const holdings = existing ? [existing, ...parts] : parts;
  // Some facts are worked out only when a step needs them.
  const facts = holdings.reduce(
    (all, { experiment }) => ({ ...experiment.facts, ...all }),
    holdings[0].experiment.facts,
  );
  // Colleagues may each have extended their copy.
  const sweep = holdings.reduce((all, { experiment: { sweep: own } }) => {
    const theta = thetaTakers(own).length > 0 ? own.theta : [];
    return extendedSweep(all, { seeds: own.seeds, theta, step: own.step }, facts);
  }, commonSweep(holdings));
  const plan = planOf(sweep, facts, distinctSteps(holdings));
  const runs = await distinctRuns(holdings, sweep.epochs);
  if (holdings[0].experiment.kind === 'tune') plan.runsTotal = runs.length;
  return { existing, holdings, plan, newRuns: runs.filter(({ holding }) => holding !== existing) };
}

function shardsIn({ store, experiment }: Holding): MergedShard[] {
  const { id, shard, runsDone, runsTotal } = experiment;
  if (!shard) return store.shards.list(id);
  // A shard's share depends on the settings that are tuned, so it may look empty until its pilot has ended.
  return [{ ...shard, isComplete: runsDone === runsTotal && !needsPilot(experiment) }];
}

function resultIn(holdings: Holding[]): unknown {
  return holdings.find(({ experiment }) => experiment.result !== null)?.experiment.result ?? null;
}

function isNews({ existing, holdings, newRuns, plan }: Join): boolean {
  if (!existing || newRuns.length > 0) return true;
  const { runsTotal, sweep, result } = existing.experiment;
  if (needsPilot(existing.experiment) && holdings.some(({ experiment }) => !needsPilot(experiment)))
    return true;
  return plan.runsTotal > runsTotal || plan.sweep.epochs > sweep.epochs || resultIn(holdings) !== result;
}

/** The plan was made without a claim, and would undo what another process has added since. */
function refuseChanged({ store, experiment: { id, sweep, runsByNumerics } }: Holding): void {
  const latest = store.experiments.get(id, { evenDeleted: true });
  if (isDeepStrictEqual([latest.sweep, latest.runsByNumerics], [sweep, runsByNumerics])) return;
  throw new InputError(`Experiment ${id} changed while the merge was being checked. Merge again.`);
}

/** Writes everything but the runs. Names, notes and tags that the target has stay as they are. */
function writeSettings(target: Store, { existing, holdings, plan, newRuns }: Join): number {
  const { experiment: first } = holdings[0];
  const id =
    existing?.experiment.id ??
    target.experiments.create({ ...first, ...plan, uid: wholeUid(first), shard: null });
  target.experiments.update(id, first);
  target.experiments.setChart(id, first.chart);
  if (existing) {
    refuseChanged(existing);
    applyPlan(target, existing.experiment, plan);
    // If the target has any of these runs already, its copy is shorter or of older numerics.
    target.aside.these(
      id,
      newRuns.map(({ spec }) => spec),
    );
  }
  for (const holding of holdings) {
    const optimum = target.optima.get(first.facts.key) ?? holding.store.optima.get(first.facts.key);
    if (optimum) target.optima.put(first.facts.key, optimum);
    for (const file of holding.store.datasets.known())
      if (file.hash === first.facts.datasetHash) target.datasets.note(file);
    // With these, the same sweep on this machine needs no tuning.
    if (holding.experiment.shard) target.pilots.copyFrom(holding.store.pilots, first.facts.key);
    for (const shard of shardsIn(holding)) target.shards.add(id, shard);
  }
  return id;
}

function* readRuns(runs: HeldRun[]): Generator<NewRun> {
  for (const run of runs) yield readRun(run);
}

async function write(target: Store, join: Join): Promise<number> {
  const claim = target.claims.take(() => writeSettings(target, join));
  const { id } = claim;
  let [isDone, cause]: [boolean, string | null] = [false, null];
  try {
    const runs = readRuns(join.newRuns);
    for (let piece = nextCommit(runs); piece.length > 0; piece = nextCommit(runs)) {
      target.runs.add(id, piece);
      await nextTurn();
    }
    const result = resultIn(join.holdings);
    target.experiments.setResult(id, result);
    const { kind, runsDone, runsTotal } = target.experiments.summary(id);
    const missing = missingShards(target.shards.list(id));
    isDone = kind === 'tune' ? result !== null : runsDone === runsTotal;
    if (!isDone && missing.length > 0) cause = describeMissing(missing);
  } finally {
    claim.release(isDone ? 'done' : 'interrupted', cause ? { words: cause } : null);
  }
  return id;
}

/** Commits in small pieces: a merge that is cut short leaves an interrupted experiment, and can be repeated. */
export async function applyJoin(target: Store, join: Join): Promise<MergedExperiment> {
  const id = join.existing && !isNews(join) ? join.existing.experiment.id : await write(target, join);
  target.experiments.restore(id);
  const summary = target.experiments.summary(id);
  const missing = summary.status === 'done' ? [] : missingShards(target.shards.list(id));
  return {
    ...summary,
    runsAdded: join.newRuns.filter(({ isFit }) => isFit).length,
    missingShards: missing,
    earlierEpochs: target.aside.earlierEpochs(target.experiments.get(id)),
  };
}
