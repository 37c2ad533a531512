import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { RunsAside } from './aside.ts';
import { isWritable } from './checks.ts';
import { Claims } from './claims.ts';
import { Comparisons } from './comparisons.ts';
import { Datasets } from './datasets.ts';
import { Experiments } from './experiments.ts';
import { openForReading, openForWriting } from './open.ts';
import { Optima } from './optima.ts';
import { Pilots } from './pilots.ts';
import { Runs } from './runs.ts';
import { MergedShards } from './shards.ts';
import { SharedRuns } from './shared-runs.ts';
import { Trash } from './trash.ts';

export interface Store {
  file: string;
  datasets: Datasets;
  experiments: Experiments;
  claims: Claims;
  runs: Runs;
  sharedRuns: SharedRuns;
  aside: RunsAside;
  pilots: Pilots;
  trash: Trash;
  shards: MergedShards;
  optima: Optima;
  comparisons: Comparisons;
  /** All of `work` is committed, or none. */
  transaction<Value>(work: () => Value): Value;
  /** Changes whenever another connection commits. */
  dataVersion(): number;
  close(): void;
}

/** A database that may not be written to can still be read; its writes fail with a message. */
export function openStore(database: string, { readOnly = false } = {}): Store {
  const isThere = existsSync(database);
  // Two processes must agree on where the owners' locks are, whichever link each came by.
  const file = isThere ? realpathSync(database) : path.resolve(database);
  const { sql, close } =
    readOnly || (isThere && !isWritable(file)) ? openForReading(file) : openForWriting(file);
  return {
    file,
    datasets: new Datasets(sql),
    experiments: new Experiments(sql),
    claims: new Claims(sql),
    runs: new Runs(sql),
    sharedRuns: new SharedRuns(sql),
    aside: new RunsAside(sql),
    pilots: new Pilots(sql),
    trash: new Trash(sql),
    shards: new MergedShards(sql),
    optima: new Optima(sql),
    comparisons: new Comparisons(sql),
    transaction: (work) => sql.write(work),
    dataVersion: () => sql.pragma('data_version'),
    close,
  };
}
