import { expect, test } from 'vitest';
import { InputError } from '../../../src-shared/text/errors.ts';
import { sweepSchema } from '../../../src-shared/sweeps/sweep.ts';
import { validate } from '../../../src-shared/text/validation.ts';

const problem = { kind: 'rotation', n: 10 };

test('a valid value comes back with its defaults', () => {
  expect(validate(sweepSchema, { problem })).toMatchObject({ problem: { angleDegrees: 179 }, epochs: 50 });
});

test.for([
  [{ epochs: 0 }, 'epochs: must be above 0, but is 0.'],
  [{ epochs: 2.5 }, 'epochs: expected a whole number, but found 2.5.'],
  [{ epochs: '5' }, 'epochs: expected a number, but found "5". Write it without quotes.'],
  [{ seeds: [1, -1] }, 'seeds[1]: must be at least 0, but is -1.'],
  [{ seeds: 2e6 }, 'seeds: must be at most 1,000,000, but is 2000000.'],
  [{ seeds: null }, 'seeds: expected a number or a list, but found an empty value.'],
  [{ theta: [] }, 'theta: must not be empty.'],
  [{ view: 'x' }, 'view: expected one of "traces", "map", but found "x".'],
  [
    { problem: { kind: 'x' } },
    'problem.kind: expected one of "linear", "rotation", "operators", but found "x".',
  ],
  [
    { problem: { kind: 'rotation', N: 10 } },
    'problem: unknown key "N". Did you mean "n"? The valid keys are kind, n, angleDegrees.\n' +
      'here, problem.n: missing; give a number.',
  ],
])('%j is refused by name', ([change, message]) => {
  expect(() => validate(sweepSchema, { problem, ...change }, 'here')).toThrow(
    new InputError(`here, ${message}`),
  );
});

test('a flood of faults is cut short', () => {
  expect(() => validate(sweepSchema, { problem, weights: new Array(1000).fill(0) })).toThrow(
    /^(weights\[\d\]: .*\n){5}There are 995 more faults\.$/,
  );
});
