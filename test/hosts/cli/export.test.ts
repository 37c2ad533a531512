import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { rowsOf } from '../../analysis/fixtures.ts';
import { testCli } from '../../support/cli.ts';
import { smallSweep } from '../../support/lab.ts';

async function afterRun(settings) {
  const cli = testCli();
  await cli.json('run', cli.write('sweep.json', smallSweep(cli.folder, settings)));
  return cli;
}

it('exports to stdout, or to a file in the format of its name', async () => {
  const { svag, file } = await afterRun();
  expect(rowsOf((await svag('export', 1)).stdout)).toHaveLength(4 * 3 * 6);
  expect(JSON.parse((await svag('export', 1, '--json')).stdout).runs).toHaveLength(12);
  expect(await svag('export', 1, '--out', 'figure.pdf')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(readFileSync(file('figure.pdf'), 'latin1')).toMatch(/^%PDF.*%%EOF\s*$/s);
});

it('takes the options of a figure, and chooses a run', async () => {
  const { svag } = await afterRun();
  const figure = await svag('export', 1, '--format', 'svg', '--y', 'suboptimality', '--baseline', 'saga');
  expect(figure.stdout).toContain('F(x) − F*, ratio to θ = n (SAGA)');
  const script = await svag('export', 1, '--format', 'numpy', '--theta', '0.1n', '--seed', 2);
  expect(script.stdout).toMatch(/points_per_epoch = 2,.*\ntheta = 20\n/s);
});

it('takes sag as θ = b wherever it chooses or adds a series with mini-batches', async () => {
  const { svag } = await afterRun({ methods: [{ name: 'svag', batch: 8 }], theta: 1, seeds: 1 });
  const thetasOf = async (...flags) => [
    ...new Set(
      rowsOf((await svag('export', 1, '--format', 'weights', ...flags)).stdout).map(({ theta }) => theta),
    ),
  ];
  await svag('extend', 1, '--theta', 'sag,8');
  expect(JSON.parse((await svag('export', 1, '--format', 'sweep')).stdout).theta).toEqual([1, 'sag']);
  expect(await thetasOf('--theta', 'sag')).toEqual(['8']);
  const { stdout } = await svag('export', 1, '--format', 'svg', '--baseline', 'sag');
  expect(stdout).toContain('ratio to θ = 8 (SAG)');
});

it('finishes a figure with flags, and gives the views of a grid', async () => {
  const { svag } = await afterRun({ step: ['0.1/L', '0.5/L'] });
  const edits = [
    '--title',
    'A = B',
    '--label',
    'θ = 0.1n=Ours',
    '--label',
    'theta=0.01n=Theirs',
    '--color',
    'saga=#CC0077',
  ];
  const { stdout } = await svag('export', 1, '--format', 'svg', '--best-steps', ...edits);
  expect(stdout).toMatch(/>A = B<\/text>.*stroke="#cc0077"/s);
  expect(stdout.match(/(?<=>)(Ours|Theirs), λ/g).sort()).toEqual(['Ours, λ', 'Theirs, λ']);
  expect((await svag('export', 1, '--format', 'svg', '--view', 'landscape')).stdout).toContain('>step λ<');
});

it('refuses bad input with status 2, and writes nothing', async () => {
  const { svag, file } = await afterRun();
  const refusals = [
    [[7, '--out', 'none.csv'], '7'],
    [[1, '--format', 'numpy', '--theta', '0.3n', '--out', 'none.csv'], 'θ = 0.1n'],
    [[1, '--format', 'svg', '--y', 'distance'], 'Choose from: gradientNorm'],
    [[1, '--label', 'θ = 0.3n=Ours', '--out', 'none.csv'], 'θ = 0.1n'],
    [[1, '--out', 'lab.db'], 'is the database'],
    [[1, '--out', 'missing/a.csv'], 'Cannot write'],
    [[1, '--db', 'none.db'], 'no database'],
  ];
  for (const [args, message] of refusals) {
    expect(await svag('export', ...args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  }
  expect(['none.csv', 'none.db'].map(file).filter(existsSync)).toEqual([]);
});

it('ends quietly when its reader has seen enough', async () => {
  const { start } = await afterRun({ seeds: 20, pointsPerEpoch: 50 });
  const { child, ended } = start('export', 1);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});

it('plots the cost by a setting of a grid, and refuses a name that no grid has', async () => {
  const methods = [{ name: 'saga', label: 'Ours', grid: { batch: [1, 'sqrt(n)'] } }];
  const { svag } = await afterRun({ methods, seeds: 1 });
  const svg = (...flags) => svag('export', 1, '--format', 'svg', ...flags);
  const { stdout } = await svg('--view', 'cost', '--by', 'batch', '--label', 'ours=Theirs');
  expect(stdout).toMatch(/>sqrt\(n\)<.*>Theirs</s);
  expect((await svg('--by', 'batch,step')).stdout).toContain('>step λ<');
  expect(await svg('--view', 'cost', '--by', 'tau')).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining(
      'No grid has a setting "tau". The cost can be plotted by: batch, theta, step.',
    ),
  });
  expect((await svg('--view', 'profile', '--by', 'batch')).stderr).toContain('--by is for --view cost');
});
