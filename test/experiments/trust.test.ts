import { existsSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { revealed } from '../../src-shared/sweeps/held-code.ts';
import { testCli } from '../support/cli.ts';
import { smallSweep, testLab } from '../support/lab.ts';
import { bitsOf } from '../support/stored.ts';

const METHOD = `export default ({ x, step, gradient }) => {
  const g = new Float64Array(x.length);
  return (i) => {
    gradient(i, x, g);
    g.forEach((value, j) => (x[j] -= step * value));
  };
};`;
const OPERATORS = 'export default () => ({ operators: [(x) => x, (x) => x], x0: [1], L: 1 });';

/** A lab with a file that leaves a mark whenever it is loaded. */
function authorOf(source) {
  const lab = testLab();
  const [file, mark] = ['mine.js', 'mark'].map((name) => path.join(lab.folder, name));
  writeFileSync(
    file,
    `process.getBuiltinModule('node:fs').writeFileSync(${JSON.stringify(mark)}, '');\n${source}`,
  );
  async function parcelOf(sweep) {
    expect(await lab.run(sweep)).toMatchObject({ status: 'done' });
    const parcel = path.join(lab.folder, 'parcel.svag');
    await lab.call('experiments.pack', { ids: [1], path: parcel });
    rmSync(mark);
    return parcel;
  }
  return { lab, file, parcelOf, hasRun: () => existsSync(mark) };
}

it('an experiment goes on with the source that it began with, and an edited file is another series', async () => {
  const { lab, file } = authorOf(METHOD);
  const sweep = smallSweep(lab.folder, { methods: ['sgd', { file }], seeds: 2 });
  await lab.run({ ...sweep, seeds: 1 });
  const whole = bitsOf(lab.context.store, (await lab.run(sweep, { fresh: true })).id);
  await lab.call('experiments.delete', { ids: [2] });
  await lab.call('trash.empty', {});
  writeFileSync(file, METHOD.replace('step *', '0.5 * step *'));
  await lab.call('experiments.extend', { id: 1, seeds: 2 });
  expect(await lab.finished(1)).toMatchObject({ status: 'done', runsReused: 0 });
  expect(bitsOf(lab.context.store, 1)).toEqual(whole);
  expect(await lab.run(sweep)).toMatchObject({ runsDone: 4, runsReused: 2 });
});

it('a method file that fails in the pilot costs the other methods nothing', async () => {
  const { lab, file } = authorOf('export default () => () => { throw new Error("No luck."); };');
  const sweep = smallSweep(lab.folder, { methods: ['svrg', { file }], step: 'tuned', seeds: 2, epochs: 3 });
  expect(await lab.run(sweep)).toMatchObject({
    status: 'failed',
    runsDone: 2,
    runsTotal: 4,
    error: expect.stringMatching(/mine\.js.*No luck/s),
  });
});

it.each([
  ['method', METHOD, (folder, file) => smallSweep(folder, { methods: [{ file }], seeds: 1 })],
  [
    'operator',
    OPERATORS,
    (_, file) => ({ problem: { kind: 'operators', file }, theta: 'n', seeds: 1, epochs: 2 }),
  ],
])("a colleague's %s file runs only once the user has agreed", async (_, source, sweepOf) => {
  const { lab: author, file, parcelOf, hasRun } = authorOf(source);
  const lab = testLab();
  await lab.call('experiments.import', { path: await parcelOf(sweepOf(author.folder, file)) });
  const { sweep } = await lab.call('experiments.get', { id: 1 });
  await lab.call('comparisons.figure', { comparison: { experiments: [1] } });
  expect(await lab.call('experiments.code', { id: 1 })).toEqual([
    { file, source: expect.stringContaining(source), isTrusted: false },
  ]);

  const refusal = /Experiment 1 holds code from another database: mine\.js/;
  await expect(lab.call('experiments.extend', { id: 1, seeds: 2 })).rejects.toThrow(refusal);
  await expect(lab.call('experiments.start', { sweep })).rejects.toThrow(refusal);
  await expect(lab.call('tuning.start', { sweep, tolerance: 0.1 })).rejects.toThrow(refusal);
  await lab.call('problems.describe', { problem: sweep.problem }).catch(() => {});
  await lab.call('experiments.delete', { ids: [1] });
  rmSync(file);
  await expect(lab.call('experiments.start', { sweep })).rejects.toThrow(/have not agreed to run/);
  expect(hasRun()).toBe(false);

  await lab.call('experiments.restore', { ids: [1] });
  await lab.call('experiments.trust', { id: 1 });
  await lab.call('experiments.extend', { id: 1, seeds: 2 });
  expect([(await lab.finished(1)).status, hasRun()]).toEqual(['done', true]);
});

it("a colleague's own database cannot vouch for its code, and the flag is remembered", async () => {
  const { lab, file, parcelOf, hasRun } = authorOf(METHOD);
  await parcelOf(smallSweep(lab.folder, { methods: [{ file }], seeds: 1 }));
  const cli = testCli();
  const svag = (...words) => cli.svag(...words, '--db', lab.database);
  expect(await svag('extend', 1, '--seeds', 2)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--show-code.*--trust/),
  });
  expect((await svag('resume', 1, '--show-code')).stdout).toContain(METHOD);
  expect(hasRun()).toBe(false);
  expect((await svag('extend', 1, '--seeds', 2, '--trust')).status).toBe(0);
  expect((await svag('extend', 1, '--seeds', 3)).status).toBe(0);
});

it('code is shown with nothing hidden', () => {
  expect(revealed('// θ\rrun()\u2028a\u202Eb\u001b[2K')).toBe('// θ\nrun()\na\\u{202e}b\\u{1b}[2K');
});
