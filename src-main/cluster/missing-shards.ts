import type { Shard } from '../../src-shared/sweeps/experiment.ts';
import type { MergedShard } from '../store/shards.ts';

const MOST_NAMED = 20;

/** The shards that are absent or unfinished. Of several ways to split the sweep, the one that lacks the fewest. */
export function missingShards(merged: MergedShard[]): Shard[] {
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
