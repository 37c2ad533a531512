import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { shellCommand } from '../../../src-main/cluster/job-scripts.ts';
import { createProgram } from '../../../src-main/hosts/cli/program.ts';
import { SVAG, testCli } from '../../support/cli.ts';
import { ENDLESS } from '../../support/lab.ts';
import { onPath } from '../../support/programs.ts';
import { bitsIn, sampleData } from '../../support/stored.ts';

function withSweep(options) {
  const cli = testCli(options);
  cli.write('data', sampleData());
  cli.write('sweep.yaml', 'problem: { dataset: data, l2: 0.01 }\nseeds: 3\nepochs: 5\n');
  return cli;
}

it('inspects a file with the given read options, and makes no database', async () => {
  const cli = testCli();
  cli.write('table', 'id\ty\ta\tb\n1\tyes\t0,5\t0\n2\tno\t3\t4\n');
  const flags = [
    '--label-column',
    'y',
    '--ignore-columns',
    'id',
    '--separator',
    'tab',
    '--decimal',
    ',',
    '--header',
  ];
  expect(await cli.json('inspect', 'table', ...flags)).toMatchObject({
    rows: 2,
    features: 2,
    nonzeros: 3,
    labels: { yes: 1, no: 1 },
    maxSquaredRowNorm: 25,
  });
  cli.write('sparse', '1 1:1\n-1 2:1\n');
  expect((await cli.svag('inspect', 'sparse', '--index-base', 0, '--features', 7)).stdout).toMatch(
    /from 0[^]*Features \(N\) +7/,
  );
  expect(await cli.json('list')).toEqual([]);
  expect(readdirSync(cli.folder)).toEqual(['sparse', 'table']);
});

it('runs, extends, lists and packs, with nothing on stderr', async () => {
  const cli = withSweep();
  expect(await cli.svag('run', 'sweep.yaml')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^Experiment 1, sweep: done, 12 of 12 runs.\n\nWork to reach ‖∇F\(x\)‖ ≤ .*\n.*\n\nseries +verdict/,
    ),
    stderr: '',
  });
  mkdirSync(cli.file('.away'));
  renameSync(cli.file('data'), cli.file('.away/data'));
  expect(
    await cli.json('extend', 1, '--seeds', '7,', '--theta', '0.5n,-3', '--dataset', '.away/data'),
  ).toMatchObject({ runsDone: 24 });
  expect((await cli.svag('list')).stdout).toMatch(/^1 +done +24\/24 .* data +sweep$/m);
  await cli.json('pack', 1, '--out', 'parcel.db');
  expect(bitsIn(cli.file('parcel.db'))).toEqual(bitsIn(cli.database));
});

it('runs shards, once each however often asked, and names those that a merge lacks', async () => {
  const cli = withSweep();
  const runShard = (index) => cli.json('run', 'sweep.yaml', '--shard', `${index}/4`, '--db', `${index}.db`);
  const shards = await Promise.all([0, 1, 2, 3].map(runShard));
  expect(shards.map(({ status, runsTotal }) => `${status} ${runsTotal}`)).toEqual([
    'done 4',
    'done 4',
    'done 4',
    'done 0',
  ]);
  expect(await runShard(0)).toEqual(shards[0]);
  expect(await cli.svag('merge', '0.db', '2.db', '3.db', '--db', 'all of it.db')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Shard 1\/4 is missing.* svag resume 1 --db 'all of it.db'\n$/),
  });
  expect(await cli.json('merge', '1.db', '--db', 'all of it.db')).toMatchObject([
    { status: 'done', runsDone: 12 },
  ]);
});

it.each([
  [['run'], /missing required argument/],
  [['run', 'none.json'], /none\.json/],
  [['run', 'sweep.yaml', '--shard', '2/2'], /from 0 to N − 1/],
  [['run', 'sweep.yaml', '--workers', '0x2'], /whole number/],
  [['run', 'sweep.yaml', '--db', 'data'], /not an SVAG Lab database/],
  [['resume', '9'], /no experiments yet/],
  [['extend', '1', '--theta', 'much'], /"much" is not a θ/],
  [['merge', 'none.db'], /does not exist/],
  [['submit', 'sweep.yaml', '--shards', '2', '--partition', 'a\nrm x'], /without blanks/],
])('ends %j with status 2 and a message', async (args, message) => {
  expect(await withSweep().svag(...args, '--json')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

it('describes every command, argument and option in its help', async () => {
  for (const command of (await createProgram()).commands) {
    const parts = [...command.registeredArguments, ...command.options.filter(({ hidden }) => !hidden)];
    expect(
      [command.description(), ...parts.map(({ description }) => description)],
      command.name(),
    ).not.toContain('');
  }
});

it.skipIf(process.platform !== 'linux' || !onPath('script'))(
  'draws a progress bar on a terminal',
  async () => {
    const command = ['script', '--quiet', '--return', '/dev/null', '--command'];
    const cli = testCli({ command, env: { TERM: 'xterm' } });
    cli.write('endless.json', ENDLESS);
    const { child, ended } = cli.start(
      `exec ${shellCommand([process.execPath, SVAG, 'run', 'endless.json'])}`,
    );
    child.stdout.on('data', (text) => text.includes(' left') && child.stdin.write('\x03'));
    child.stdin.on('error', () => {});
    expect(await ended).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/░+ +\d+% +0 of 100 runs, .* left[^]*svag resume 1/),
    });
  },
);

describe.skipIf(process.platform === 'win32')('submit', () => {
  it('prints scripts that work as they are, and writes nothing, with --dry-run', async () => {
    const cli = withSweep();
    const [folder, database] = [`it's $HOME "x"`, '`id` %j.db'];
    const flags = [
      '--shards',
      2,
      '--time',
      '1:00:00',
      '--cpus',
      4,
      '--partition',
      'short',
      '--folder',
      folder,
      '--db',
      database,
    ];
    const { scripts } = await cli.json('submit', 'sweep.yaml', ...flags, '--dry-run');
    expect(readdirSync(cli.folder)).toEqual(['data', 'sweep.yaml']);
    for (const option of ['array=0-1', 'time=1:00:00', 'cpus-per-task=4', 'partition=short']) {
      expect(scripts[0].text).toContain(`\n#SBATCH --${option}\n`);
    }

    mkdirSync(cli.file(folder));
    cli.write(`${folder}/sweep.json`, {
      problem: { dataset: cli.file('data'), l2: 0.01 },
      seeds: 3,
      epochs: 5,
    });
    for (const [script, task] of [
      [0, '0'],
      [0, '1'],
      [1, ''],
    ]) {
      const env = { SLURM_ARRAY_TASK_ID: task, SVAG_HOME: cli.folder };
      expect(spawnSync('/bin/sh', ['-c', scripts[script].text], { env }).status).toBe(0);
    }
    await cli.json('run', 'sweep.yaml');
    expect(bitsIn(cli.file(database))).toEqual(bitsIn(cli.database));
  });

  it('says so where there is no Slurm', async () => {
    const cli = withSweep({ env: { PATH: '/nowhere' } });
    expect(await cli.svag('submit', 'sweep.yaml', '--shards', 2, '--folder', 'job')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/sbatch is not on the PATH/),
    });
    expect(existsSync(cli.file('job'))).toBe(false);
  });
});
