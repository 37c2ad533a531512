import { expect, it } from 'vitest';
import { descent, N, normals, rankingOf, refTo, run, series, source } from './fixtures.ts';

/** Seeds differ far more than the series do, as only a paired comparison can see through. */
function paced(theta, epochsPerDecade, { seeds = 10, noise = 0.02, points = 51 } = {}) {
  const [luck, jitter] = [normals(0), normals(theta)];
  const pace = () => epochsPerDecade * Math.exp(0.2 * luck() + noise * jitter());
  return series(
    theta,
    Array.from({ length: seeds }, () => run(descent(pace(), points))),
  );
}

const steady = (theta, pace, seeds = 10) => series(theta, Array(seeds).fill(run(descent(pace))));
const DIVERGED = run([1, 1e-9, Infinity], { status: 'diverged' });
const groupOf = (all, options = { tolerance: 1e-4 }, settings = {}) =>
  rankingOf([source(all, settings)], options).groups[0];

it('measures cost, final value and rate, and says who wins', () => {
  const { rows, answer } = groupOf([steady(1, 8), steady(100, 3.5), steady(N, 7)]);
  expect(rows.map(({ label, verdict }) => [label, verdict])).toEqual([
    ['θ = 0.1n', 'best'],
    ['θ = n (SAGA)', 'slower'],
    ['θ = 1 (SAG)', 'slower'],
  ]);
  expect(rows[1].cost.value).toBeCloseTo(28, 9);
  expect(rows[1].slowdown.value).toBeCloseTo(2, 9);
  expect(rows[1].final.value / 10 ** (-50 / 7)).toBeCloseTo(1, 9);
  expect(rows[1].rate.value).toBeCloseTo(1 / 7, 9);
  expect(answer).toBe(
    'θ = 0.1n is 2× faster than SAGA on every seed: it reaches ‖∇F(x)‖ ≤ 1e-4 in 14 epochs, and SAGA in 28.',
  );
});

it('tells series apart by pairing, where their own intervals overlap', () => {
  const [best, next] = groupOf([paced(100, 4), paced(N, 4.4)]).rows;
  expect(next.cost.low).toBeLessThan(best.cost.high);
  expect(next.verdict).toBe('slower');
  expect(next.slowdown.low).toBeLessThan(1.1);
  expect(next.slowdown.high).toBeGreaterThan(1.1);
});

it('says when the seeds cannot tell, which for equal series is about 95 times in 100', () => {
  const pairs = Array.from({ length: 200 }, (_, trial) =>
    groupOf([paced(2 * trial + 2, 4), paced(2 * trial + 3, 4)]),
  );
  const tied = pairs.filter(({ rows }) => rows[1].verdict === 'tied');
  expect(tied.length).toBeGreaterThanOrEqual(186);
  expect(tied[0].sentence).toMatch(/^No clear winner: θ = .* and θ = .* do not differ significantly/);
  expect(groupOf([steady(100, 4, 1), steady(N, 8, 1)]).sentence).toContain(
    'θ = 0.1n and SAGA have too few seeds in common to be compared',
  );
});

it('gives one seed no interval, and no verdict', () => {
  const [, row] = groupOf([steady(100, 4, 1), steady(N, 8, 1)]).rows;
  expect(row).toMatchObject({
    verdict: 'undecided',
    cost: { low: null, high: null },
    slowdown: { low: null, high: null },
  });
});

it('counts runs that never get there, and bounds the gain over them', () => {
  const { rows, answer } = groupOf([steady(100, 2.5), steady(N, 100)]);
  expect(rows[1]).toMatchObject({ runs: 10, reached: 0, cost: null, slowdown: null, verdict: 'unreached' });
  expect(answer).toBe(
    'θ = 0.1n reaches ‖∇F(x)‖ ≤ 1e-4 in 10 epochs, at least 5× faster than SAGA, which does not reach the tolerance before its runs end.',
  );
});

it('does not let the runs that got there speak for those that did not', () => {
  const mixed = (fast) =>
    series(
      N,
      [...steady(N, 1, fast).runs, ...steady(N, 100, 10 - fast).runs].map((one, seed) => ({ ...one, seed })),
    );
  expect(groupOf([mixed(4), steady(1, 10)]).rows.map(({ verdict }) => verdict)).toEqual([
    'best',
    'unreached',
  ]);
  const { rows, sentence } = groupOf([mixed(7)]);
  expect(rows[0]).toMatchObject({ reached: 7, cost: { high: null } });
  expect(sentence).toContain('3 of the 10 runs of SAGA did not reach the tolerance');
});

it('gives a diverged run no credit for what it reached before', () => {
  const { rows, answer } = groupOf([series(N, [DIVERGED, DIVERGED]), steady(1, 5, 2)]);
  expect(rows[1]).toMatchObject({ reached: 0, diverged: 2, final: null, rate: null, verdict: 'diverged' });
  expect(answer).toBe('SAG reaches ‖∇F(x)‖ ≤ 1e-4 in 20 epochs, while SAGA diverges.');
  expect(groupOf([series(N, [DIVERGED])], {}).sentence).toMatch(
    /^Nothing has converged: SAGA diverges\. Try a smaller step size\./,
  );
});

it('does not crown a series for having had only the easy seeds', () => {
  const all = series(
    N,
    [2, 2, 5, 5, 5, 5].map((pace) => run(descent(pace))),
  );
  expect(groupOf([steady(1, 3, 2), all]).rows[0].label).toBe('θ = n (SAGA)');
});

it('explains a tolerance that is out of reach, or met from the start', () => {
  const all = [steady(1, 25), steady(N, 50)];
  expect(groupOf(all).answer).toBe(
    'Nothing has converged: no series reaches ‖∇F(x)‖ ≤ 1e-4 within 50 epochs; SAG comes closest, with ‖∇F(x)‖ = 0.01.',
  );
  expect(groupOf(all, { tolerance: 5 }).sentence).toContain('already meet the tolerance 5');
});

it("by default takes a tolerance that the contenders reach, or the sweep's own", () => {
  const all = [steady(100, 6), steady(N, 9), steady(1, 200)];
  expect(groupOf(all, {}).tolerance).toBe(1e-5);
  expect(groupOf([steady(N, 200)], {}).tolerance).toBe(0.1);
  expect(groupOf([steady(N, 200)], {}, { tags: ['paper'] }).tolerance).toBe(0.57);
  expect(groupOf([steady(N, 1)], {}).tolerance).toBe(1e-12);
  expect(groupOf(all, {}, { sweep: { tolerance: 3e-3 } }).tolerance).toBe(3e-3);
});

it('measures the late rate above the rounding floor', () => {
  const floored = descent(1).map((value) => Math.max(value, 1e-16));
  expect(groupOf([series(N, [run(floored)])]).rows[0].rate.value).toBeCloseTo(1, 9);
});

it('ranks each problem apart, without hidden series and unfinished runs', () => {
  const all = [steady(1, 2), steady(N, 4), series(5, [run(descent(1), { status: 'running' })])];
  const sources = [source(all), source([steady(N, 3)], { id: 2, problem: { l2: 0.01 } })];
  const { groups } = rankingOf(sources, { hidden: [refTo(all[0])] });
  expect(groups.map(({ title, rows }) => [title, rows.length])).toEqual([
    ['data, logistic', 1],
    ['data, logistic, γ = 0.01', 1],
  ]);
});
