import { lossLabel } from '../../src-shared/problems/losses.ts';
import { problemSchema, type Problem } from '../../src-shared/problems/problem.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { mapSweep } from '../../src-shared/theory/stability-map.ts';
import { baseName } from '../../src-shared/text/names.ts';
import { host } from '../host/index.ts';
import { PAPER_ROTATION } from '../problem/problems.ts';

export interface MapSettings {
  size?: number;
  /** Colour a dataset problem by its distance to x*. */
  reference?: boolean;
  /** Also map the rotation problem with the same n. */
  withRotation?: boolean;
}

/** Queues a problem's map, and answers with the ids of what to show, from left to right. */
export async function startMaps(
  problem: Problem,
  { size, reference, withRotation }: MapSettings = {},
): Promise<number[]> {
  const { n } = await host.call('problems.describe', { problem });
  const problems =
    withRotation && problem.kind === 'linear' ? [{ ...PAPER_ROTATION, n }, problem] : [problem];
  const ids: number[] = [];
  for (const one of problems) {
    const name =
      one.kind === 'rotation'
        ? `Map of rotation by ${one.angleDegrees}°, n = ${formatNumber(n)}`
        : one.kind === 'linear'
          ? `Map of ${baseName(one.dataset)}, ${lossLabel(one)}`
          : `Map of ${baseName(one.file)}`;
    const sweep = { ...mapSweep(one, n, size), name, reference: reference && one.kind === 'linear' };
    ids.push((await host.call('experiments.start', { sweep })).id);
  }
  return ids;
}

/** The paper's main result: gradients from the smallest bundled dataset, beside as many rotations. */
export async function startExampleMaps(): Promise<number[]> {
  const examples = await host.call('datasets.examples', {});
  const problems = examples.map(({ sweep }) => problemSchema.parse(sweep.problem));
  const heart = problems.find((one) => one.kind === 'linear' && baseName(one.dataset) === 'heart_scale');
  const problem = problemSchema.parse({ ...(heart ?? problems[0]), loss: 'squared-hinge', l2: 0 });
  return startMaps(problem, { withRotation: true });
}
