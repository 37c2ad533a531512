import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { testCli } from '../../support/cli.ts';
import { smallSweep, testLab } from '../../support/lab.ts';
import { scratchFolder } from '../../support/scratch.ts';

/** scripts/check-slurm.sh has a real Slurm. This sbatch answers as a federation's does, and notes its arguments. */
function withSbatch() {
  const folder = scratchFolder();
  const env = { PATH: `${folder}${path.delimiter}${process.env.PATH}` };
  const cli = testCli({ folder, env });
  chmodSync(cli.write('sbatch', `#!/bin/sh\necho "$*" >>'${folder}/calls'\necho '41;north'\n`), 0o755);
  cli.write('data', '1 1:1\n-1 2:1\n');
  return { ...cli, env, calls: () => readFileSync(cli.file('calls'), 'utf8').trim().split('\n') };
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
