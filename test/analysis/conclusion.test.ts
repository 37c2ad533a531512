import { describe, expect, it } from 'vitest';
import { problemTableLatex } from '../../src-main/export/ranking-latex.ts';
import { problemCells, problemTableCsv } from '../../src-main/export/ranking-tables.ts';
import { descent, N, normals, rankingOf, run, series, source } from './fixtures.ts';

const steady = (theta, values, settings) => series(theta, Array(10).fill(run(values)), settings);
const groupOf = (all, tolerance = 1e-4, settings = {}) =>
  rankingOf([source(all, settings)], { tolerance }).groups[0];
/** Loses a decade every `early` epochs down to 1e-4, and then one every `late`. */
const bending = (early, late) =>
  descent(1).map((_, epoch) => 10 ** -(epoch < 4 * early ? epoch / early : 4 + (epoch - 4 * early) / late));

describe('the steps that were compared', () => {
  const grid = (paces) =>
    Object.entries(paces).flatMap(([theta, own]) =>
      own.map((pace, at) => steady(Number(theta), descent(pace), { step: 2 ** at / 4 })),
    );

  it('are named when they are shared, with an offer to tune them', () => {
    const { sentence, offers, isTuned } = groupOf([steady(100, descent(3)), steady(N, descent(6))]);
    expect([sentence, offers, isTuned]).toEqual([
      expect.stringContaining('The same step size, λ = 0.5/L, was used throughout'),
      ['tune-steps'],
      false,
    ]);
  });

  it('are each θ’s best in a grid', () => {
    const { sentence, offers, rows } = groupOf(grid({ 1: [9, 8, 9], 100: [4, 3, 3.5], [N]: [7, 6, 9] }));
    expect(sentence).toBe(
      'θ = 0.1n at λ = 0.5/L is 2× faster than SAGA on every seed: it reaches ‖∇F(x)‖ ≤ 1e-4 in 12 epochs, and SAGA in 24. Each method uses the best of the 3 step sizes that were tried.',
    );
    expect(offers).toEqual([]);
    expect(rows.filter(({ isBestStep }) => isBestStep).map(({ step }) => step)).toEqual([0.5, 0.5, 0.5]);
  });

  it('are in doubt at the edge of a grid, as θ is', () => {
    const { sentence, offers } = groupOf(grid({ 100: [5, 4, 3], [N]: [6, 7, 9] }));
    expect(sentence).toMatch(
      /step size of θ = 0.1n is at the upper end.*step size of SAGA is at the lower end.*The best θ is at the lower end/,
    );
    expect(offers).toEqual(['tune-steps']);
  });

  it('are called tuned only if all are', () => {
    const all = [steady(100, descent(3), { step: 1 }), steady(N, descent(6))];
    const settings = { sweep: { step: 'tuned', tolerance: 1e-4 } };
    expect(groupOf(all, 1e-4, { ...settings, tunedSteps: all }).sentence).toContain(
      'For each θ, the step size was tuned for the tolerance 1e-4.',
    );
    expect(groupOf(all, 1e-4, { ...settings, tunedSteps: [all[0]] }).sentence).toContain(
      'Not every step size was tuned',
    );
  });
});

describe('a tighter tolerance', () => {
  const against = (values) => groupOf([steady(100, values), steady(N, descent(4))]).sentence;

  it('is mentioned when it changes the winner, or the size of the lead', () => {
    expect(against(bending(2, 9))).toContain(
      'At the tighter tolerance 1e-8, the answer changes: SAGA is 1.4× faster',
    );
    expect(against(bending(2, 4))).toContain(
      'At the tighter tolerance 1e-12, θ = 0.1n is only 1.2× faster than SAGA',
    );
  });

  it('is not when it changes nothing, or when the runs were stopped above it', () => {
    expect(against(descent(2))).not.toContain('tighter tolerance');
    const stopped = [steady(100, descent(2, 9)), steady(N, descent(4, 17))];
    expect(groupOf(stopped, 1e-6, { sweep: { tolerance: 1.1e-4 } })).toMatchObject({
      answer:
        'Nothing can be ranked: the runs were stopped at the tolerance 1.1e-4, so they cannot show which method reaches ‖∇F(x)‖ ≤ 1e-6.',
      offers: ['run-on'],
    });
  });
});

it('calls no lead that is less than a trace point, and none over a series that is cut off just short', () => {
  const coarse = groupOf([steady(100, descent(4)), steady(N, descent(4.2))]);
  expect([coarse.rows[1].verdict, coarse.offers[0]]).toEqual(['tied', 'more-points']);
  const luck = (paces) => paces.map((pace) => run(descent(pace)));
  const cut = groupOf([
    series(100, luck([12, 12, 12, 12, 12, 13, 13])),
    series(N, luck([13, 13, 13, 13, 13, 12, 11])),
  ]);
  expect(cut.answer).toContain('but the runs of SAGA ended too soon for a comparison');
});

it('tells a stall from a slow descent', () => {
  const floored = descent(2).map((value) => value + 0.01);
  expect(groupOf([steady(N, floored)]).answer).toBe(
    'Nothing has converged: the runs have stalled at ‖∇F(x)‖ = 0.01.',
  );
  expect(groupOf([steady(N, descent(5000))])).toMatchObject({
    rows: [{ isStalled: false }],
    offers: ['more-epochs'],
  });
});

it('prefers a series that never diverges to a sooner one that sometimes does', () => {
  const risky = series(N, [
    ...Array(8).fill(run(descent(2))),
    ...Array(2).fill(run([1, Infinity], { status: 'diverged' })),
  ]);
  const { rows, sentence } = groupOf([risky, steady(1, descent(4))]);
  expect(rows.map(({ verdict }) => verdict)).toEqual(['best', 'unstable']);
  expect(sentence).toContain('SAGA diverges on some seeds');
});

describe('convergence', () => {
  /** F falls from 1 to `end`, while the gradient falls by five decades. */
  const ending = (theta, pace, end) =>
    series(
      theta,
      Array(6).fill(run(descent(pace), { objective: descent(1).map((value) => end + (1 - end) * value) })),
    );
  const found = { status: 'found', objective: 0.5 };
  const groupWith = (all, settings, options) =>
    rankingOf([source(all, { problem: { l2: 1e-12 }, ...settings })], options).groups[0];

  it('needs 99% of the gap gone, unless the user gave the tolerance or it is a panel of the paper', () => {
    const all = [ending(100, 9, 0.52), ending(N, 10, 0.53)];
    expect(groupWith(all, { optimum: found })).toMatchObject({
      verdict: 'unconverged',
      best: null,
      answer: 'Nothing has converged: θ = 0.1n still has 4% of the initial gap F(x⁰) − F* left.',
      rows: Array(2).fill({ verdict: 'undecided', isUnconverged: true }),
    });
    const ranked = {
      best: { theta: 100 },
      answer: expect.stringMatching(/^The runs have not converged\. θ = 0.1n is/),
    };
    expect(groupWith(all, { optimum: found }, { tolerance: 1e-3 })).toMatchObject(ranked);
    expect(groupWith(all, { optimum: found, tags: ['paper'] })).toMatchObject(ranked);
  });

  it('is shown by the gradient where γ is large enough, and is in doubt otherwise', () => {
    const all = [ending(N, 10, 0.5)];
    expect(groupWith(all, { problem: { l2: 0.01 } }).sentence).not.toContain('F*');
    expect(groupWith(all).sentence).toContain('F* is not known');
  });

  it('lets a series that has converged win over a faster one that has not', () => {
    const { best, caveats } = groupWith([ending(100, 8, 0.6), ending(N, 10, 0.5)], { optimum: found });
    expect([best.theta, caveats[0]]).toEqual([N, expect.stringMatching(/^θ = 0.1n .* has not converged/)]);
  });
});

it.for([
  [
    { baseline: 0.3 },
    [1],
    'no better than always predicting the larger class, which has a test error of 30%',
  ],
  [{ baseline: 0.4 }, null, 'no better than always predicting the mean'],
  [{ baseline: 0, hasOneClass: true }, [1], 'all have the same class'],
])('warns of a test result that says little: %o', ([testChecks, positiveLabels, warning]) => {
  const flat = (value) => descent(1).map(() => value);
  const one = source([series(N, [run(descent(3), { testLoss: flat(0.5), testError: flat(0.3) })])]);
  Object.assign(one.experiment.facts, { testRows: 50, testChecks, positiveLabels });
  expect(rankingOf([one]).groups[0]).toMatchObject({
    testResult: expect.stringContaining('On 50 test rows, SAGA has a median loss of 0.5'),
    caveats: expect.arrayContaining([expect.stringContaining(warning)]),
    weightyCaveats: 1,
  });
});

describe.each([6, 10, 40])('on %d seeds of heavy-tailed traces, the ranking’s intervals cover', (seeds) => {
  it('the median cost, final value, late rate and ratio', () => {
    const normal = normals(seeds);
    // A ratio of two normals is Cauchy's, which has no mean. Its median is 0, and so this factor's is 1.
    const factor = (scale) => Math.exp(Math.max(-1.5, Math.min(3, (scale * normal()) / normal())));
    const truths = { cost: 12, final: 10 ** (-25 / 3), rate: 1 / 3, slowdown: 1.5 };
    const hits = { cost: 0, final: 0, rate: 0, slowdown: 0 };
    const TRIALS = 300;
    for (let trial = 0; trial < TRIALS; trial++) {
      const paces = Array.from({ length: seeds }, () => 3 * factor(0.08));
      const all = [
        series(
          100,
          paces.map((pace) => run(descent(pace, 26))),
        ),
        series(
          N,
          paces.map((pace) => run(descent(1.5 * pace * factor(0.02), 26))),
        ),
      ];
      const { rows } = groupOf(all);
      const [own, other] = [100, N].map((theta) => rows.find((row) => row.theta === theta));
      for (const [name, truth] of Object.entries(truths)) {
        const { low, high } = (name === 'slowdown' ? other : own)[name] ?? {};
        if ((low ?? 0) <= truth && truth <= (high ?? Infinity)) hits[name] += 1 / TRIALS;
      }
    }
    for (const [name, share] of Object.entries(hits)) {
      expect(share, name).toBeGreaterThan(0.93);
      expect(share, name).toBeLessThan(0.999);
    }
  });
});

describe('several problems', () => {
  const problemOf = (id, l2, paces, loss) =>
    source(
      Object.entries(paces).map(([theta, pace]) =>
        series(Number(theta), Array(6).fill(run(descent(pace), { testLoss: descent(1).map(() => loss) }))),
      ),
      { id, problem: { dataset: '=a_1', l2 } },
    );
  const ranking = rankingOf(
    [
      problemOf(1, 0.1, { 100: 2, [N]: 3 }, 0.41),
      problemOf(2, 0.01, { 100: 4, [N]: 4 }, 0.35),
      problemOf(3, 0.001, { 100: 9, [N]: 90 }, 0.37),
    ],
    { tolerance: 1e-4 },
  );

  it('are summed up, with the γ of the lowest test loss', () => {
    expect(ranking.notes).toEqual([
      'θ = 0.1n has the lowest median work on each of the 3 problems. θ = 0.1n is the clear winner on only 2 of these problems. No other method solves as many problems. This holds for the step sizes that were given, which were not all tuned.',
      'On =a_1, γ = 0.01 ends with the lowest test loss, 0.35, against 0.37 for γ = 0.001.',
    ]);
  });

  it('make one table, in which a name stays text', () => {
    expect(problemCells(ranking).map((cells) => cells.slice(2))).toEqual([
      ['θ = 0.1n', 'θ = n (SAGA)'],
      ['8 (winner)', '12'],
      ['16 (tied)', '16 (tied)'],
      ['36 (winner)', 'not reached'],
      ['2 of 3', '0 of 3'],
      ['1 of 3', '1 of 3'],
    ]);
    expect(problemTableCsv(ranking).split('\n')[3]).toMatch(
      /^"'=a_1, logistic, γ = 0.001",gradientNorm,0.0001,epochs,3[56][\d.]*,,θ = 0.1n,,$/,
    );
    expect(problemTableLatex(ranking)).toMatch(
      /a\\_1.*\\textbf\{\\boldmath 8\} & 12[^]*\\underline\{16\} & \\underline\{16\}/,
    );
  });
});
