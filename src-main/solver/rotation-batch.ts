import { batchOf, samplingOf } from '../../src-shared/methods/methods.ts';
import type { RotationProblem } from '../../src-shared/problems/problem.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import { SLICE, type Batch, type Point, type RunSettings } from './batch.ts';
import { dot, squaredDistance } from './operators.ts';
import { PlainRun } from './plain-run.ts';
import { ROTATION_START, rotationOperators } from './rotation.ts';
import { visitRotation } from './rotation-svag.ts';
import { samplerFor } from './sampling.ts';
import { State } from './state.ts';

/** With two dimensions there are no rows to share, so the rotation runs on the plain implementation. */
export function rotationBatch(
  problem: RotationProblem,
  specs: RunSpec[],
  { weights, optimum }: RunSettings,
): Batch {
  const operators = rotationOperators(problem);
  const { method, seed } = specs[0];
  const sampler = samplerFor(samplingOf(method), problem.n, seed, { weights });
  const runs = specs.map((spec) => new PlainRun(new State(operators, ROTATION_START), spec, false));
  const visits = new Uint32Array(SLICE);
  const isWrittenOut = method.name === 'svag' && batchOf(method) === 1 && !sampler.factors;
  let iteration = 0;

  function measure(run: PlainRun): Point {
    const { x, table, evaluations } = run.state;
    const point: Point = { relativeDistance: Math.sqrt(dot(x, x)), evaluations, theta: run.thetaSum };
    run.thetaSum = 0;
    if (!optimum) return point;
    // Every Rᵢx* is zero.
    const value = new Float64Array(2);
    operators.apply(0, x, value);
    const distance = Math.sqrt(squaredDistance(x, optimum));
    return { ...point, distance, residual: dot(value, value), tableResidual: dot(table, table) / problem.n };
  }

  return {
    advance(iterations) {
      const rows = visits.subarray(0, iterations);
      sampler.fill(rows);
      runs.forEach((run, at) => {
        if (isWrittenOut) visitRotation(run.state, operators, specs[at], rows);
        else run.visit(rows, sampler.factors);
      });
      iteration += rows.length;
      return rows.length;
    },
    measure: () => [{ iteration, points: runs.map(measure), iterate: (run) => runs[run].state.x.slice() }],
  };
}
