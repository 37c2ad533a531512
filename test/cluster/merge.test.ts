import Database from 'better-sqlite3';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { studySchema } from '../../src-shared/sweeps/study.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { mergeInto, pack } from '../../src-main/cluster/merge.ts';
import { RESOURCES_FOLDER } from '../../src-main/paths.ts';
import { unpack } from '../releases/driver.ts';
import { smallSweep, testLab } from '../support/lab.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bitsIn, bitsOf } from '../support/stored.ts';

const SETTINGS = { seeds: 4, methods: ['svag', 'l-svrg'], step: ['0.5/L', '1e4/L'] };

/** Runs a shard as another machine would: with a database and a copy of the data of its own. */
async function shard(index, count, { lab = testLab({ workers: 1 }), settings = SETTINGS } = {}) {
  const sweep = sweepSchema.parse(smallSweep(lab.folder, settings));
  await lab.context.finished((await lab.context.start(sweep, { shard: { index, count } })).id);
  await lab.close();
  return lab.database;
}

const contentOf = (file) => [readdirSync(path.dirname(file)), readFileSync(file).toString('base64')];

async function expectLocalBits(lab, id) {
  const local = await lab.run(smallSweep(lab.folder, SETTINGS), { fresh: true });
  expect(bitsOf(lab.context.store, id)).toEqual(bitsOf(lab.context.store, local.id));
  expect(lab.context.experiment(id).series).toEqual(lab.context.experiment(local.id).series);
}

describe('shards', () => {
  it('join to the bits of a local run, stay untouched, and add nothing the second time', async () => {
    const files = await Promise.all([2, 0, 1].map((index) => shard(index, 3)));
    const before = files.map(contentOf);
    const lab = testLab();
    const { store } = lab.context;
    expect(await mergeInto(store, files)).toMatchObject([
      { id: 1, status: 'done', runsAdded: 40, shard: null, missingShards: [] },
    ]);
    const log = readFileSync(`${lab.database}-wal`);
    expect(await mergeInto(store, files)).toMatchObject([{ id: 1, status: 'done', runsAdded: 0 }]);
    expect(readFileSync(`${lab.database}-wal`).equals(log)).toBe(true);
    expect(files.map(contentOf)).toEqual(before);
    await expectLocalBits(lab, 1);
  });

  it('that are missing are named, and can be merged later or resumed', async () => {
    const [first, third] = await Promise.all([shard(0, 3), shard(2, 3)]);
    const lab = testLab();
    expect(await lab.call('experiments.import', { path: first })).toMatchObject([
      { status: 'interrupted', runsTotal: 40, error: 'Shards 1/3, 2/3 are missing or unfinished.' },
    ]);
    expect(await lab.call('experiments.import', { path: third })).toMatchObject([
      { missingShards: [{ index: 1, count: 3 }] },
    ]);
    await lab.call('experiments.resume', { id: 1 });
    expect(await lab.context.finished(1)).toMatchObject({ status: 'done', error: null });
    await expectLocalBits(lab, 1);
  });

  it('join with one that was run into the target, however the sweep was split', async () => {
    const folder = scratchFolder();
    await shard(0, 2, { lab: testLab({ folder }) });
    const others = await Promise.all([0, 1, 3].map((index) => shard(index, 4)));
    const lab = testLab({ folder });
    const [{ id }] = await mergeInto(lab.context.store, [lab.database, ...others]);
    expect(await lab.call('experiments.list', {})).toMatchObject([{ id, status: 'done', runsDone: 40 }]);
  });

  it('of different sweeps stay apart', async () => {
    const files = await Promise.all([shard(0, 2), shard(1, 2, { settings: { ...SETTINGS, epochs: 6 } })]);
    expect(await mergeInto(testLab().context.store, files)).toMatchObject([
      { status: 'interrupted' },
      { status: 'interrupted' },
    ]);
  });

  it("that give a θ as a method's own or as the sweep's join to the same series", async () => {
    const files = await Promise.all(
      [{ theta: 'n' }, { methods: 'saga' }].map((settings, index) => shard(index, 2, { settings })),
    );
    expect(await testLab().merge(files)).toMatchObject([{ status: 'done', runsTotal: 3 }]);
  });

  it("of a method file join with a release's, which did not count its passes", async () => {
    const file = path.join(RESOURCES_FOLDER, 'examples', 'saga.js');
    const [old, recent] = await Promise.all(
      [0, 0].map(() => shard(0, 1, { settings: { methods: [{ file }] } })),
    );
    const database = new Database(old);
    expect(database.prepare("DELETE FROM traces WHERE metric = 'passes'").run().changes).toBeGreaterThan(0);
    database.close();
    expect(await testLab().merge([old, recent])).toMatchObject([{ status: 'done' }]);
  });

  it("keep a prox of zeros apart from no prox, and join with a release's", async () => {
    const folder = scratchFolder();
    // Version 0.2.0 wrote this database, which has shard 0/2 of the problem with the prox.
    unpack(path.join(import.meta.dirname, 'zero-prox'), folder);
    const lab = testLab({ workers: 1 });
    const problem = { kind: 'linear', dataset: path.join(folder, 'four-rows') };
    const problems = [problem, { ...problem, prox: { l1: 0 } }];
    const study = studySchema.parse({ problems, theta: 'n', seeds: 2, epochs: 2 });
    for (const { id } of await lab.startStudy(study, { shard: { index: 1, count: 2 } }))
      await lab.finished(id);
    const merged = await lab.merge([lab.database, path.join(folder, 'lab.db')]);

    expect(
      merged.map(({ id }) => lab.context.traces(id)[0].runs.map(({ trace }) => 'nonzeroWeights' in trace)),
    ).toEqual([[true, true], [false]]);
  });

  it('that differ in one bit are refused, and nothing is merged', async () => {
    const [sound, altered, other] = await Promise.all([shard(0, 2), shard(0, 2), shard(1, 2)]);
    const database = new Database(altered);
    const x = database.prepare('SELECT x FROM iterates WHERE run_id = 1').pluck().get();
    x[0] ^= 1;
    database.prepare('UPDATE iterates SET x = ? WHERE run_id = 1').run(x);
    database.close();

    const { store } = testLab().context;
    await expect(mergeInto(store, [other, sound, altered])).rejects.toThrow(
      /conflicting results for .*seed 0/,
    );
    expect(store.experiments.list()).toEqual([]);
    await mergeInto(store, [sound]);
    await expect(mergeInto(store, [other, altered])).rejects.toThrow(/conflicting results/);
    expect(store.experiments.list()).toMatchObject([{ runsDone: 20 }]);
  });
});

describe('shards of a comparison', () => {
  const COMPARED = {
    methods: [
      'saga',
      { name: 'svrg', tune: { stage: ['n/2', '2n'] } },
      { name: 'svag', grid: { batch: [1, 4] } },
    ],
    ...{ theta: ['sag'], step: 'tuned', seeds: 2, epochs: undefined, tolerance: 'auto', passes: 'auto' },
  };
  const share = (index, options) => shard(index, 2, { settings: COMPARED, ...options });

  /** A shard that was stopped before its pilot had found anything. */
  async function unsettled(index, lab = testLab({ workers: 1 })) {
    await lab.context.start(sweepSchema.parse(smallSweep(lab.folder, COMPARED)), {
      shard: { index, count: 2 },
    });
    await lab.close();
    return lab;
  }

  it('join whether they stopped before or after their pilot, and a merged one can be extended', async () => {
    const [early, first] = await Promise.all([unsettled(1), share(0)]);
    const [lab, other] = [testLab({ workers: 1 }), testLab({ workers: 1 })];
    const { store } = lab.context;
    await lab.merge([early.database]);
    await expect(lab.call('experiments.extend', { id: 1, seeds: 3 })).rejects.toThrow(/Resume it/);
    expect(await lab.merge([early.database, first])).toMatchObject([{ missingShards: [{ index: 1 }] }]);
    await other.merge([first, early.database]);
    const second = await share(1, { lab: testLab({ folder: early.folder }) });
    expect(await lab.merge([second])).toMatchObject([{ id: 1, status: 'done', runsDone: 8 }]);
    await other.finished((await other.resume(1)).id);

    const local = await lab.run(smallSweep(lab.folder, COMPARED), { fresh: true });
    const { sweep, series } = lab.experiment(local.id);
    for (const one of [lab, other]) {
      expect(bitsOf(one.context.store, 1)).toEqual(bitsOf(store, local.id));
      expect(one.experiment(1)).toMatchObject({ series, sweep: { ...sweep, problem: {} } });
    }

    await other.finished((await other.resume(1, { epochs: sweep.passes + 5 })).id);
    expect(await lab.merge([other.database, first])).toMatchObject([{ id: 1, status: 'done' }]);
    expect(lab.experiment(1).sweep).toMatchObject({ passes: sweep.passes + 5, tolerance: sweep.tolerance });
    expect(bitsOf(store, 1)).toEqual(bitsOf(other.context.store, 1));
  });

  it('are refused if their pilots have settled on different things', async () => {
    const [first, second] = await Promise.all([share(0), share(1)]);
    const { store } = testLab().context;
    const original = readFileSync(second);
    for (const [what, change] of Object.entries({
      tolerances: "sweep = json_set(sweep, '$.tolerance', 0.5)",
      'automatic budgets': "sweep = json_set(sweep, '$.passes', 999, '$.epochs', 999)",
      'tuned settings': `tuned_steps = replace(replace(tuned_steps, '"stage":100', '"stage":7'), '"stage":400', '"stage":7')`,
    })) {
      writeFileSync(second, original);
      new Database(second).exec(`UPDATE sweeps SET ${change}`).close();
      await expect(mergeInto(store, [first, second])).rejects.toThrow(`conflicting ${what}`);
    }
    expect(store.experiments.list()).toEqual([]);
  });
});

describe('a packed experiment', () => {
  it('reaches a colleague whole, and comes back extended', async () => {
    const [ours, theirs] = [testLab(), testLab()];
    const file = path.join(scratchFolder(), 'parcel.db');
    await ours.run(smallSweep(ours.folder, { seeds: 1 }));
    const { id } = await ours.run(smallSweep(ours.folder, { reference: true }));
    await ours.call('experiments.update', { id, name: 'For you', notes: 'Look at θ = n.', tags: ['draft'] });
    await ours.call('experiments.pack', { ids: [id], path: file });
    expect(readdirSync(path.dirname(file))).toEqual(['parcel.db']);

    await theirs.call('experiments.import', { path: file });
    const original = ours.context.experiment(id);
    expect(theirs.context.experiment(1)).toEqual({ ...original, id: 1, runsReused: 0 });
    expect(theirs.context.store.optima.get(original.facts.key).status).toBe('found');

    await theirs.call('experiments.extend', { id: 1, seeds: 5 });
    await theirs.context.finished(1);
    await theirs.call('experiments.update', { id: 1, name: 'Theirs' });
    await theirs.call('experiments.pack', { ids: [1], path: file });
    await ours.call('experiments.delete', { ids: [id] });
    expect(await ours.call('experiments.import', { path: file })).toMatchObject([
      { id, name: 'For you', status: 'done', runsAdded: 8 },
    ]);
    expect(bitsOf(ours.context.store, id)).toEqual(bitsOf(theirs.context.store, 1));
  });

  it('has the runs of the moment when it was asked for, though they go meanwhile', async () => {
    const lab = testLab({ workers: 1 });
    const { id } = await lab.run(smallSweep(lab.folder));
    const { store } = lab.context;
    const [before, file] = [bitsOf(store, id), path.join(lab.folder, 'parcel.svag')];
    const packing = pack(store, [id], file);
    store.aside.changeEpochs(id, 5, 6);
    store.aside.discard(id);
    await packing;
    expect(bitsIn(file)).toEqual(before);
  });

  it("replaces neither the lab's own database nor a file of another kind", async () => {
    const lab = testLab();
    const { id } = await lab.run(smallSweep(lab.folder));
    const notes = path.join(lab.folder, 'notes.txt');
    writeFileSync(notes, 'Mine.');
    await expect(lab.call('experiments.pack', { ids: [id], path: lab.database })).rejects.toThrow(/in use/);
    await expect(lab.call('experiments.pack', { ids: [id], path: notes })).rejects.toThrow(
      /not an SVAG Lab database/,
    );
    expect(readFileSync(notes, 'utf8')).toBe('Mine.');
  });
});
