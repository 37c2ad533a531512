import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unpack } from '../../src-main/kernel/packed.ts';
import { stage } from '../../src-main/kernel/stage.ts';
import { randomMatrix } from '../support/random-problem.ts';

const packed = (matrix) =>
  stage({ matrix, targets: new Float64Array(matrix.rows).fill(1), loss: 'logistic', l2: 0 }).matrix;
const contentOf = ({ rowStart, indices, values }) => [rowStart, indices, values].map((array) => array.join());

test('a packed matrix unpacks to the very same', () => {
  const shapes = fc.record({
    seed: fc.nat(),
    rows: fc.integer({ min: 1, max: 30 }),
    features: fc.integer({ min: 1, max: 60 }),
    density: fc.constantFrom(0.05, 0.5, 1),
    ones: fc.constantFrom(0, 0.4, 0.9, 1),
    spacing: fc.constantFrom(1, 3000),
  });
  const property = fc.property(shapes, (shape) => {
    const matrix = randomMatrix(shape);
    expect(contentOf(unpack(packed(matrix)))).toEqual(contentOf(matrix));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a row may share a value among more features than a run can count', () => {
  const matrix = randomMatrix({ seed: 1, rows: 2, features: 2 ** 16, density: 1, ones: 1 });
  matrix.values.fill(2);
  expect(contentOf(unpack(packed(matrix)))).toEqual(contentOf(matrix));
});
