import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { asWritten } from '../../../src-shared/sweeps/sweep.ts';
import { testCli } from '../../support/cli.ts';
import { inDatabase, sampleData } from '../../support/stored.ts';

/** A table with a numeric column, a column of categories, and the label that `labelOf` gives each row. */
const table = (labelOf) =>
  [
    'size,colour,y',
    ...Array.from(
      { length: 40 },
      (_, row) => `${100 + 7.5 * row},${['red', 'green', 'blue'][row % 3]},${labelOf(row)}`,
    ),
  ].join('\n');

const FILES = {
  even: sampleData({ rows: 40, features: 4 }),
  uneven: sampleData({ rows: 40, features: 4 }).replaceAll(/ 1:\S+/g, '$&e5'),
  'two.csv': table((row) => (row % 5 < 2 ? 'yes' : 'no')),
  'many.csv': table((row) => ['cat', 'dog', 'dog', 'fox'][row % 4]),
  'amounts.csv': table((row) => 50 + row * 0.37 + (row % 7)),
};
/** These keep a comparison short, where only its problem matters. */
const BRIEF = ['--theta', 'n', '--step', '0.5/L', '--seeds', 1, '--epochs', 2, '--tolerance', 0.1];

function withFiles() {
  const cli = testCli();
  for (const [name, text] of Object.entries(FILES)) cli.write(name, text);
  /** Runs a command, and returns its output and the sweeps that it stored, as a file would have them. */
  async function stored(...args) {
    const { status, stdout, stderr } = await cli.svag(...args, '--workers', 1);
    expect(status, stderr).toBe(0);
    const ids = [...stdout.matchAll(/^Experiment (\d+),/gm)].map(([, id]) => Number(id));
    const sweeps = inDatabase(cli.database, (store) =>
      ids.map((id) => asWritten(store.experiments.get(id).sweep)),
    );
    return { lines: stdout.split('\n'), sweeps, sweep: sweeps[0] };
  }
  return { ...cli, stored };
}

const scalingOf = ({ problem }) =>
  ['scaleFeatures', 'standardizeFeatures', 'intercept', 'centerTargets'].filter((key) => problem[key]);

it('compares six tuned θ on ten seeds with no flag, where svag run keeps its defaults', async () => {
  const { stored, svag, json } = withFiles();
  const { lines, sweep } = await stored('compare', 'even');
  expect(lines[0]).toBe('even (40 rows): logistic loss, γ = 1/n, no extra scaling.');
  expect(sweep).toMatchObject({
    ...{ theta: ['sag', '0.03n', '0.1n', '0.3n', '0.6n', 'saga'], step: ['tuned'], seeds: 10 },
    ...{ tolerance: 'auto', passes: 'auto', problem: { loss: 'logistic', l2: 1 / 40 } },
  });
  expect(await svag('extend', 1, '--epochs', 500)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Give the new total with --passes'),
  });
  expect(await json('extend', 1, '--passes', 500)).toMatchObject({ status: 'done', runsDone: 60 });

  const { sweep: plain } = await stored('run', 'two.csv', '--seeds', 1);
  expect(plain).toMatchObject({
    theta: [1, '0.01n', '0.1n', 'n'],
    step: ['0.5/L'],
    epochs: 50,
    problem: { l2: 0 },
  });
  expect([plain.tolerance, plain.passes, scalingOf(plain)]).toEqual([undefined, undefined, []]);
});

it('sets up each file of a study by its kind, and says how', async () => {
  const { stored, database } = withFiles();
  const { lines, sweeps } = await stored('compare', ...Object.keys(FILES), ...BRIEF);
  const ofTable = ['standardizeFeatures', 'intercept'];
  expect(sweeps.map(scalingOf)).toEqual([
    [],
    ['scaleFeatures'],
    ofTable,
    ofTable,
    [...ofTable, 'centerTargets'],
  ]);
  expect(sweeps.slice(2).map(({ problem }) => problem)).toMatchObject([
    { loss: 'logistic', standardizeFeatures: 'numbers' },
    { loss: 'logistic', positiveLabels: ['dog'] },
    { loss: 'least-squares' },
  ]);
  expect(lines.slice(1, 5)).toEqual([
    'uneven (40 rows): logistic loss, γ = 1/n, features scaled to [−1, 1].',
    'two.csv (40 rows): logistic loss on “y”, γ = 1/n, numeric columns standardised, an intercept.',
    'many.csv (40 rows): logistic loss on “y”, class dog against the rest, γ = 1/n, numeric columns standardised, an intercept.',
    'amounts.csv (40 rows): least squares on “y”, γ = 1/n, numeric columns standardised, an intercept, targets centred.',
  ]);
  expect(inDatabase(database, (store) => store.comparisons.list())).toHaveLength(1);
});

it('lets every flag win', async () => {
  const { sweep } = await withFiles().stored(
    ...[
      'compare',
      'many.csv',
      '--l2',
      0,
      '--no-intercept',
      '--no-standardize-features',
      '--loss',
      'squared-hinge',
    ],
    ...['--positive-labels', 'fox', '--methods', 'svag,svrg', ...BRIEF],
  );
  expect(sweep).toMatchObject({ theta: ['n'], step: ['0.5/L'], seeds: 1, epochs: 2, tolerance: 0.1 });
  expect(sweep.problem).toMatchObject({ l2: 0, loss: 'squared-hinge', positiveLabels: ['fox'] });
  expect([sweep.passes, sweep.methods[1].tune, scalingOf(sweep)]).toEqual([undefined, undefined, []]);
});

it("lets every key of a sweep file win, even one that has svag run's default, and a flag over that", async () => {
  const { stored, write } = withFiles();
  write('sweep.json', {
    problem: { dataset: 'amounts.csv', l2: 0, intercept: false, centerTargets: false, scaleFeatures: true },
    methods: ['svag', { name: 'svrg', stage: 20 }, { name: 'sarah', stage: 'n/2' }, 'l-svrg'],
    ...{ seeds: 1, epochs: 3, pointsPerEpoch: 1 },
  });
  const { sweep } = await stored('compare', 'sweep.json');
  expect(sweep).toMatchObject({
    theta: ['saga'],
    step: ['tuned'],
    epochs: 3,
    tolerance: 'auto',
    problem: { l2: 0 },
  });
  expect([sweep.passes, scalingOf(sweep)]).toEqual([undefined, ['scaleFeatures']]);
  expect(sweep.methods.map(({ tune = {} }) => Object.keys(tune))).toEqual([[], [], [], ['q']]);
  const { sweep: flagged } = await stored(
    'compare',
    'sweep.json',
    '--passes',
    4,
    '--intercept',
    '--l2',
    0.5,
    '--methods',
    'saga',
  );
  expect(flagged).toMatchObject({ passes: 4, pointsPerEpoch: 1, problem: { l2: 0.5, intercept: true } });
});

it('refuses bad input by its cause, and leaves no experiment', async () => {
  const { svag, write, database } = withFiles();
  write('both.json', { problem: { dataset: 'even' }, epochs: 5, passes: 7 });
  write(
    'same.csv',
    table(() => 1),
  );
  const withMethods = (name, ...methods) => write(name, { problem: { dataset: 'even' }, methods });
  withMethods('twins.json', { name: 'saga', label: 'A' }, { name: 'svrg', label: 'A' });
  withMethods('stage.json', { name: 'svrg', tune: { stage: ['n/2', 0] } });
  const refusals = [
    [['same.csv'], /every row has the same label/],
    [['twins.json'], /Two methods have the label "A"/],
    [['stage.json'], /stage: 0 is outside the range/],
    [['even', 'absent'], /absent/],
    [['even', '--loss', 'hinge'], /loss.*logistic/s],
    [['even', '--methods', 'svgr'], /svgr/],
    [['even', '--tolerance', '2*strat,auto'], /not a tolerance/],
    [['two.csv', 'many.csv', '--positive-labels', 'yes'], /Problem 2.*yes/s],
    [['both.json'], /either "passes" or "epochs"/],
  ];
  for (const [args, cause] of refusals)
    expect(await svag('compare', ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
  expect(existsSync(database) ? inDatabase(database, (store) => store.experiments.list()) : []).toEqual([]);
});

it.for([
  [['--tolerance', 0.1], /^The runs have not converged\. .* of the initial gap F\(x⁰\) − F\* left/m],
  [
    ['--tolerance', 1e-30],
    /^No series stays below the tolerance 1e-30, which is at the level of rounding error/m,
  ],
  [['--l1', 10], /^The runs start at a solution/m],
])('says what is wrong with %j', async ([flags, sentence]) => {
  const { stdout } = await withFiles().svag('compare', 'even', '--theta', 'n', '--seeds', 3, ...flags);
  expect(stdout).toMatch(sentence);
});
