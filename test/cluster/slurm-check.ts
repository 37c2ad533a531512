// Run by scripts/check-slurm.sh, which provides the Slurm.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BUILD_FOLDER, RESOURCES_FOLDER } from '../../src-main/paths.ts';
import { execute, workFolder } from '../bench/measure.ts';
import { answerIn, bitsIn, inDatabase, sampleData } from '../support/stored.ts';

// Every path holds what a shell or Slurm would otherwise act on.
const folder = path.join(workFolder(), `it's "100%j" $(touch oops) θ`);
mkdirSync(folder);
process.chdir(folder);
process.env.SVAG_HOME = path.join(folder, 'home');

const [program, ...prefix] = process.env.SVAG
  ? [process.env.SVAG]
  : [process.execPath, path.join(BUILD_FOLDER, 'svag.js')];
const svag = (...args) => JSON.parse(execute(program, [...prefix, ...args, '--json']));
const jobField = (job, field) =>
  new RegExp(`\\b${field}=(\\S*)`).exec(execute('scontrol', ['show', 'job', String(job)]))[1];

async function until(what, isSo) {
  const deadline = Date.now() + 240_000;
  while (!isSo()) {
    assert.ok(Date.now() < deadline, `Gave up waiting until ${what}:\n${execute('squeue', [])}`);
    await sleep(100);
  }
}

async function merged({ mergeJob, folder }) {
  await until('the jobs have ended', () => execute('squeue', ['--noheader']) === '');
  const log = readFileSync(path.join(folder, 'merge.log'), 'utf8');
  assert.equal(jobField(mergeJob, 'JobState'), 'COMPLETED', log);
  return log;
}

writeFileSync('my data', sampleData({ rows: 5000 }));
const sweep = {
  problem: { dataset: 'my data', loss: 'squared-hinge', l2: 1e-3 },
  step: ['0.5/L', '100/L'],
  seeds: 30,
  epochs: 250,
};
writeFileSync('my sweep.json', JSON.stringify(sweep));
const local = svag('run', 'my sweep.json', '--db', 'local.db');
const expected = bitsIn('local.db');
assert.equal(Object.keys(expected).length, 240);
assert.ok(local.runsDiverged > 0 && local.runsDiverged < 240);

{
  const job = svag(
    'submit',
    'my sweep.json',
    '--shards',
    '3',
    '--partition',
    'other',
    '--time',
    '5',
    '--cpus',
    '1',
  );
  const first = `${job.arrayJob}_0`;
  assert.deepEqual(
    ['Partition', 'TimeLimit', 'CPUs/Task'].map((field) => jobField(first, field)),
    ['other', '00:05:00', '1'],
  );
  // Editing the file now must not reach the tasks that have yet to start.
  writeFileSync('my sweep.json', JSON.stringify({ ...sweep, epochs: 1 }));

  const shard = path.join(job.folder, 'shard-0.db');
  const runsDone = () =>
    (existsSync(`${shard}-wal`) && inDatabase(shard, (store) => store.experiments.list()[0]?.runsDone)) || 0;
  await until('the first task has stored a run', () => {
    assert.notEqual(jobField(first, 'JobState'), 'FAILED');
    return runsDone() > 0;
  });
  execute('scontrol', ['requeue', first]);
  await merged(job);
  const log = readFileSync(path.join(job.folder, 'shard-0.log'), 'utf8');
  assert.match(log, /was interrupted after [1-9]\d* of 80 runs[^]*done, 80 of 80 runs/);
  assert.equal(
    inDatabase(shard, (store) => store.experiments.list().length),
    1,
  );
  assert.deepEqual(
    svag('list').map(({ status }) => status),
    ['done'],
  );
  assert.deepEqual(bitsIn(job.database), expected);
  console.log('Three shards, one of them requeued midway, merged to the bits of a local run.');
}

{
  writeFileSync('my sweep.json', JSON.stringify(sweep));
  const job = svag(
    'submit',
    'my sweep.json',
    '--shards',
    '2',
    '--cpus',
    '2',
    '--folder',
    'second',
    '--db',
    'my lab.db',
  );
  execute('scancel', [`${job.arrayJob}_1`]);
  assert.match(await merged(job), /Shard 1\/2 is missing/);
  assert.equal(svag('list', '--db', 'my lab.db')[0].status, 'interrupted');
  assert.equal(svag('resume', '1', '--db', 'my lab.db').status, 'done');
  assert.deepEqual(bitsIn('my lab.db'), expected);
  console.log('A cancelled task was named, and a resume filled it in to the same bits.');
}

assert.throws(
  () => svag('submit', 'my sweep.json', '--shards', '2', '--partition', 'none', '--folder', 'third'),
  /invalid partition/i,
);
assert.ok(!existsSync('third'));
console.log("Slurm's refusal reached the user, and left no folder.");

assert.throws(
  () => svag('submit', 'my sweep.json', '--step', 'tuned', '--shards', '102'),
  /MaxArraySize tasks, 101 on this cluster/,
);
await until('the tuning job has gone', () => execute('squeue', ['--noheader']) === '');
console.log('An array that is too long was explained, and its tuning job was withdrawn.');

{
  writeFileSync('tiny', sampleData({ rows: 100 }));
  const comparison = ['tiny', '--l2', '0.1,1/n', '--methods', 'saga,svrg', '--seeds', '3'];
  // The second tuning task is cancelled, so the shards must take one problem's findings and tune the other.
  const job = svag(
    'submit',
    ...comparison,
    '--compare',
    '--shards',
    '2',
    '--cpus',
    '2',
    '--db',
    'compared.db',
  );
  execute('scancel', [`${job.tuneJob}_1`]);
  const log = await merged(job);
  for (const task of [0, 1])
    assert.match(
      readFileSync(path.join(job.folder, `shard-${task}.log`), 'utf8'),
      /Took 3 .* from tune-0\.db/,
    );
  const text = execute(program, [...prefix, 'compare', ...comparison, '--db', 'local comparison.db']);
  assert.equal(answerIn(log), answerIn(text));
  for (const id of [1, 2]) assert.deepEqual(bitsIn('compared.db', id), bitsIn('local comparison.db', id));
  console.log('A comparison that lost a tuning task ended with the bits and the answer of a local one.');
}

{
  const method = readFileSync(path.join(RESOURCES_FOLDER, 'examples', 'saga.js'));
  writeFileSync('my method.js', method);
  writeFileSync('small', sampleData({ rows: 100 }));
  writeFileSync('my test', sampleData({ rows: 40 }));
  // The last two γ are the same.
  const study = ['small', '--test', 'my test', '--l2', '0.1,0.01,1/n', '--methods', 'svag,my method.js'];
  study.push('--step', 'tuned', '--seeds', '3', '--epochs', '10');
  Object.assign(process.env, { SBATCH_MEM_PER_CPU: '100', SBATCH_PARTITION: 'none' });
  const job = svag(
    'submit',
    ...study,
    '--shards',
    '2',
    '--memory',
    '900M',
    '--partition',
    'main',
    '--db',
    'study.db',
  );
  assert.equal(jobField(job.mergeJob, 'MinMemoryNode'), '900M');
  writeFileSync('my method.js', 'throw new Error("edited");');
  await merged(job);
  writeFileSync('my method.js', method);
  svag('run', ...study, '--db', 'local study.db');
  assert.deepEqual(
    svag('list', '--db', 'study.db').map(({ status }) => status),
    ['done', 'done'],
    readFileSync(path.join(job.folder, 'shard-0.log'), 'utf8'),
  );
  for (const id of ['1', '2']) {
    const csv = (database) =>
      execute(program, [...prefix, 'export', id, '--format', 'csv', '--db', database]);
    assert.match(csv('study.db'), /test_loss[^]*my method/);
    assert.equal(csv('study.db'), csv('local study.db'));
  }
  console.log(
    "A study with tuned steps, a test set and a method file overrode the site's variables, and equals a local one.",
  );
}
