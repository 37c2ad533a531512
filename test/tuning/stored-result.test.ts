import { expect, test } from 'vitest';
import { resultOf } from '../../src-main/tuning/stored-result.ts';
import { descent, N, run, series, source } from '../analysis/fixtures.ts';

const SEEDS = [0, 1, 2, 3, 4, 5, 6, 7];
/** As version 0.1 ran it: to its first point at the tolerance, or for 14 epochs. */
const stopped = (pace) => run(descent(pace, Math.min(15, Math.ceil(4 * pace) + 1)));
const paced = (theta, paces, settings) =>
  series(
    theta,
    SEEDS.map((seed) => stopped(paces[seed] ?? paces[0])),
    settings,
  );

/** A race that version 0.1 confirmed, the winner first. */
function judged(all, slowdown = { value: 2, low: 2, high: 2 }) {
  const checks = all.map(({ method, theta, step }, at) => ({
    method,
    theta,
    step,
    label: `no. ${at + 1}`,
    epochs: null,
    slowdown,
  }));
  const result = {
    verdict: 'confirmed',
    sentence: 'It won.',
    tolerance: 1.01e-4,
    candidates: checks,
    confirmation: checks,
    freshSeeds: SEEDS,
  };
  return resultOf(source(all, { result, sweep: { tolerance: 1.01e-4 } }).experiment, all);
}

test('a sound race of version 0.1 keeps its verdict, and gains the steps that it compared', () => {
  expect(judged([paced(100, [1.5]), paced(N, [3])])).toMatchObject({
    verdict: 'confirmed',
    sentence: expect.stringMatching(/^It won\. The same step size, λ = 0.5\/L/),
    offers: ['tune-steps'],
  });
});

test.for([
  ['do not show that they stay below it', [paced(100, [0.2]), paced(N, [3])]],
  ['differ in the work', [paced(null, [1.5], { method: { name: 'q-saga', q: 20 } }), paced(N, [3])]],
  ['too short', [paced(100, [3]), paced(N, [3.1, 2.8, 2.9, 3.52])], null],
])('one whose runs %s is unconfirmed', ([flaw, all, slowdown]) => {
  expect(judged(all, slowdown)).toMatchObject({
    verdict: 'unconfirmed',
    sentence: expect.stringContaining(flaw),
    offers: ['race-again'],
  });
});
