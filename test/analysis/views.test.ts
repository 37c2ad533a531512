import { describe, expect, it } from 'vitest';
import { withAxesChanged } from '../../src-shared/figures/axis-edits.ts';
import { comparisonSchema } from '../../src-shared/figures/comparison.ts';
import { problemTableOf } from '../../src-shared/figures/ranking.ts';
import { plainText } from '../../src-shared/text/rich-text.ts';
import { descent, figureOf, N, rankingOf, refTo, run, series, source } from './fixtures.ts';

/** Seven seeds that reach 1e-3 after about `epochs`. */
const taking = (epochs) =>
  [-3, -2, -1, 0, 1, 2, 3].map((shift) => run(descent((epochs * (1 + shift / 100)) / 3)));
const RUNS = {
  never: taking(500),
  diverges: [0, 1, 2].map(() => run([1, 1e9, NaN], { status: 'diverged' })),
};

/** From each θ's costs at the steps 0.5, 1 and 2. */
function grid(costs, options) {
  const all = costs.flatMap(([theta, ...row]) =>
    row.map((cost, index) => series(theta, RUNS[cost] ?? taking(cost), { step: 2 ** (index - 1) })),
  );
  return source(all, { sweep: { step: ['0.5/L', '1/L', '2/L'] }, ...options });
}

const GRID = grid([
  [N, 30, 24, 'diverges'],
  [1, 'never', 'never', 'never'],
  [0.1 * N, 36, 18, 12],
]);
const viewOf = (sources, options) => figureOf(sources, { tolerance: 1e-3, centre: 'median', ...options });
const labelsOf = ({ legend }) => legend.map((entries) => entries.map(({ label }) => label));

describe('a grid', () => {
  it('has a landscape by rising θ and step, in which the lowest cost stands out most in both themes', () => {
    const [{ x, y, landscape }] = viewOf([GRID], { view: 'landscape' }).panels;
    const at = (column, row) => landscape.cells.find((cell) => cell.column === column && cell.row === row);
    expect([x.categories, y.categories]).toEqual([
      ['SAG', '0.1n', 'SAGA'],
      ['0.5/L', '1/L', '2/L'],
    ]);
    expect([0, 1, 2].map((column) => [0, 1, 2].map((row) => at(column, row).text))).toEqual([
      ['–', '–', '–'],
      ['36.0', '18.0', '12.0'],
      ['30.0', '24.0', '×'],
    ]);
    expect(landscape.cells.filter(({ isBest }) => isBest)).toEqual([at(1, 2), at(2, 1)]);
    expect(landscape.cells.filter(({ isWinner }) => isWinner)).toEqual([at(1, 2)]);
    expect([at(1, 2).dark.ink, at(1, 0).dark.ink]).toEqual(['#000000', '#ffffff']);
    expect([at(1, 2).ink, at(1, 0).ink]).toEqual(['#ffffff', '#000000']);
    expect(at(1, 2).ref).toEqual(refTo(GRID.series[8]));
  });

  it('has the cost of each θ at its best step, with its interval, over a line for each step', () => {
    const [{ curves, y }] = viewOf([GRID], { view: 'cost' }).panels;
    const [sag, biased, saga] = curves.filter(({ form }) => form);
    expect([sag.form, biased.y[0], saga.y[0]]).toEqual(['arrow', expect.closeTo(12), expect.closeTo(24)]);
    expect(biased.band).toEqual({ low: [expect.closeTo(11.64)], high: [expect.closeTo(12.36)] });
    expect(curves.find(({ label }) => label === 'λ = 1/L').y).toEqual([
      null,
      expect.closeTo(18),
      expect.closeTo(24),
    ]);
    expect(y).toMatchObject({ label: 'epochs to 10⁻³', min: 0 });
  });

  it('lists its colours and its dashes apart', () => {
    const figure = viewOf([GRID]);
    const [colors, dashes] = figure.legend;
    expect(labelsOf(figure)).toEqual([
      ['θ = n (SAGA)', 'θ = 1 (SAG)', 'θ = 0.1n'],
      ['λ = 0.5/L', 'λ = 1/L', 'λ = 2/L'],
      ['divergence', 'tolerance 10⁻³'],
    ]);
    expect(new Set(dashes.map(({ dash }) => String(dash))).size).toBe(3);
    figure.panels[0].curves.forEach((curve, index) =>
      expect(curve).toMatchObject({
        color: colors[Math.floor(index / 3)].color,
        dash: dashes[index % 3].dash,
      }),
    );
  });

  it('shows the best steps alone, and their legend hides a θ at every step', () => {
    const { panels, legend } = viewOf([GRID], { bestSteps: true });
    expect(panels[0].curves.map(({ label }) => label)).toEqual([
      'θ = n (SAGA), λ = 1/L',
      expect.stringContaining('SAG'),
      'θ = 0.1n, λ = 2/L',
    ]);
    const after = viewOf([GRID], { bestSteps: true, hidden: legend[0][0].refs });
    expect(after.panels[0].curves.map(({ hidden }) => hidden)).toEqual([true, false, false]);
  });

  it('has an overview of the landscape and the best steps, with a symbol of its own for each sign', () => {
    const { panels, legend } = viewOf([GRID], { view: 'overview' });
    expect(panels.map(({ landscape, curves }) => landscape?.cells.length ?? curves.length)).toEqual([9, 3]);
    expect(panels[1].curves.map(({ weight }) => weight > 1)).toEqual([false, false, true]);
    expect(labelsOf({ legend })[0]).toEqual(['θ = n (SAGA)', 'θ = 1 (SAG)', 'θ = 0.1n']);
    expect(legend[0].map(({ refs }) => refs.length)).toEqual([3, 3, 3]);
    expect(legend[1].map(({ label, symbol }) => [label, symbol])).toEqual([
      ['best', 'frame'],
      ['not reached', 'cap'],
      ['divergence', 'cross'],
      ['tolerance 10⁻³', undefined],
    ]);
  });

  it('shows its traces until a run has finished', () => {
    const live = source([series(N, [run([1, 0.5], { status: 'running' })])], { status: 'running' });
    expect(viewOf([live], { view: 'overview' }).panels).toMatchObject([{ curves: [{ y: [1, 0.5] }] }]);
  });
});

describe('a study', () => {
  const study = [
    [20, 10],
    [10, 15],
    ['never', 30],
    ['never', 'never'],
  ].map(([saga, biased], index) =>
    grid(
      [
        [N, saga, 'never'],
        [0.1 * N, 'never', biased],
      ],
      { id: index + 1, problem: { l2: 10 ** -index } },
    ),
  );

  it('has a profile of the best steps, in which an unsolved problem counts against all', () => {
    const { panels, warnings } = viewOf(study, { view: 'profile' });
    const [saga, biased] = panels[0].curves;
    expect(saga.x.slice(0, 3)).toEqual([1, expect.closeTo(1.5), expect.closeTo(2)]);
    expect([saga.y, biased.y]).toEqual([
      [0.25, 0.25, 0.5, 0.5],
      [0.5, 0.75, 0.75, 0.75],
    ]);
    expect(saga.dash).not.toEqual(biased.dash);
    expect(warnings).toEqual([expect.stringContaining('on 1 problem')]);
  });

  it('has a panel for each problem, named by what differs', () => {
    const { panels, warnings } = viewOf(study, { facet: 'problem' });
    expect([panels.map(({ title }) => title), warnings]).toEqual([
      ['γ = 1', 'γ = 0.1', 'γ = 0.01', 'γ = 0.001'],
      [],
    ]);
    expect(viewOf(study).overlaid).toContain('differ in the setting “γ”');
  });

  it('names the problems that lack an optimum, and gives them no empty panel', () => {
    const runs = [run([1, 1], { objective: [3, 2] })];
    const sources = [
      { status: 'found', objective: 1 },
      null,
      { status: 'none', reason: 'It is separable.' },
    ].map((optimum, id) => source([series(N, runs)], { id, optimum, problem: { l2: id + 1 } }));
    const { panels, warnings, unsolved } = viewOf(sources, { facet: 'problem', y: 'suboptimality' });
    expect(panels.map(({ title }) => title)).toEqual(['γ = 1']);
    expect(warnings).toEqual([
      'F* is not known yet for data, logistic, γ = 2.',
      'F* is not known for data, logistic, γ = 3. It is separable.',
    ]);
    expect(unsolved).toEqual({ warning: warnings[0], experiments: [1] });
  });
});

it('draws the tolerance on the metric that is ranked, and keeps it in view', () => {
  const sources = [source([series(N, [run(descent(10), { objective: descent(10) })])])];
  const panelOf = (options) => viewOf(sources, { tolerance: 1e-7, ...options }).panels[0];
  expect(panelOf().tolerance).toEqual({
    value: 1e-7,
    label: 'tolerance 10⁻⁷',
    richLabel: ['tolerance ', { text: '10⁻⁷', latex: '10^{-7}' }],
  });
  expect(panelOf().y.min).toBeLessThan(1e-7);
  expect([
    panelOf({ y: 'objective' }).tolerance,
    panelOf({ edits: { toleranceLine: false } }).tolerance,
  ]).toEqual([undefined, undefined]);
});

it('highlights the winner of a race', () => {
  const all = [series(1, taking(30)), series(N, taking(20))];
  const { method, theta, step } = all[1];
  const figure = viewOf([
    source(all, { kind: 'tune', result: { method, theta, step, verdict: 'confirmed' } }),
  ]);
  const [loser, winner] = figure.panels[0].curves;
  expect(winner.dash).toEqual([]);
  expect(winner.weight).toBeGreaterThan(2 * loser.weight);
  expect(labelsOf(figure)).toEqual([['θ = 1 (SAG)', 'θ = n (SAGA), winner'], ['tolerance 10⁻³']]);
});

it('calls SAGA by its name among other methods, under the key and the CSV column that it has among θ values', () => {
  const svrg = series(null, taking(30), { method: { name: 'svrg' } });
  const sources = [source([series(N, taking(20))]), source([svrg], { id: 2, sweep: { methods: ['svrg'] } })];
  expect(viewOf(sources).legend[0][0]).toMatchObject({
    key: 'θ = n (SAGA), experiment 1',
    label: 'SAGA, experiment 1',
  });
  const { groups } = rankingOf(sources, { x: 'epochs' });
  expect(groups[0].rows[0].label).toBe('SAGA, experiment 1');
  const [{ label, title }] = problemTableOf(groups).columns;
  expect([label, title].map(plainText)).toEqual(['θ = n (SAGA)', 'SAGA']);
});

it('keeps the edits of an axis while it shows another quantity', () => {
  const edits = { title: 'T', xLabel: 'time', yLabel: 'error' };
  const first = { experiments: [1], edits, xRange: [1, 5], yRange: [0, 2], yScale: 'linear' };
  const change = (comparison, changes) =>
    comparisonSchema.parse(withAxesChanged(comparison, changes, { metric: 'gradientNorm', unit: 'epochs' }));
  const other = change(first, { y: 'objective' });
  expect(other).toMatchObject({ xRange: [1, 5], edits: { title: 'T', xLabel: 'time' } });
  expect([other.yRange, other.yScale, other.edits.yLabel]).toEqual([undefined, undefined, undefined]);
  const back = change(change(other, { view: 'cost' }), { view: 'traces', y: 'gradientNorm' });
  expect(back).toMatchObject(first);
  expect(back.edits.otherAxes).toBeUndefined();
});

it('draws the baselines once beside two versions of a method file', () => {
  const sources = ['// first', '// second'].map((text, id) => {
    const method = { name: 'file', file: '/mine.js', source: text };
    return source([series(N, taking(20)), series(null, taking(30), { method })], {
      id,
      sweep: { methods: ['svag', method] },
    });
  });
  const [labels] = labelsOf(viewOf(sources));
  expect(labels.map((label) => label.split(/[ ,]/)[0])).toEqual(['SAGA', 'mine', 'mine']);
  expect(new Set(viewOf(sources).panels[0].curves.map(({ color }) => color.light)).size).toBe(3);
});
