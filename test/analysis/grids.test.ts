import { describe, expect, it } from 'vitest';
import { differingSettings } from '../../src-main/analysis/settings.ts';
import { faultOfBy } from '../../src-shared/figures/dimensions.ts';
import { candidateKey, candidatesOf, planSeries } from '../../src-shared/sweeps/plan.ts';
import { descent, figureOf, rankingOf, run, source } from './fixtures.ts';

/** Seeds that reach 1e-3 after `epochs`, or are cut off on their way after `length`. */
const taking = (epochs, length = 50) =>
  [0, 1, 2].map((seed) => run(descent((epochs * (0.99 + seed / 100)) / 3, length + 1), { seed }));

/** The sweep on n rows. A search chooses the setting at `choice`, and a step of its own for each candidate. */
function ran(sweep, { n = 1000, id = 1, choice = 0, runsOf = () => taking(20) } = {}) {
  const { experiment } = source([], { id, sweep, problem: { dataset: `data${n}`, l2: 1 / n } });
  const facts = { ...experiment.facts, n };
  const tunedSteps = candidatesOf(experiment.sweep, facts).map((one, at) => ({
    ...(one.choices ? { ...one.choices.settings[choice], candidate: candidateKey(one) } : one),
    step: (at + 1) / 4,
  }));
  const series = planSeries(experiment.sweep, facts, tunedSteps).map((one) => ({
    ...one,
    runs: runsOf(one),
  }));
  return { experiment: { ...experiment, facts, series, tunedSteps }, series };
}

const viewOf = (sources, options) =>
  figureOf(sources, { tolerance: 1e-3, centre: 'median', x: 'epochs', ...options });
const legendOf = (sources, options) =>
  viewOf(sources, options)
    .legend.flat()
    .filter(({ role }) => role !== 'sign');
const labelsOf = (entries) => entries.map(({ label }) => label);
const FILE = { file: '/mine.js', source: '// mine' };

describe('the names of series', () => {
  const compared = {
    methods: [
      'saga',
      { name: 'svag', theta: '0.25n' },
      { name: 'svrg', tune: { stage: ['n/2', 'n'] } },
      { name: 'l-svrg', q: '2/n' },
      { name: 'sag', grid: { batch: [1, 'sqrt(n)'] } },
      { ...FILE, label: 'Ours', settings: { a: 1 }, tune: { tau: [0.1, 0.3] } },
    ],
    step: 'tuned',
    passes: 50,
  };
  const study = [ran(compared, { n: 400 }), ran(compared, { n: 270, id: 2, choice: 1 })];
  const NAMES = ['SAGA', 'θ = 0.25n', 'SVRG', 'L-SVRG, q = 2/n', 'SAG, b = 1', 'SAG, b = sqrt(n)', 'Ours'];

  it('are as written, and keep their keys and looks on every problem, whatever was tuned', () => {
    const [first, second] = study.map((one) => legendOf([one]).map((entry) => ({ ...entry, refs: [] })));
    expect(labelsOf(first)).toEqual(NAMES);
    expect(second).toEqual(first);
    expect(new Set(first.map(({ color }) => color.light)).size).toBe(NAMES.length);
    expect(labelsOf(legendOf(study, { view: 'profile' }))).toEqual(NAMES);
  });

  it('have the chosen settings beside the step in the ranking, under one candidate', () => {
    const rows = rankingOf(study).groups.map(({ rows }) =>
      rows.find(({ candidate }) => candidate === 'SVRG'),
    );
    expect(labelsOf(rows)).toEqual(['SVRG, λ = 0.75/L, stage = n/2', 'SVRG, λ = 0.75/L, stage = n']);
    expect(rows[0].candidateKey).toBe(rows[1].candidateKey);
  });

  it('keep the step in the key of a sweep that is no comparison, since saved edits hold that key', () => {
    expect(legendOf([ran({ theta: [1, 'n'], step: 'tuned' })]).map(({ key }) => key)).toEqual([
      'θ = 1 (SAG), λ = 0.25/L',
      'θ = n (SAGA), λ = 0.5/L',
    ]);
  });

  it('tell apart entries that come to the same method', () => {
    const tuned = ran({
      methods: ['sgd', { name: 'sgd', tune: { decay: [0, 1] } }],
      step: 'tuned',
      passes: 50,
    });
    expect(labelsOf(legendOf([tuned]))).toEqual(['SGD', 'SGD, tuned decay']);
    const methods = [0.1, 1].map((step) => ({ name: 'sgd', step, label: step < 1 ? 'Careful' : 'Bold' }));
    expect(labelsOf(legendOf([ran({ methods })]))).toEqual(['Careful, λ = 0.1', 'Bold, λ = 1']);
  });

  it('say so where a grid has the default of a choice', () => {
    const methods = [{ name: 'saga', grid: { table: ['zeros', 'gradients'] } }];
    expect(labelsOf(legendOf([ran({ methods })]))).toEqual([
      'SAGA, table = zeros',
      'SAGA, table of gradients',
    ]);
  });

  it('stand with their grids and budgets in the table of differing settings', () => {
    const sweeps = [{ methods: [{ name: 'saga', grid: { batch: [1, 8] } }], passes: 'auto' }, { epochs: 9 }];
    const { rows } = differingSettings(sweeps.map((sweep, id) => ran(sweep, { id }).experiment));
    expect(Object.fromEntries(rows.map(({ setting, values }) => [setting, values[0]]))).toEqual({
      ...{ methods: 'svag with θ = saga over batch = 1 8', θ: '–' },
      ...{ epochs: '–', passes: 'auto', tolerance: 'auto' },
    });
  });
});

describe('a grid of settings', () => {
  const methods = [
    { ...FILE, grid: { tau: [2, 1, 3], p: ['1/n', '4/n'] } },
    { ...FILE, label: 'Plain' },
  ];
  const runsOf = ({ method: { settings } }) =>
    taking(settings.tau ? 5 * settings.tau + 1000 * settings.p : 30);
  // With one evaluation an iteration, a pass is an epoch.
  const grid = ran({ methods }, { runsOf });
  const shown = (options) => viewOf([grid], { x: 'passes', ...options });
  const rounded = (values) => values.map(Math.round);

  it('has a colour for the first setting, and a dash for the second', () => {
    const looks = legendOf([grid]).slice(0, 6);
    const firstWith = (read) => looks.map((one) => looks.findIndex((other) => read(other) === read(one)));
    expect(firstWith(({ color }) => color.light)).toEqual([0, 0, 2, 2, 4, 4]);
    expect(firstWith(({ dash }) => String(dash))).toEqual([0, 1, 0, 1, 0, 1]);
  });

  it('has the cost against its first setting, with a line for each value of the other', () => {
    const [{ x, curves, by }] = shown({ view: 'cost' }).panels;
    expect([x.categories, by]).toEqual([['1', '2', '3', 'Plain'], { shown: ['tau'], choices: ['tau', 'p'] }]);
    expect(curves.filter(({ form }) => !form).map(({ label, y }) => [label, rounded(y)])).toEqual([
      ['mine, p = 1/n', [6, 11, 16]],
      ['mine, p = 4/n', [9, 14, 19]],
    ]);
    expect(shown({ view: 'cost', by: ['p'] }).panels[0].x.categories).toEqual(['1/n', '4/n', 'Plain']);
  });

  it('has a landscape of two settings, with the lowest cost framed', () => {
    const { panels, caption, legend } = shown({ view: 'landscape', by: ['p', 'tau'] });
    const [{ x, y, landscape }] = panels;
    expect([x.categories, y.categories]).toEqual([
      ['1/n', '4/n'],
      ['1', '2', '3'],
    ]);
    expect(landscape.cells.find(({ column, row }) => column === 1 && row === 2).text).toBe('19.0');
    expect(landscape.cells.filter(({ isBest }) => isBest)).toMatchObject([
      { column: 0, row: 0, text: '6.00' },
    ]);
    expect(labelsOf(legend.flat())).toEqual(['best']);
    expect(caption).toMatch(/number of passes .* left out: Plain/);
  });

  it('has a line for each θ, and takes θ and the step as settings too', () => {
    const sweep = {
      methods: [{ name: 'svag', grid: { batch: [1, 8] } }],
      theta: ['sag', 'n'],
      step: ['1/L', '2/L'],
    };
    const of = (options) => viewOf([ran(sweep)], options);
    expect(labelsOf(of({ view: 'cost' }).legend[0])).toEqual(['θ = b (SAG)', 'θ = n (SAGA)']);
    expect(of({ view: 'cost', by: ['step'] }).panels[0].x.categories).toEqual(['1/L', '2/L']);
    const [{ x, y }] = of({ view: 'landscape', by: ['theta', 'batch'] }).panels;
    expect([x.categories, y.categories]).toEqual([
      ['SAG', 'SAGA'],
      ['1', '8'],
    ]);
  });

  it('names the settings that would do for a wrong one, and still draws', () => {
    const { warnings, panels } = shown({ view: 'cost', by: ['beta'] });
    expect(warnings).toEqual(['No grid has a setting "beta". The cost can be plotted by: tau, p, step.']);
    expect(panels[0].by.shown).toEqual(['tau']);
    expect(faultOfBy(['p', 'p'], [grid.experiment])).toContain('named twice');
  });
});

describe('a series that was cut off before the winner’s cost', () => {
  const sweep = { theta: ['0.1n', 'n'] };
  const cut = ran(sweep, { runsOf: ({ theta }) => (theta === 1000 ? taking(30) : taking(20, 10)) });
  const won = ran(sweep, { n: 500, id: 2, runsOf: ({ theta }) => taking(theta === 500 ? 30 : 20) });

  it('is no loss in the profile', () => {
    const { panels, warnings } = viewOf([cut, won], { view: 'profile' });
    expect(panels[0].curves.map(({ y }) => y[0])).toEqual([1, 0.5]);
    expect(warnings).toEqual([expect.stringContaining('θ = 0.1n on 1 problem')]);
  });

  it('has a sign of its own in the landscape and the cost', () => {
    const [landscape, cost] = ['landscape', 'cost'].map((view) => viewOf([cut], { view }));
    expect(landscape.panels[0].landscape.cells[0]).toMatchObject({ lack: 'undecided', text: '?' });
    expect(cost.panels[0].curves.find(({ form }) => form === 'arrow').cutOffAt).toBe(10);
    for (const { legend } of [landscape, cost]) {
      expect(labelsOf(legend.at(-1)).join()).toMatch(/too early to compare$/);
      expect(labelsOf(legend.at(-1))).not.toContain('not reached');
    }
  });
});
