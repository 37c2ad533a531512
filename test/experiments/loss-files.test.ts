import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { EXAMPLES_FOLDER } from '../../src-main/sweeps/examples.ts';
import { testCli } from '../support/cli.ts';
import { smallSweep, testLab } from '../support/lab.ts';
import { bitsOf, sampleData } from '../support/stored.ts';

const exampleText = (name) => readFileSync(path.join(EXAMPLES_FOLDER, name), 'utf8');
const RIDGE =
  'export default () => ({ value: (w) => (w * w) / 2, slope: (w) => w, smoothness: 1, convex: true });';

it.each([
  ['loss', exampleText('huber.js')],
  ['penalty', RIDGE],
])(
  "a colleague's %s file runs only once the user has agreed, and resumes as it began",
  async (key, source) => {
    const [author, lab] = [testLab({ workers: 1 }), testLab({ workers: 1 })];
    const [file, mark, parcel] = ['mine.js', 'mark', 'parcel.svag'].map((name) =>
      path.join(author.folder, name),
    );
    writeFileSync(
      file,
      `process.getBuiltinModule('node:fs').writeFileSync(${JSON.stringify(mark)}, '');\n${source}`,
    );
    // These runs plainly converge, so no optimum is found after them and passed on with them.
    const small = smallSweep(author.folder, { seeds: 1, theta: 'n', epochs: 40 });
    const given = { ...small, problem: { ...small.problem, [key]: { file } } };
    expect(await author.run(given)).toMatchObject({
      status: 'done',
      loss: key === 'loss' ? 'mine' : 'logistic + mine',
    });
    await author.call('experiments.pack', { ids: [1], path: parcel });
    const whole = bitsOf(author.context.store, (await author.run({ ...given, seeds: 2 })).id);
    rmSync(mark);

    await lab.call('experiments.import', { path: parcel });
    const { sweep } = await lab.call('experiments.get', { id: 1 });
    await lab.call('comparisons.figure', { comparison: { experiments: [1] } });
    const { liblinear } = await lab.call('models.get', { experiment: 1 });
    expect(liblinear.obstacle).toEqual(key === 'loss' ? expect.stringContaining('has mine.js') : null);
    const refusal = /code from another database: mine\.js/;
    await expect(lab.call('optima.find', { experiment: 1 })).rejects.toThrow(refusal);
    await expect(lab.call('problems.describe', { problem: sweep.problem })).rejects.toThrow(refusal);
    await expect(lab.call('experiments.extend', { id: 1, seeds: 2 })).rejects.toThrow(refusal);
    await expect(lab.call('experiments.start', { sweep })).rejects.toThrow(refusal);
    expect(existsSync(mark)).toBe(false);

    writeFileSync(file, 'throw new Error("This version must not run.");');
    await lab.call('experiments.trust', { id: 1 });
    await lab.call('experiments.extend', { id: 1, seeds: 2 });
    await lab.finished(1);
    expect(bitsOf(lab.context.store, 1)).toEqual(whole);
    expect(await lab.call('optima.find', { experiment: 1 })).toMatchObject({ status: 'found' });
  },
);

it('the flags make a comparison that says it is not convex, and a flat end is not taken for a minimum', async () => {
  const { svag, write, file } = testCli();
  write('data', sampleData({ rows: 60, features: 4 }));
  for (const name of ['sigmoid.js', 'nonconvex.js'])
    copyFileSync(path.join(EXAMPLES_FOLDER, name), file(name));
  const problem = [
    'data',
    '--loss',
    'sigmoid.js',
    '--penalty',
    'nonconvex.js',
    '--penalty-settings',
    'alpha=0.001',
  ];
  const sweep = [...problem, '--theta', 'sag,saga', '--seeds', 2, '--workers', 1];
  const { stdout } = await svag('compare', ...sweep);
  expect(stdout).toContain(
    'data (60 rows): the loss sigmoid, γ = 1/n, the penalty nonconvex (alpha = 0.001)',
  );
  expect(stdout).toMatch(/not\sconvex,\sso\sthe\ssmall\sgradient\sshows\sa\sstationary\spoint/);
  expect(await svag('export', 1, '--format', 'numpy', '--theta', 'saga', '--out', 'run.py')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('sigmoid.js is JavaScript'),
  });

  const flat = await svag(
    'run',
    'data',
    '--loss',
    'sigmoid.js',
    '--theta',
    'saga',
    '--step',
    '1e6/L',
    '--tolerance',
    1e-6,
    '--workers',
    1,
  );
  expect(flat.stdout).toMatch(/The runs have not converged[^]*--l2 1\/n/);
});

it('svag compare does not run a loss file’s source that is not the user’s own', async () => {
  const { svag, write, file } = testCli();
  write('data', sampleData({ rows: 20, features: 2 }));
  const source = `process.getBuiltinModule('node:fs').writeFileSync(${JSON.stringify(file('mark'))}, '');`;
  write('sweep.json', { problem: { dataset: 'data', loss: { file: 'gone.js', source } } });
  expect((await svag('compare', 'sweep.json')).stderr).toMatch(/have not agreed to run/);
  expect(existsSync(file('mark'))).toBe(false);
});
