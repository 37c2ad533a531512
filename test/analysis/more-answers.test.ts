// Each case of more-answers.json is a sweep that invites a wrong conclusion, with the right one.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { problemTableLatex } from '../../src-main/export/ranking-latex.ts';
import { EXAMPLES_FOLDER } from '../../src-main/sweeps/examples.ts';
import { problemTableOf } from '../../src-shared/figures/ranking.ts';
import { sweepFor } from '../../src-shared/sweeps/remedies.ts';
import { dataFile, hasData } from '../support/data.ts';
import { testLab } from '../support/lab.ts';

const CASES = JSON.parse(
  readFileSync(new URL('more-answers.json', import.meta.url), 'utf8'),
  (key, value) => {
    if (key !== 'dataset') return value;
    if (value === 'heart_scale') return path.join(EXAMPLES_FOLDER, value);
    return dataFile(value.includes('/') ? `../${value}` : value);
  },
);

/** A lab, the case's sweep, and ways to rank it and to take up an offer. */
function caseNamed(title) {
  const lab = testLab();
  const { sweep } = CASES.find(({ name }) => name === title);
  async function rankingOf(experiments, settings = {}) {
    const ranking = await lab.call('comparisons.ranking', { comparison: { experiments, ...settings } });
    return { ...ranking, ...ranking.groups[0], experiments, offers: ranking.groups[0].offers };
  }
  async function ranked({ problem, problems = [problem], ...settings }) {
    const ids = [];
    for (const one of problems) ids.push((await lab.run({ ...settings, problem: one })).id);
    return rankingOf(ids);
  }
  async function followed({ experiments, tolerance }, offer) {
    const ids = [];
    for (const id of experiments)
      ids.push((await lab.run(sweepFor(offer, lab.context.experiment(id).sweep, tolerance))).id);
    return rankingOf(ids);
  }
  return { lab, sweep, rankingOf, ranked, followed };
}

const answers = (title, check) => test(title, () => check(caseNamed(title)));
const verdictsOf = ({ rows }) => rows.map(({ verdict }) => verdict);

answers('ends lowest, with three times the work', async ({ sweep, ranked }) => {
  const { rows, answer, unit } = await ranked(sweep);
  expect([unit, rows[0].theta]).toEqual(['passes', 270]);
  expect(answer).toMatch(/for equal work SAGA comes closest, with ‖∇F\(x\)‖ = \S+ after 20 passes\.$/);
});

answers('extended, and not retuned', async ({ lab, sweep, rankingOf, followed }) => {
  const { id } = await lab.run(sweep);
  await lab.call('experiments.extend', { id, epochs: 100 });
  await lab.context.finished(id);
  const extended = await rankingOf([id]);
  expect(extended.caveats[0]).toContain('tuned for the best result after 10 epochs');
  expect([extended.weightyCaveats, extended.offers]).toEqual([1, expect.arrayContaining(['retune'])]);
  expect(await followed(extended, 'retune')).toMatchObject({
    tolerance: extended.tolerance,
    weightyCaveats: 0,
  });
});

answers('a race that drops the only method that gets there', async ({ lab, sweep, ranked }) => {
  const { id } = await lab.context.finished((await lab.call('tuning.start', { sweep, tolerance: 1e-10 })).id);
  const race = await lab.call('tuning.result', { id });
  const { best, verdict } = await ranked({ ...sweep, tolerance: 1e-10 });
  // SAGA is cut off before SARAH's cost, so neither calls it slower.
  expect([race.verdict, race.method.name]).toEqual([verdict, best.method]);
  expect([verdict, best.method]).toEqual(['tied', 'sarah']);
});

answers('slow is not stalled', async ({ sweep, ranked, followed }) => {
  const short = await ranked({ ...sweep, tolerance: 0.005 });
  expect(short).toMatchObject({
    rows: [{ verdict: 'unreached', isStalled: false }],
    offers: ['more-epochs'],
  });
  expect(verdictsOf(await followed(short, 'more-epochs'))).toEqual(['best']);
});

answers("a list among a file's settings", async ({ lab, sweep }) => {
  const file = path.join(lab.folder, 'template.js');
  writeFileSync(
    file,
    `export default ({ x, step, gradient, settings }) => (i) => {
      const g = new Float64Array(x.length);
      gradient(i, x, g);
      for (let j = 0; j < x.length; j++) x[j] -= step * settings.momentum * g[j];
    };`,
  );
  const { status, error } = await lab.run({ ...sweep, methods: [{ ...sweep.methods[0], file }] });
  expect([status, error]).toEqual(['failed', expect.stringMatching(/NaN[^]*grid.*tune/)]);
});

describe.skipIf(!hasData)('on real data', () => {
  answers('unequal budgets reverse a study', async ({ sweep, ranked, followed }) => {
    const short = await ranked(sweep);
    const { columns, rows } = problemTableOf(short.groups);
    const standings = rows.map((row) => row.standings[0]);
    expect(standings).toContain('undecided');
    expect(standings).not.toContain('slower');
    expect(columns.slice(1).map(({ clearWins }) => clearWins)).toEqual([0, 0, 0]);
    expect(problemTableLatex(short)).toMatch(
      /\\caption\{Each cell is the median number of passes.*There is no overall winner[^]*& undecided/,
    );

    const long = await followed(short, 'more-epochs');
    expect(long.groups.map(({ rows: [best] }) => best.candidate)).toEqual(
      Array(4).fill(expect.stringContaining('SAGA')),
    );
    expect(long.headline).toMatch(/^[^,]*SAGA\)? has the lowest median work on each of the 4 problems/);
  });

  answers('the same algorithm as a file', async ({ lab, sweep, ranked, rankingOf }) => {
    const file = path.join(lab.folder, 'mine.js');
    writeFileSync(
      file,
      `export default function svrg({ n, x, step, gradient, fullGradient }) {
        const [anchor, mean, here, there] = [0, 1, 2, 3].map(() => new Float64Array(x.length));
        let k = 0;
        return (i) => {
          if (k++ % (2 * n) === 0) {
            anchor.set(x);
            fullGradient(anchor, mean);
          }
          gradient(i, x, here);
          gradient(i, anchor, there);
          for (let j = 0; j < x.length; j++) x[j] -= step * (here[j] - there[j] + mean[j]);
        };
      }`,
    );
    const inPasses = await ranked({ ...sweep, methods: [...sweep.methods, { file }] });
    expect([inPasses.unit, ...verdictsOf(inPasses)]).toEqual(['passes', 'best', 'tied']);
    const { rows, caveats } = await rankingOf(inPasses.experiments, { x: 'evaluations' });
    expect(rows[1].slowdown.value).toBeGreaterThan(1.5);
    expect(caveats[0]).toContain('The built-in SVRG stores the gradients at its snapshot point');
  });

  answers('tuned for one goal, ranked on another', async ({ sweep, ranked, followed }) => {
    const first = await ranked(sweep);
    expect(first.caveats.slice(0, first.weightyCaveats)).toContainEqual(
      expect.stringMatching(/tuned for the best result after 50 epochs, so other settings may reach/),
    );
    expect((await followed(first, 'retune')).sentence).toContain(
      `tuned for the tolerance ${first.tolerance}`,
    );
  });

  answers('γ chosen by runs that have not converged', async ({ sweep, ranked }) => {
    expect((await ranked(sweep)).notes.at(-1)).toMatch(
      /the best γ cannot be chosen, because the runs for .*1e-6/,
    );
  });

  answers('a winner where nothing converged', async ({ sweep, ranked, followed }) => {
    const raw = await ranked(sweep);
    expect(raw).toMatchObject({ verdict: 'unconverged', best: null, rows: Array(4).fill({ reached: 0 }) });
    expect([raw.answer, raw.offers.length]).toEqual([expect.stringMatching(/No series can converge/), 1]);
    expect(verdictsOf(await followed(raw, raw.offers[0]))).toContain('best');
  });

  answers('a winner where there is no minimiser', async ({ sweep, ranked, followed }) => {
    const raw = await ranked({ ...sweep, theta: ['0.1n', 'saga'], seeds: 3, epochs: 25 });
    expect(raw.answer).toMatch(/no minimiser, because γ = 0 and the data is separable/);
    expect([raw.verdict, raw.offers]).toEqual(['unconverged', ['regularize']]);
    expect(verdictsOf(raw)).not.toContain('best');
    expect(verdictsOf(await followed(raw, 'regularize'))).toContain('best');
  });

  answers("a label's copy among the features", async ({ sweep, ranked }) => {
    const { caveats, weightyCaveats, testResult } = await ranked(sweep);
    expect(caveats.slice(0, weightyCaveats)[0]).toMatch(/^The column “alive” reveals the label/);
    expect(testResult).toMatch(/median loss of [\d.]+ and a median error of 0%/);
  });
});
