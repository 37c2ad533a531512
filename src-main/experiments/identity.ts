import { createHash } from 'node:crypto';
import type { Experiment, Shard } from '../../src-shared/sweeps/experiment.ts';
import { NUMERICS } from '../../src-shared/sweeps/numerics.ts';
import { candidateKey, candidatesToTune, planSeries, seedsOf } from '../../src-shared/sweeps/plan.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';

type Settings = Pick<Experiment, 'sweep' | 'facts'>;

const l2ModeOf = ({ sweep: { problem } }: Settings): string | null =>
  problem.kind === 'linear' ? problem.l2Mode : null;

function testKeyOf({ facts }: Settings): unknown[] {
  return facts.testKey ? [facts.testKey] : [];
}

/**
 * All that a sweep says of its runs, apart from their own method, θ, step and seed. No path or name is part of it.
 * Shards of every version must agree on it, so a later setting is added only where it is used.
 */
export function conditionsOf(settings: Settings): string {
  const { epochs, pointsPerEpoch, tolerance, weights, reference } = settings.sweep;
  const first = [
    settings.facts.key,
    l2ModeOf(settings),
    epochs,
    pointsPerEpoch,
    tolerance,
    weights,
    reference,
  ];
  return JSON.stringify([...first, ...testKeyOf(settings)]);
}

/** Stands for this build's work on a problem, with these `details`. */
export function digestOf(settings: Settings, details: object): string {
  const hash = createHash('sha256');
  hash.update(JSON.stringify([NUMERICS, settings.facts.key, l2ModeOf(settings), ...testKeyOf(settings)]));
  const given = Object.entries(details).filter(([, value]) => value !== undefined);
  for (const [name, value] of given.sort(([a], [b]) => (a < b ? -1 : 1)))
    hash.update(name).update(value instanceof Float64Array ? value : JSON.stringify(value));
  return hash.digest('base64url').slice(0, 22);
}

/** Shards never talk to each other, so each derives from the sweep the uid of the experiment that they make up. */
export function shardUid(settings: Settings, { index, count }: Shard): string {
  const { sweep, facts } = settings;
  const tuned = candidatesToTune(sweep, facts.n).map(candidateKey);
  const runs = JSON.stringify([[...planSeries(sweep, facts).map(seriesKey), ...tuned], seedsOf(sweep)]);
  return `${createHash('sha256').update(conditionsOf(settings)).update(runs).digest('hex')}:${index}/${count}`;
}

/** The uid of the experiment that this one is, or is a shard of. */
export function wholeUid({ uid }: Pick<Experiment, 'uid'>): string {
  return uid.split(':')[0];
}
