import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { openDatabase } from '../../../src-main/store/addon.ts';
import { testCli } from '../../support/cli.ts';
import { smallSweep, testLab } from '../../support/lab.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { answerIn, bitsIn, inDatabase, sampleData } from '../../support/stored.ts';

/** scripts/check-slurm.sh has a real Slurm. This sbatch answers as a federation's does, and notes its arguments. */
function withSbatch() {
  const folder = scratchFolder();
  const env = { PATH: `${folder}${path.delimiter}${process.env.PATH}` };
  const cli = testCli({ folder, env });
  chmodSync(cli.write('sbatch', `#!/bin/sh\necho "$*" >>'${folder}/calls'\necho '41;north'\n`), 0o755);
  cli.write('data', '1 1:1\n-1 2:1\n');
  /** Runs one of the job's scripts as Slurm would. */
  function task(script, index = 0) {
    const variables = { ...process.env, SVAG_HOME: folder, SLURM_ARRAY_TASK_ID: String(index) };
    const ended = spawnSync('sh', [cli.file(`job/${script}.sh`)], { env: variables, encoding: 'utf8' });
    expect(ended.status, ended.stderr).toBe(0);
    return ended;
  }
  return { ...cli, env, task, calls: () => readFileSync(cli.file('calls'), 'utf8').trim().split('\n') };
}

function findingsIn(file, change = '') {
  const database = openDatabase(file);
  database.exec(change);
  const findings = database.prepare('SELECT finding FROM pilots').pluck().all();
  database.close();
  return findings;
}

describe.skipIf(process.platform === 'win32')('submit', () => {
  it("passes the memory as a flag and drops the cluster's name, as the dry run's commands do", async () => {
    const { json, file, calls, env } = withSbatch();
    const args = ['submit', 'data', '--shards', 2, '--memory', '2G', '--folder', 'job'];
    const { commands } = await json(...args, '--dry-run');
    mkdirSync(file('job'));
    expect(spawnSync('sh', ['-ec', commands.join('\n')], { env }).status).toBe(0);
    expect(await json(...args)).toMatchObject({ arrayJob: 41 });
    expect(calls()).toEqual([
      `--parsable --mem=2G ${file('job/shards.sh')}`,
      `--dependency=afterany:41 --mem=2G ${file('job/merge.sh')}`,
      `--parsable --mem=2G ${file('job/shards.sh')}`,
      `--parsable --dependency=afterany:41 --mem=2G ${file('job/merge.sh')}`,
    ]);
  });

  it('gives the shards copies of a loss file and a penalty file, so that an edit cannot split them', async () => {
    const { json, write, file, task, database } = withSbatch();
    write('data', sampleData({ rows: 20, features: 3 }));
    for (const name of ['huber.js', 'nonconvex.js'])
      write(name, readFileSync(`resources/examples/${name}`, 'utf8'));
    const files = ['--loss', 'huber.js', '--loss-settings', 'delta=0.5', '--penalty', 'nonconvex.js'];
    const sweep = ['data', ...files, '--theta', 'n', '--seeds', 2, '--epochs', 2];
    await json('run', ...sweep, '--db', 'here.db');
    await json('submit', ...sweep, '--shards', 2, '--folder', 'job');
    for (const name of ['huber.js', 'nonconvex.js']) write(name, 'throw new Error("Edited.");');
    for (const index of [0, 1]) task('shards', index);
    task('merge');
    expect(bitsIn(database)).toEqual(bitsIn(file('here.db')));
  });

  it('tunes each problem of a comparison once, and merges to the bits and the answer of svag compare', async () => {
    const { svag, json, write, file, calls, task, database } = withSbatch();
    write('data', sampleData({ rows: 60, features: 4 }));
    const study = ['data', '--l2', '0.1,1/n', '--methods', 'saga,svrg', '--seeds', 3];
    const job = await json('submit', ...study, '--compare', '--shards', 2, '--folder', 'job');
    expect(job).toEqual({
      tuneJob: 41,
      arrayJob: 41,
      mergeJob: 41,
      folder: file('job'),
      database,
      shards: 2,
    });
    expect(calls()).toEqual([
      `--parsable ${file('job/tune.sh')}`,
      `--parsable --dependency=afterany:41 ${file('job/shards.sh')}`,
      `--parsable --dependency=afterany:41 ${file('job/merge.sh')}`,
    ]);
    expect(readFileSync(file('job/tune.sh'), 'utf8')).toContain('--array=0-1\n');

    // Every search writes its finding, so a shard that searched would have one without this mark.
    const marked = [0, 1].flatMap((index) => {
      expect(task('tune', index).stdout).toMatch(/^data, .*: 2 series tuned, tolerance .* passes\.\n$/);
      return findingsIn(
        file(`job/tune-${index}.db`),
        "UPDATE pilots SET finding = json_set(finding, '$.mark', 1)",
      );
    });
    for (const index of [0, 1]) {
      task('shards', index);
      expect(findingsIn(file(`job/shard-${index}.db`)).sort()).toEqual(marked.sort());
    }

    const [{ stdout: log }, local] = [task('merge'), await svag('compare', ...study, '--db', 'local.db')];
    expect(answerIn(log)).toContain('SVRG');
    expect(answerIn(log)).toBe(answerIn(local.stdout));
    for (const id of [1, 2]) expect(bitsIn(database, id)).toEqual(bitsIn(file('local.db'), id));
    task('merge');
    const saved = (one) => inDatabase(one, (store) => store.comparisons.list());
    expect(saved(database)).toMatchObject([{ comparison: { experiments: [1, 2] } }]);
    expect(saved(database)).toEqual(saved(file('local.db')));
  });

  it('lets the shards tune when the tuning job has failed, and gives no answer while one is missing', async () => {
    const { json, write, file, task, database, env } = withSbatch();
    write('data', sampleData({ rows: 60, features: 4 }));
    const sweep = ['data', '--theta', 'n', '--step', 'tuned', '--seeds', 2, '--epochs', 5];
    const submit = ['submit', ...sweep, '--shards', 2, '--folder', 'job'];
    const { commands, scripts } = await json(...submit, '--dry-run');
    await json(...submit);
    expect(scripts.map(({ text }) => text)).toEqual(scripts.map((one) => readFileSync(one.file, 'utf8')));
    expect(spawnSync('sh', ['-ec', commands.join('\n')], { env }).status).toBe(0);

    expect(task('shards', 0).stderr).toContain('does the tuning itself');
    const partial = task('merge');
    expect(partial.stderr).toContain('Shard 1/2 is missing');
    expect(partial.stdout).not.toContain('verdict');
    write('job/tune-0.db', 'A full disk cut this off.');
    task('shards', 1);
    expect(task('merge').stdout).toContain('verdict');
    await json('run', ...sweep, '--db', 'local.db');
    expect(bitsIn(database)).toEqual(bitsIn(file('local.db')));
  });

  it("refuses code that a sweep file brings along, rather than copy it as the user's own", async () => {
    const { svag, write, file } = withSbatch();
    const methods = [{ file: 'theirs.js', source: 'export default () => () => {};' }];
    write('sweep.json', { problem: { dataset: 'data' }, methods });
    expect(await svag('submit', 'sweep.json', '--shards', 2, '--folder', 'job')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('that you have not agreed to run'),
    });
    expect(existsSync(file('job'))).toBe(false);
  });

  it("refuses the file of a colleague's experiment, as svag run does, and trusts nothing on a dry run", async () => {
    const { svag, write, file } = withSbatch();
    const author = testLab();
    const methods = [{ file: write('theirs.js', 'export default () => () => {};') }];
    await author.run(smallSweep(author.folder, { methods, seeds: 1, epochs: 1 }));
    const submit = (...flags) =>
      svag('submit', 'data', '--methods', 'theirs.js', '--shards', 2, '--dry-run', ...flags);
    expect((await submit()).status).toBe(0);
    expect(existsSync(file('trusted-code'))).toBe(false);
    expect(await submit('--db', author.database)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Experiment 1 holds code from another database'),
    });
  });
});
