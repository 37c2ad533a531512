import { expect, it } from 'vitest';
import { isSweepFile } from '../../../src-main/sweeps/sweep-file.ts';
import { testCli } from '../../support/cli.ts';
import { testLab } from '../../support/lab.ts';
import { sampleData } from '../../support/stored.ts';

const SHORT = ['--seeds', 3, '--epochs', 5];

function withData() {
  const cli = testCli();
  cli.write('data', sampleData());
  return {
    ...cli,
    sweepOf: async (id) => JSON.parse((await cli.svag('export', id, '--format', 'sweep')).stdout),
  };
}

it('goes from a data file to the ranking and its sentence, and lets flags override a sweep file', async () => {
  const cli = withData();
  const { stdout } = await cli.svag(
    'run',
    'data',
    '--loss',
    'squared-hinge',
    '--l2',
    '0.1',
    '--theta',
    'sag,saga',
    '--tolerance',
    '1e-3',
  );
  expect(stdout).toMatch(/done, 20 of 20 runs[^]*≤ 1e-3[^]*verdict +epochs[^]*θ = n \(SAGA\) +\w[^]*0\.5\/L/);

  cli.write('plan', 'problem: { dataset: data, l2: 0.01, intercept: true }\ntheta: n\nseeds: 30\n');
  await cli.json('run', 'plan', ...SHORT, '--l2', '0.5', '--step', '1/L,0.01', '--features', 40);
  expect(await cli.sweepOf(2)).toMatchObject({
    problem: { l2: 0.5, intercept: true, read: { features: 40 } },
    theta: ['n'],
    step: ['1/L', 0.01],
    seeds: 3,
  });
});

it('makes a study of a list of problems or of flags, with one experiment each and their comparison', async () => {
  const cli = withData();
  cli.write(
    'study.yaml',
    'problems:\n- { dataset: data, l2: 0.1 }\n- { dataset: data, l2: 1/n }\nseeds: 3\nepochs: 5\n',
  );
  const { experiments } = await cli.json('run', 'study.yaml');
  expect(experiments).toMatchObject([
    { id: 1, status: 'done' },
    { id: 2, status: 'done' },
  ]);
  expect(experiments[0].name).not.toBe(experiments[1].name);

  const { stdout } = await cli.svag(
    'run',
    'data',
    ...SHORT,
    '--loss',
    'logistic,squared-hinge',
    '--l2',
    '0.1,0.2',
  );
  expect(stdout.match(/^Experiment \d.*done/gm)).toHaveLength(4);
  expect(await testLab({ folder: cli.folder }).call('comparisons.list', {})).toMatchObject([
    {
      name: '4 values of θ on data, 2 losses, 2 values of γ',
      comparison: { experiments: [3, 4, 5, 6], facet: 'problem' },
    },
    { name: 'study', comparison: { experiments: [1, 2] } },
  ]);
  expect((await cli.svag('list')).stdout).toMatch(/NAME +STUDY\n6 .* 2 losses, 2 values of γ\n/);
});

it('runs nothing of a study with one bad problem, and names it', async () => {
  const cli = withData();
  cli.write('three', '1 1:1\n2 1:2\n3 1:3\n');
  cli.write('turn.json', { problem: { kind: 'rotation', n: 10 } });
  const refusals = await Promise.all(
    [
      ['data', 'three'],
      ['data', 'turn.json'],
      ['turn.json', '--l2', 1],
    ].map((words) => cli.svag('run', ...words)),
  );
  expect(refusals).toMatchObject([
    { status: 2, stderr: expect.stringContaining('Problem 2 (three, logistic): three has 3 labels') },
    { status: 2, stderr: expect.stringContaining('turn.json is a sweep file') },
    { status: 2, stderr: expect.stringContaining('--l2 is for a dataset') },
  ]);
  expect(await cli.json('list')).toEqual([]);
});

it('makes one shard of two spellings of a problem', async () => {
  const cli = withData();
  const { experiments } = await cli.json('run', 'data', ...SHORT, '--l2', '0,0/n,0.1', '--shard', '0/2');
  expect(experiments.map(({ id }) => id)).toEqual([1, 2]);
});

it.each([
  [true, '{"seeds":3,"problem":{"dataset":"a"}}'],
  [true, '# mine\nproblem:\n  dataset: a\n'],
  [true, 'problems:\n  - dataset: a\n'],
  [true, '{ “problem”: { “dataset”: “a” } }'],
  [true, 'problem: { dataset: a }'.replace(/./g, '$&\0')],
  [false, '# problem: diabetes\n1 1:0.5\n-1 2:1\n'],
  [false, 'problem,weights,y\na,1,0\n'],
  [false, '% Weights: none\n@relation problem\n@data\n{1 2}\n'],
])('a file with no telling name is a sweep: %s, for %j', async (expected, text) => {
  expect(await isSweepFile(testCli().write('file', text))).toBe(expected);
});

it('gives the answer as JSON, and advice that works after a command without the flag', async () => {
  const cli = withData();
  const { answer } = await cli.json(
    'run',
    'data',
    '--l2',
    0.1,
    '--methods',
    'svrg',
    '--seeds',
    2,
    '--epochs',
    20,
  );
  expect(answer).toEqual({
    verdict: 'clear',
    tolerance: expect.any(Number),
    sentence: expect.stringMatching(/^SVRG reaches/),
    best: { method: 'svrg', theta: null, step: expect.any(Number), settings: {}, passes: expect.any(Number) },
  });

  const { stdout } = await cli.svag('extend', 1, '--seeds', 3);
  const commands = /To tune the steps, run: svag (.*) && svag (.*)/.exec(stdout).slice(1);
  await cli.svag(...commands[0].split(' '));
  expect((await cli.json(...commands[1].split(' '))).answer.sentence).toContain('tuned');
});
