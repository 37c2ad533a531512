// How time follows workers and the shape of the data, and how memory follows workers.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../../src-main/paths.ts';
import { execute, median, printTable, printTarget, timed, workFolder } from './measure.ts';
import { openSweep, problemIn, timeCommand, timeKernel } from './problems.ts';

const ROUNDS = [0, 1, 2];
const folder = workFolder();

/** What the machine itself allows: the sweep's halves at once, in processes that share nothing. */
async function timeHalves(sweep) {
  const file = path.join(folder, 'halves.json');
  writeFileSync(file, JSON.stringify(sweep));
  const half = async (shard) => {
    const args = [
      path.join(ROOT, 'out', 'svag.js'),
      'run',
      file,
      '--workers',
      '1',
      '--shard',
      shard,
      '--json',
    ];
    const env = { ...process.env, SVAG_HOME: workFolder() };
    const { stdout } = await promisify(execFile)(process.execPath, args, { env });
    assert.equal(JSON.parse(stdout).status, 'done');
  };
  return (await timed(() => Promise.all(['0/2', '1/2'].map(half)))).seconds;
}

async function workers() {
  const problem = problemIn(folder, 'a9a');
  const sweeps = {
    'four θ, 100 seeds, 50 epochs': { seeds: 100, epochs: 50 },
    '16 θ, one seed, 1,000 epochs': {
      theta: Array.from({ length: 16 }, (_, k) => `${(k + 1) / 16}n`),
      seeds: 1,
      epochs: 1000,
    },
    'one θ, 100 seeds, 50 epochs': { theta: 'n', seeds: 100, epochs: 50 },
  };
  const table = [];
  for (const [name, sweep] of Object.entries(sweeps)) {
    const rounds = [];
    for (const round of ROUNDS) {
      const one = await timeCommand(folder, { problem, ...sweep }, 1);
      const two = await timeCommand(folder, { problem, ...sweep }, 2);
      assert.deepEqual(two.rows, one.rows);
      rounds[round] = [one.seconds, two.seconds, await timeHalves({ problem, ...sweep })];
    }
    const [one, two, halves] = [0, 1, 2].map((at) => median(rounds.map((round) => round[at])));
    table.push({
      'a9a, whole process': name,
      'one worker (s)': one,
      'two (s)': two,
      'speed-up': one / two,
      'of two processes': one / halves,
    });
  }
  printTable(table);
  const speedUp = table[0]['speed-up'];
  printTarget('two workers at least 1.85 times as fast as one', speedUp.toFixed(2), speedUp >= 1.85);
}

async function shapes() {
  const base = { rows: 20_000, features: 2000, nonzerosPerRow: 50, levels: 255 };
  const changes = [
    {},
    { rows: 200_000 },
    { features: 20_000 },
    { features: 200_000 },
    { nonzerosPerRow: 500 },
  ];
  const table = [];
  for (const shape of changes.map((change) => ({ ...base, ...change }))) {
    const opened = await openSweep({ problem: { ...problemIn(folder, 'shape', shape), l2: 1e-4 } });
    const iterations = 1e8 / shape.nonzerosPerRow;
    const rounds = ROUNDS.map(() => timeKernel(opened, iterations));
    assert.ok(rounds[0].after.points[3].objective < Math.LN2);
    const ns = (1e9 * median(rounds.map(({ seconds }) => seconds))) / (4 * iterations);
    table.push({
      'generated rows': shape.rows.toLocaleString('en-US'),
      features: shape.features.toLocaleString('en-US'),
      'non-zeros a row': shape.nonzerosPerRow,
      'data (MB)': opened.open.staged.end / 1e6,
      'u and g (MB)': (64 * shape.features) / 1e6,
      'ns for a run and iteration': ns,
      'for a non-zero': ns / shape.nonzerosPerRow,
    });
  }
  console.log();
  printTable(table);
}

function memory() {
  const [file, home] = ['sweep.json', 'home'].map((name) => path.join(folder, name));
  writeFileSync(file, JSON.stringify({ problem: problemIn(folder, 'gisette_scale'), seeds: 8, epochs: 5 }));
  const table = [1, 2, 4].map((count) => {
    rmSync(home, { recursive: true, force: true });
    const command = [path.join(ROOT, 'out', 'svag.js'), 'run', file, '--workers', `${count}`, '--json'];
    const watch = ['--import', path.join(import.meta.dirname, 'watch-memory.ts')];
    const output = execute(process.execPath, [...watch, ...command], {
      env: { ...process.env, SVAG_HOME: home },
    });
    const end = output.trimEnd().lastIndexOf('\n');
    assert.equal(JSON.parse(output.slice(0, end)).runsDone, 32);
    const { peak, late } = JSON.parse(output.slice(end));
    return { workers: count, 'peak, while reading (MB)': peak / 1e6, 'while running (MB)': late / 1e6 };
  });
  console.log('Resident memory of `svag run` on generated data of the shape of gisette_scale.\n');
  printTable(table);
  const peak = Math.max(...table.map((row) => Object.values(row)[1]));
  printTarget('a gisette-shaped sweep under 1 GB', `${peak.toFixed(0)} MB`, peak < 1000);
}

await workers();
await shapes();
memory();
