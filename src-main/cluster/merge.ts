import { existsSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../src-shared/text/errors.ts';
import { wholeUid } from '../experiments/identity.ts';
import { listStudies, storeStudy } from '../experiments/studies.ts';
import { explain, StorageError } from '../store/faults.ts';
import { openStore, type Store } from '../store/store.ts';
import type { Holding } from './holdings.ts';
import { applyJoin, prepareJoin, type Join, type MergedExperiment } from './join.ts';

const holdingOf = (store: Store, id: number): Holding => ({ store, experiment: store.experiments.get(id) });

/** Oldest first, so that the experiments keep their order. */
function holdingsOf(store: Store): Holding[] {
  return store.experiments
    .list()
    .reverse()
    .map(({ id }) => holdingOf(store, id));
}

/** Experiments that were one study stay one, unless the target has them in a study already. */
function copyStudies(target: Store, holdings: Holding[]): void {
  for (const source of new Set(holdings.map(({ store }) => store))) {
    const own = holdings.filter(({ store }) => store === source).map(({ experiment }) => experiment);
    for (const { name, problems } of listStudies(source)) {
      const members = own.filter(({ id }) => problems.some(({ experiment }) => experiment === id));
      const ids = members.flatMap((member) => target.experiments.idOf(wholeUid(member)) ?? []);
      const isNew = !target.experiments.studyMembers().some(({ id }) => ids.includes(id));
      if (ids.length > 1 && isNew) storeStudy(target, name, ids);
    }
  }
}

/** Every check comes before the first write, so a conflict anywhere leaves the target as it was. */
async function joinAll(target: Store, holdings: Holding[]): Promise<MergedExperiment[]> {
  const groups = new Map<string, Holding[]>();
  for (const holding of holdings) {
    const uid = wholeUid(holding.experiment);
    groups.set(uid, [...(groups.get(uid) ?? []), holding]);
  }
  const joins: Join[] = [];
  for (const parts of groups.values()) joins.push(await prepareJoin(target, parts));
  const merged: MergedExperiment[] = [];
  for (const join of joins) merged.push(await applyJoin(target, join));
  copyStudies(target, holdings);
  return merged;
}

/** Shards that were run into the target itself go into their experiment too. */
function ownShards(target: Store, incoming: Holding[], isNamed: boolean): Holding[] {
  const uids = new Set(incoming.map(({ experiment }) => wholeUid(experiment)));
  const shards = target.experiments.list().flatMap(({ id, shard }) => (shard ? [holdingOf(target, id)] : []));
  const wanted = shards.filter(({ experiment }) => isNamed || uids.has(wholeUid(experiment)));
  for (const { experiment } of wanted) target.claims.refuseTaken(experiment.id);
  return wanted;
}

/** Adds the experiments in these files to the target, joining shards. The files are only read. */
export async function mergeInto(target: Store, files: string[]): Promise<MergedExperiment[]> {
  const others = files.filter(
    (file) => !existsSync(file) || realpathSync(file) !== realpathSync(target.file),
  );
  const sources: Store[] = [];
  try {
    for (const file of others) sources.push(openStore(file, { readOnly: true }));
    const incoming = sources.flatMap(holdingsOf);
    const own = ownShards(target, incoming, others.length < files.length);
    const merged = await joinAll(target, [...own, ...incoming]);
    for (const { experiment } of own) target.experiments.delete(experiment.id);
    return merged;
  } finally {
    for (const source of sources) source.close();
  }
}

/** Only an idle database of ours may be replaced. */
function refuseReplacing(file: string): void {
  if (!existsSync(file) || statSync(file).size === 0) return;
  if (existsSync(`${file}-wal`)) throw new InputError(`${file} is a database in use. Choose another name.`);
  openStore(file, { readOnly: true }).close();
}

/** The file appears only once it is whole. */
async function writePack(holdings: Holding[], file: string): Promise<void> {
  refuseReplacing(file);
  const partial = `${file}.${process.pid}.partial`;
  try {
    const target = openStore(partial);
    await joinAll(target, holdings).finally(() => target.close());
    renameSync(partial, file);
  } catch (error) {
    // The user knows the file by the name that they gave it.
    throw explain(error instanceof StorageError ? error.cause : error, file);
  } finally {
    for (const left of [partial, `${partial}-wal`, `${partial}-shm`].filter(existsSync)) rmSync(left);
  }
}

/** Writes these experiments to a database of their own, as they are at this moment even if they are running. */
export async function pack(source: Store, ids: number[], destination: string): Promise<void> {
  const snapshot = openStore(source.file, { readOnly: true });
  try {
    const holdings = [...new Set(ids)].sort((a, b) => a - b).map((id) => holdingOf(snapshot, id));
    await writePack(holdings, path.resolve(destination));
  } finally {
    snapshot.close();
  }
}
