import { createHash } from 'node:crypto';
import type { Experiment, Shard } from '../../src-shared/sweeps/experiment.ts';
import { planSeries, seedsOf } from '../../src-shared/sweeps/plan.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';

type Settings = Pick<Experiment, 'sweep' | 'facts'>;

/** All that decides a run's bits, apart from its own method, θ, step and seed. No path or name is part of it. */
export function conditionsOf({ sweep, facts }: Settings): string {
  const { problem, epochs, pointsPerEpoch, tolerance, weights, reference } = sweep;
  const l2Mode = problem.kind === 'linear' ? problem.l2Mode : null;
  return JSON.stringify([facts.key, l2Mode, epochs, pointsPerEpoch, tolerance, weights, reference]);
}

/** Shards never talk to each other, so each derives from the sweep the uid of the experiment that they make up. */
export function shardUid(settings: Settings, { index, count }: Shard): string {
  const { sweep, facts } = settings;
  const runs = JSON.stringify([planSeries(sweep, facts).map(seriesKey), seedsOf(sweep)]);
  return `${createHash('sha256').update(conditionsOf(settings)).update(runs).digest('hex')}:${index}/${count}`;
}

/** The uid of the experiment that this one is, or is a shard of. */
export function wholeUid({ uid }: Pick<Experiment, 'uid'>): string {
  return uid.split(':')[0];
}
