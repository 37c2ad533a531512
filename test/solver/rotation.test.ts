import { expect, test } from 'vitest';
import { methodSchema } from '../../src-shared/methods/methods.ts';
import { PlainRun } from '../../src-main/solver/plain-run.ts';
import { Random } from '../../src-main/solver/random.ts';
import { ROTATION_START, rotationOperators, visitRotation } from '../../src-main/solver/rotation.ts';
import { State } from '../../src-main/solver/state.ts';

test.each([0, 30, 90, 179, 180, 250, 359, -45, -200, 725])('the operator for %d degrees', (angleDegrees) => {
  const { diagonal, skew } = rotationOperators({ n: 1, angleDegrees });
  const angle = (angleDegrees * Math.PI) / 180;
  expect(diagonal).toBeCloseTo((1 + Math.cos(angle)) / 2, 14);
  expect(skew).toBeCloseTo(Math.sin(angle) / 2, 14);
});

test.each([-3, 1, 20, 50, 80])('the written-out loop gives the bits of the plain one at θ = %d', (theta) => {
  const rotation = rotationOperators({ n: 50, angleDegrees: 170 });
  const spec = { method: methodSchema.parse({ name: 'svag' }), theta, step: 0.03, seed: 0 };
  const rows = new Uint32Array(2000);
  new Random(0).fillBelow(50, rows);
  const [plain, written] = [0, 1].map(() => new State(rotation, ROTATION_START));
  new PlainRun(plain, spec, false).visit(rows, null);
  visitRotation(written, rotation, spec, rows);
  for (const part of ['x', 'mean', 'table', 'evaluations']) expect(written[part]).toEqual(plain[part]);
});
