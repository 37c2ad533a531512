import { createHash } from 'node:crypto';
import type { Experiment, Shard } from '../../src-shared/sweeps/experiment.ts';
import { NUMERICS } from '../../src-shared/sweeps/numerics.ts';
import { candidateKey, candidatesToTune, planSeries, seedsOf } from '../../src-shared/sweeps/plan.ts';
import { seriesKey, runKey, type RunResult, type RunSpec } from '../../src-shared/sweeps/run.ts';
import { asWritten, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import { convergenceOf } from '../../src-shared/sweeps/trace.ts';
import type { RunSettings } from '../solver/batch.ts';
import type { NewRun } from '../store/run-rows.ts';
import type { Wanted } from '../store/shared-runs.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { passesOf } from '../../src-shared/sweeps/cost.ts';
import type { Store } from '../store/store.ts';

/** Whether a run's final weights are stored. */
function keepsWeights(sweep: Sweep): (run: RunSpec) => boolean {
  const { keepWeights = 'all' } = sweep;
  const [first] = seedsOf(sweep);
  return ({ seed }) => keepWeights === 'all' || (keepWeights === 'first-seed' && seed === first);
}

/** Those of these stored runs that have their final weights. It refuses when none has. */
export function keptWeights(store: Store, { id, name, sweep }: Experiment, runs: RunSpec[]): RunSpec[] {
  const kept = new Set(
    store.runs.list(id).flatMap(({ spec, hasWeights }) => (hasWeights ? runKey(spec) : [])),
  );
  const chosen = runs.filter((run) => kept.has(runKey(run)));
  if (chosen.length > 0) return chosen;
  const what =
    sweep.keepWeights === 'first-seed'
      ? `the final weights of seed ${seedsOf(sweep)[0]} only`
      : 'no final weights';
  throw new InputError(
    `"${name}" keeps ${what}. Run it again with the seed that you need, and keep its weights.`,
  );
}

type Settings = Pick<Experiment, 'sweep' | 'facts'>;

const l2ModeOf = ({ sweep: { problem } }: Settings): string | null =>
  problem.kind === 'linear' ? problem.l2Mode : null;
const testKeyOf = ({ facts }: Settings): string[] => (facts.testKey ? [facts.testKey] : []);

/** A prox of zeros leaves the objective, and so the problem's key, as it is. Its runs have other bits and one more column. */
export function hasZeroProx({ problem }: Sweep): boolean {
  const prox = problem.kind === 'linear' && problem.prox;
  return Boolean(prox && !prox.l1 && !prox.l2 && prox.lower === undefined && prox.upper === undefined);
}

/**
 * All that a sweep says of its runs, apart from their own method, θ, step and seed. No path or name is part of it.
 * Shards of every version must agree on it, so a later setting is added only where it is used.
 */
export function conditionsOf(settings: Settings): string {
  // What a pilot works out is not known when a shard is named, and is the same in all shards.
  const { epochs, passes, pointsPerEpoch, tolerance, weights, reference } = asWritten(settings.sweep);
  const ofRuns = [passes ? [passes] : epochs, pointsPerEpoch, tolerance, weights, reference];
  return JSON.stringify([settings.facts.key, l2ModeOf(settings), ...ofRuns, ...testKeyOf(settings)]);
}

/** The key under which runs and tuned steps are reused: a digest of the numerics, the problem and these `details`. */
export function digestOf(settings: Settings, details: object): string {
  const hash = createHash('sha256');
  hash.update(JSON.stringify([NUMERICS, settings.facts.key, l2ModeOf(settings), ...testKeyOf(settings)]));
  if (hasZeroProx(settings.sweep)) hash.update('zero prox');
  const given = Object.entries(details).filter(([, value]) => value !== undefined);
  for (const [name, value] of given.sort(([a], [b]) => (a < b ? -1 : 1)))
    hash.update(name).update(value instanceof Float64Array ? value : JSON.stringify(value));
  return hash.digest('base64url').slice(0, 22);
}

/** What a stored run must be like to be the one that these settings would give. */
export function wantedBy(
  experiment: Pick<Experiment, 'sweep' | 'facts'>,
  { epochs, passes, ...others }: RunSettings,
): Wanted {
  // A sweep's budget of passes is in its `epochs` too, so a run that ended by itself can serve a larger budget.
  const rest = { ...others, passes: passes === epochs ? 'as epochs' : passes };
  return { conditions: digestOf(experiment, rest), epochs, needsWeights: keepsWeights(experiment.sweep) };
}

/** A finished run as it is stored. */
export function recorded({ x, ...run }: RunResult, wanted: Wanted, settings: RunSettings, n: number): NewRun {
  const { pointsPerEpoch } = settings;
  const passes = settings.passes === settings.epochs ? (passesOf(run, n, pointsPerEpoch).at(-1) ?? 0) : 0;
  const epochs = Math.min(
    wanted.epochs,
    Math.max(passes, (convergenceOf(run.trace).length - 1) / pointsPerEpoch),
  );
  const isFinal = run.status === 'diverged' || epochs < wanted.epochs;
  const origin = { numerics: NUMERICS, conditions: wanted.conditions, epochs: Math.ceil(epochs), isFinal };
  return { ...run, origin, x: wanted.needsWeights(run) ? x : undefined };
}

/** Shards never talk to each other, so each derives from the sweep the uid of the experiment that they make up. */
export function shardUid(settings: Settings, { index, count }: Shard): string {
  const { sweep, facts } = settings;
  const tuned = candidatesToTune(sweep, facts).map(candidateKey);
  const runs = JSON.stringify([[...planSeries(sweep, facts).map(seriesKey), ...tuned], seedsOf(sweep)]);
  const digest = createHash('sha256').update(conditionsOf(settings)).update(runs).digest('hex');
  // A prefix is something that the store's migration can add to the shards of earlier versions, which must still join.
  return `${hasZeroProx(sweep) ? 'zero-prox-' : ''}${digest}:${index}/${count}`;
}

/** The uid of the experiment that this one is, or is a shard of. */
export function wholeUid({ uid }: Pick<Experiment, 'uid'>): string {
  return uid.split(':')[0];
}
