import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { spell } from '../../src-shared/text/messages.ts';
import { testLab } from '../support/lab.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bitsOf } from '../support/stored.ts';
import { driverOf, unpack } from './driver.ts';
import { SWEEPS } from './populate.ts';
import { lostNames, surfaceOf } from './surface.ts';

const ROOT = path.resolve(import.meta.dirname, '../..');
const RELEASES = readdirSync(import.meta.dirname).filter((name) => /^\d/.test(name));

describe.each(RELEASES)('release %s', (version) => {
  const recorded = path.join(import.meta.dirname, version);
  const read = (name) => JSON.parse(readFileSync(path.join(recorded, name), 'utf8'));
  const { listed, experiments, bits, comparisons, datasets, continued } = read('contents.json');

  function unpacked() {
    const folder = scratchFolder();
    unpack(recorded, folder);
    return folder;
  }

  function expectContinued({ store }, id) {
    const weights = store.runs.specs(id).map((run) => [...store.runs.get(id, run).x]);
    expect(weights).toEqual(continued[id].map((x) => x.map((value) => expect.closeTo(value, 9))));
    expect(bitsOf(store, id)).toMatchObject(bits[id - 1]);
  }

  test('its database opens whole', async () => {
    const { call, context } = testLab({ folder: unpacked() });
    expect((await call('experiments.list', {})).map(({ id }) => id)).toEqual(listed);
    expect(await call('datasets.list', {})).toMatchObject(datasets);
    expect(await call('comparisons.list', {})).toMatchObject(comparisons);
    const { panels } = await call('comparisons.figure', { comparison: comparisons[0].comparison });
    expect(panels).toHaveLength(2);
    expect(await call('tuning.result', { id: 3 })).toMatchObject({
      ...experiments[2].result,
      sentence: expect.stringContaining(experiments[2].result.sentence),
    });
    expect(context.store.optima.get(experiments[0].facts.key).status).toBe('found');

    await call('experiments.restore', { ids: [6] });
    for (const experiment of experiments) {
      expect(await call('experiments.get', { id: experiment.id })).toMatchObject(experiment);
      expect(bitsOf(context.store, experiment.id)).toEqual(bits[experiment.id - 1]);
    }
  });

  test('its experiments resume and extend, on the data as it read them', async () => {
    const { call, context } = testLab({ folder: unpacked() });
    await call('experiments.resume', { id: 4 });
    await call('experiments.extend', { id: 5, seeds: 3 });
    await call('experiments.resume', { id: 7 });
    for (const id of [4, 5, 7]) {
      expect(await context.finished(id)).toMatchObject({ status: 'done', error: null });
      expectContinued(context, id);
    }
  });

  test('a shard of today completes its sweep', async () => {
    const folder = unpacked();
    const svag = driverOf(ROOT, folder);
    await svag.json('run', svag.write('sweep.json', SWEEPS[4]), '--shard', '1/2', '--db', 'shard.db');
    expect(await svag.json('merge', 'shard.db')).toMatchObject([{ id: 4, status: 'done' }]);
    expectContinued(testLab({ folder }).context, 4);
  });

  test('its routes, flags, exports and fields are all there', async () => {
    const today = await surfaceOf(driverOf(ROOT, unpacked()));
    expect(lostNames(read('surface.json'), today)).toEqual([]);
  });
});

test('the messages that release 0.2.0 kept as text get their codes', async () => {
  const folder = scratchFolder();
  unpack(path.join(import.meta.dirname, '0.2.0'), folder);
  const { call } = testLab({ folder });
  const codeOf = async (id) => (await call('experiments.get', { id })).errorDetail?.code;
  expect([await codeOf(4), await codeOf(9)]).toEqual([undefined, 'user-code']);
  const datasets = await call('datasets.list', {});
  for (const { summary } of datasets)
    expect(summary.noticeDetails.map((notice) => spell(notice))).toEqual(summary.notices);
  const { noticeDetails } = datasets.find(({ name }) => name === 'uneven.csv').summary;
  expect(noticeDetails.at(-1).code).toBe('uneven-scales');
});

test('a surface may widen, and may not narrow', () => {
  const narrow = { request: ['.id', 'requires id,path'], flags: ['--x', '--x=a'] };
  const wide = { request: ['.id', '.more', 'requires id'], flags: ['--x', '--y'] };
  expect(lostNames(narrow, wide)).toEqual([]);
  expect(lostNames(wide, narrow)).toEqual(['request: .more', 'request: requires id', 'flags: --y']);
  expect(lostNames(narrow, { flags: ['--x', '--x=b'] })).toHaveLength(3);
});
