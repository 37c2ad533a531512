// cases/misread/lab.db.gz was written by version 0.2.0, which ran each of the files beside it with
// svag run FILE --theta n --step 0.5/L --seeds 1 --epochs 3 --l2 0.01, and standardised constant.csv and exact.csv.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { exported, rowsOf } from '../analysis/fixtures.ts';
import { testCli } from '../support/cli.ts';
import { testLab } from '../support/lab.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bitsOf } from '../support/stored.ts';

const IDS = { quotes: 1, dates: 2, constant: 3, exact: 4, unclosed: 5 };

function releasedFolder() {
  const folder = scratchFolder();
  cpSync(path.join(import.meta.dirname, 'cases', 'misread'), folder, { recursive: true });
  writeFileSync(path.join(folder, 'lab.db'), gunzipSync(readFileSync(path.join(folder, 'lab.db.gz'))));
  return folder;
}

const releasedLab = () => testLab({ folder: releasedFolder(), workers: 1 });

test.for([
  ['quotes', /gives another matrix/],
  ['constant', /gives another matrix/],
  ['unclosed', /is now refused: .*line 4: a quote opens here/],
])('the experiment on %s.csv exports whole, and says why it cannot go on', async ([name, cause]) => {
  const lab = releasedLab();
  const id = IDS[name];
  const before = bitsOf(lab.context.store, id);
  for (const dataset of [undefined, path.join(lab.folder, `${name}.csv`)]) {
    const error = await lab.context.resume(id, { seeds: 2, dataset }).catch((thrown) => thrown);
    expect(error.detail.code).toBe('reading-corrected');
    expect(error.message).toMatch(/is unchanged, but .* has been corrected/);
    expect(error.message).toMatch(cause);
  }
  expect(bitsOf(lab.context.store, id)).toEqual(before);
  expect(rowsOf(await exported(lab, id, 'csv')).at(-1).epoch).toBe('3');
  expect(rowsOf(await exported(lab, id, 'weights'))).toHaveLength(lab.context.experiment(id).facts.features);
  await expect(exported(lab, id, 'numpy')).rejects.toThrow('has been corrected');
});

test.for([
  ['dates', { textColumns: [1] }],
  ['exact', {}],
])('the experiment on %s.csv resumes on its own matrix, with %j', async ([name, read]) => {
  const lab = releasedLab();
  const id = IDS[name];
  await lab.call('experiments.extend', { id, seeds: 2 });
  expect(await lab.context.finished(id)).toMatchObject({ status: 'done', runsDone: 2 });
  expect(lab.context.experiment(id).sweep.problem.read).toEqual(read);
});

test('the commands that the refusal advises run it again, and reuse nothing of the wrongly scaled problem', async () => {
  const cli = testCli({ folder: releasedFolder() });
  const { status, stderr } = await cli.svag('extend', IDS.constant, '--seeds', 2, '--db', cli.database);
  expect(status).toBe(2);
  const commands = [...stderr.matchAll(/"svag ([^"]+)"/g)].map(([, command]) => command.split(' '));
  expect(commands).toHaveLength(2);
  const [exporting, running] = commands;
  await cli.svag(...exporting, '--db', cli.database);
  const sweep = JSON.parse(readFileSync(cli.file(running[1]), 'utf8'));
  sweep.problem.dataset = /set "dataset" in that file to (.+?), and/.exec(stderr)[1];
  cli.write(running[1], sweep);
  expect((await cli.svag(...running, '--db', cli.database)).status).toBe(0);
  const { context } = testLab({ folder: cli.folder });
  const traceOf = (id) => context.traces(id)[0].runs[0].trace.objective;
  expect(context.experiment(6).facts.key).not.toBe(context.experiment(IDS.constant).facts.key);
  expect(traceOf(6)).toEqual(traceOf(IDS.exact));
  expect(traceOf(6)).not.toEqual(traceOf(IDS.constant));
});
