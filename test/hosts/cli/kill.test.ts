import Database from 'better-sqlite3';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { SVAG, testCli } from '../../support/cli.ts';
import { available } from '../../support/data.ts';
import { ENDLESS, testLab } from '../../support/lab.ts';
import { bitsIn, inDatabase, sampleData } from '../../support/stored.ts';

const SWEEP = {
  problem: { dataset: 'data', loss: 'squared-hinge', l2: 1e-3 },
  step: ['0.5/L', '100/L'],
  seeds: 20,
  epochs: 100,
};
const RUNS = 160;

const isPosix = process.platform !== 'win32';
const oldNode = (process.env.PATH ?? '')
  .split(path.delimiter)
  .map((folder) => path.join(folder, 'node'))
  .find(
    (node) => existsSync(node) && /^v20\./.test(spawnSync(node, ['--version'], { encoding: 'utf8' }).stdout),
  );

const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 5 });

function withSweep(options) {
  const cli = testCli(options);
  cli.write('data', sampleData({ rows: 500 }));
  cli.write('sweep.json', SWEEP);
  cli.write('endless.json', ENDLESS);
  return cli;
}

function query(file, sql) {
  const database = new Database(file, { readonly: true });
  try {
    return database.prepare(sql).pluck().get();
  } finally {
    database.close();
  }
}

const untilRuns = (cli, count) =>
  eventually(() =>
    expect(query(cli.database, 'SELECT runs_done FROM experiments')).toBeGreaterThanOrEqual(count),
  );

async function unbrokenBits() {
  const cli = withSweep();
  await cli.json('run', 'sweep.json');
  return bitsIn(cli.database);
}

/** Kills a sweep `delay` ms after it has stored `runs` runs or, for null, made its database. Returns what is left. */
async function killed(cli, { runs, delay, workers }) {
  const { child, ended } = cli.start('run', 'sweep.json', '--workers', workers);
  await (runs === null
    ? eventually(() => expect(existsSync(cli.database)).toBe(true))
    : untilRuns(cli, runs));
  await sleep(delay);
  child.kill('SIGKILL');
  await ended;

  const lab = testLab({ folder: cli.folder });
  const [experiment] = await lab.call('experiments.list', {});
  await lab.close();
  return experiment;
}

it(
  'loses no finished run to kill -9 at 20 seeded points, and resumes to the same bits',
  { timeout: 600_000 },
  async () => {
    const expected = await unbrokenBits();
    expect(Object.keys(expected)).toHaveLength(RUNS);
    const points = fc
      .sample(fc.noBias(fc.tuple(fc.nat(0.7 * RUNS), fc.nat(12))), { seed: 5, numRuns: 20 })
      .map(([runs, delay], at) => ({ runs: at < 3 ? null : runs, delay, workers: 1 + (at % 2) }))
      .values();
    let killedMidway = 0;

    async function takePoints() {
      for (const point of points) {
        const cli = withSweep();
        const left = await killed(cli, point);
        expect(query(cli.database, 'PRAGMA integrity_check')).toBe('ok');
        expect(Object.keys(bitsIn(cli.database))).toHaveLength(left?.runsDone ?? 0);
        expect(left?.runsDone ?? 0).toBeGreaterThanOrEqual(point.runs ?? 0);
        if (left?.runsDone < RUNS) {
          expect(left.status).toBe('interrupted');
          killedMidway++;
        }
        const resumed = await (left ? cli.json('resume', 1) : cli.json('run', 'sweep.json'));
        expect(resumed).toMatchObject({ id: 1, status: 'done', runsDone: RUNS });
        expect(bitsIn(cli.database)).toEqual(expected);
      }
    }

    await Promise.all([takePoints(), takePoints()]);
    expect(killedMidway).toBeGreaterThanOrEqual(10);
  },
);

it.skipIf(!available(oldNode, 'Node 20 on the PATH'))(
  'stops when only the Node 20 launcher is killed',
  async () => {
    const cli = withSweep({ command: [oldNode, SVAG] });
    const { child, ended } = cli.start('run', 'endless.json');
    await untilRuns(cli, 0);
    child.kill('SIGKILL');
    await ended;
    await eventually(async () => expect(await cli.json('list')).toMatchObject([{ status: 'interrupted' }]));
  },
);

it.skipIf(!isPosix)('says how to resume after Ctrl-C, and leaves no lock behind', async () => {
  const cli = withSweep();
  const { child, ended } = cli.start('run', 'endless.json', '--json');
  await untilRuns(cli, 0);
  // A terminal and a launcher may each send it.
  child.kill('SIGINT');
  child.kill('SIGINT');
  const { status, stdout, stderr } = await ended;
  expect([status, JSON.parse(stdout).status]).toEqual([1, 'interrupted']);
  expect(stderr).toContain('svag resume 1');
  expect(readdirSync(cli.folder).filter((name) => name.startsWith('lab.db'))).toEqual(['lab.db']);
});

describe('the app and the command line on one database', () => {
  async function bothOpen() {
    const cli = withSweep();
    const lab = testLab({ folder: cli.folder });
    const running = cli.start('run', 'endless.json');
    const status = async () => (await lab.call('experiments.list', {})).at(-1)?.status;
    const refreshed = () =>
      eventually(() => expect(lab.events.splice(0)).toContainEqual({ type: 'refresh' }));
    await eventually(async () => expect(await status()).toBe('running'));
    await refreshed();
    return { cli, lab, status, refreshed, ...running };
  }

  it.skipIf(!isPosix)('tell a live process, even a suspended one, from a dead one', async () => {
    const { lab, status, refreshed, child } = await bothOpen();
    child.kill('SIGSTOP');
    await sleep(500);
    expect(await status()).toBe('running');
    await expect(lab.call('experiments.resume', { id: 1 })).rejects.toThrow(/already running/);
    lab.events.length = 0;
    child.kill('SIGKILL');
    await refreshed();
    expect(await status()).toBe('interrupted');
  });

  it("cancel each other's sweeps", async () => {
    const { lab, status, ended } = await bothOpen();
    await lab.call('experiments.cancel', { id: 1 });
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('was cancelled') });
    expect(await status()).toBe('cancelled');
  });

  it('create it and write to it at once', async () => {
    const cli = withSweep();
    const ids = (await Promise.all([1, 2, 3].map(() => cli.json('run', 'sweep.json')))).map(({ id }) => id);
    expect(ids.toSorted()).toEqual([1, 2, 3]);
    expect(
      inDatabase(cli.database, (store) => store.experiments.list().map(({ runsDone }) => runsDone)),
    ).toEqual([RUNS, RUNS, RUNS]);
    for (const id of [2, 3]) expect(bitsIn(cli.database, id)).toEqual(bitsIn(cli.database, 1));
  });
});
