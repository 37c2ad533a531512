import { expect, test } from 'vitest';
import { evaluateFormula } from '../../../src-shared/sweeps/formulas.ts';
import { planSeries } from '../../../src-shared/sweeps/plan.ts';
import { seriesKey } from '../../../src-shared/sweeps/run.ts';
import { sweepSchema } from '../../../src-shared/sweeps/sweep.ts';
import { validate } from '../../../src-shared/text/validation.ts';

test.for([
  ['n/2', 50],
  ['2n', 200],
  ['1/(2n)', 0.005],
  ['sqrt(mu/L)', 0.25],
  ['2 sqrt(n) + 1', 21],
  ['-2^2', -4],
  ['2^3^2', 512],
  ['n^-1', 0.01],
  ['1 - 2 - 3', -4],
  ['1e2*L', 400],
  ...['1/2n', '', 'n n 2', '(n', 'n)', 'sqrt n', 'N', 'constructor', '2 +', '1..2'].map((text) => [
    text,
    null,
  ]),
])('the formula %j is %s', ([text, value]) => {
  expect(evaluateFormula(text, { n: 100, L: 4, mu: 0.25 })).toBe(value);
});

function keysOf(methods) {
  const sweep = validate(sweepSchema, {
    problem: { kind: 'linear', dataset: 'a', l2: '1/n' },
    methods,
    theta: 5,
    step: 1,
  });
  // A validated sweep is valid as it is, since the store and the routes validate it again.
  expect(sweepSchema.parse(sweep)).toEqual(sweep);
  return planSeries(sweep, { n: 101, L: 4, meanL: 1 }).map(seriesKey);
}

test.for([
  [
    ['saga', 'sag', 'svag'],
    ['svag|101|1', 'svag|1|1', 'svag|5|1'],
  ],
  [{ name: 'sag', grid: { batch: [1, 'sqrt(n)'] } }, ['svag|1|1', 'svag(batch=10)|10|1']],
  [{ name: 'svrg', stage: 'n/2', label: 'Ours' }, ['svrg(stage=51)||1']],
  [
    { name: 'sgd', decay: 'mu*n', grid: { sampling: ['uniform', 'shuffle'] } },
    ['sgd(decay=1)||1', 'sgd(decay=1 sampling=shuffle)||1'],
  ],
  [{ name: 'svrg', tune: { stage: ['n', '2n'] } }, []],
])('%j plans %j', ([methods, keys]) => {
  expect(keysOf(methods)).toEqual(keys);
});

test.for([
  [{ name: 'svrg', grid: { q: [1] } }, /grid\.q: svrg has no such setting\. Its settings are .*stage/],
  [{ name: 'svrg', stage: 'half' }, /"half" is not a formula/],
  [{ name: 'svrg', stage: 'n/1000' }, /svrg with stage = n\/1000, stage: must be above 0/],
  [{ name: 'l-svrg', q: '1/(n-n)' }, /comes to Infinity/],
  [{ name: 'svrg', theta: 1 }, /svrg takes no θ/],
  [{ name: 'svrg', grid: { stage: 1 }, tune: { stage: 2 } }, /also given outside "tune"/],
  [{ name: 'svag', grid: { batch: ['2n'] } }, /batch is 202, but the problem has only 101 rows/],
])('%j is refused', ([methods, message]) => {
  expect(() => keysOf(methods)).toThrow(message);
});
