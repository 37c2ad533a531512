import { describe, expect, test } from 'vitest';
import { iterationAt } from '../../src-shared/sweeps/trace.ts';
import { dataFile, hasData } from '../support/data.ts';
import { runInMemory } from '../support/engine.ts';
import { plainTrace } from '../support/plain.ts';
import { expectClose, reference } from '../support/reference.ts';

const SMALL = ['breast-cancer_scale', 'mushrooms', 'abalone_scale', 'protein.val'];

describe.skipIf(!hasData)('reference traces', () => {
  const problems = Map.groupBy(hasData ? reference('traces') : [], ({ problem }) => JSON.stringify(problem));

  test('there are 44', () => expect([...problems.values()].flat()).toHaveLength(44));

  test.each([...problems])('%s', async (_, expected) => {
    const [{ problem, epochs, pointsPerEpoch, L, iteration }] = expected;
    const sweep = {
      problem: { ...problem, dataset: dataFile(problem.dataset) },
      theta: expected.map(({ theta }) => theta),
      step: '1/(2L)',
      seeds: 1,
      epochs,
      pointsPerEpoch,
    };
    const { open, runs } = await runInMemory(sweep, { workers: 1 });
    expectClose([open.facts.L], [L], 1e-12);
    expect(iteration.map((_, point) => iterationAt(point, open.facts.n, pointsPerEpoch))).toEqual(iteration);

    runs.forEach((run, at) => {
      const traces = [run.trace];
      if (SMALL.includes(problem.dataset)) traces.push(plainTrace(open, run, iteration));
      for (const trace of traces) {
        expectClose(trace.gradientNorm, expected[at].gradientNorm, 1e-9);
        expectClose(trace.objective, expected[at].objective, 1e-9);
      }
    });
  });

  test('rotation', async () => {
    for (const { n, angleDegrees, theta, step, epochs, relativeDistance } of reference('rotation')) {
      const { runs } = await runInMemory({
        problem: { kind: 'rotation', n, angleDegrees },
        theta,
        step,
        epochs,
        seeds: 1,
      });
      expectClose([runs[0].trace.relativeDistance.at(-1)], [relativeDistance], 1e-9);
    }
  });

  test('a long squared-hinge run on breast-cancer_scale gets the gradient norm below 1e-14', async () => {
    const problem = { dataset: dataFile('breast-cancer_scale'), loss: 'squared-hinge', l2: 1e-3 };
    const { runs } = await runInMemory({ problem, seeds: 2, epochs: 2000 });
    for (const { trace } of runs) expect(trace.gradientNorm.at(-1)).toBeLessThan(1e-14);
  });
});
