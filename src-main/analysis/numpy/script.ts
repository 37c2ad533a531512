import { InputError } from '../../../src-shared/errors.ts';
import type { Experiment } from '../../../src-shared/experiment.ts';
import { seriesLabel } from '../../../src-shared/labels.ts';
import { convergenceOf, type RunSpec } from '../../../src-shared/run.ts';
import type { LabContext } from '../../services/context.ts';
import { methodCode, samplingCode } from './method.ts';
import { linearCode, rotationCode, type ProblemCode } from './problem.ts';
import { indent, lines, literal } from './python.ts';

const HEAD = `"""Recomputes one run of SVAG Lab with NumPy alone, and prints its trace as CSV.

If the run has a data file that is now elsewhere, give its path as the argument.
"""`;

const RENEW = `def renew(chosen, x):
    for j in chosen:
        table[j], change = innovation(j, x)
        mean[:] += change / n`;

function loopCode(problem: ProblemCode, { sweep }: Experiment, { method, theta }: RunSpec): string {
  const isGradient = sweep.problem.kind === 'linear';
  const {
    setup,
    before,
    choose,
    weight = '',
    step = 'step',
    renew,
  } = methodCode(method, { theta, isGradient });
  const { draw, p } = samplingCode(method, { weights: sweep.weights, isGradient });
  const moved = `x - ${step} * direction`;
  const iteration = lines(
    `if k % n == 0:\n    order = ${draw}`,
    'i = order[k % n]',
    before,
    'entry, d = innovation(i, x)',
    choose,
    `direction = ${weight}d${p ? ' / (n * p[i])' : ''} + mean${problem.extraTerm}`,
    renew,
    `x = ${problem.hasProx ? `prox(${moved}, ${step})` : moved}`,
  );
  return lines(
    problem.table,
    'mean = np.zeros(N)',
    'table' in method && method.table === 'gradients' && 'renew(range(n), x)',
    'random = np.random.RandomState(seed)',
    p,
    setup,
    `print("iteration,epoch,${problem.columns}")`,
    'for point in range(points):',
    '    end = point * n // points_per_epoch',
    '    for k in range(max(point - 1, 0) * n // points_per_epoch, end):',
    indent(indent(iteration)),
    '    print(end, end / n, *map(float, measure(x)), sep=",")',
  );
}

function problemCode({ store }: LabContext, { sweep: { problem }, facts, dataset }: Experiment): ProblemCode {
  if (problem.kind === 'rotation') return rotationCode(problem);
  const known = store.datasets.known().find(({ hash }) => hash === facts.datasetHash);
  if ((problem.read.format ?? known?.summary.format) === 'csv') {
    throw new InputError(`The NumPy script reads LibSVM files, and ${dataset} is a table.`);
  }
  return linearCode(problem, facts);
}

/** The plain implementation again, in Python, with only the lines that this run needs. */
export function numpyScript(context: LabContext, experiment: Experiment, run: RunSpec): string {
  const { id, name, sweep, facts } = experiment;
  const stored = convergenceOf(context.store.runs.outcome(id, run)?.trace ?? {});
  const problem = problemCode(context, experiment);
  const loop = loopCode(problem, experiment, run);
  const constants = lines(
    'np.seterr(all="ignore")',
    `RUN = ${literal(`${name}: ${seriesLabel(run, facts.n)}`)}`,
    `seed, step, points, points_per_epoch = ${run.seed}, ${run.step}, ${stored.length}, ${sweep.pointsPerEpoch}`,
    problem.constants,
  );
  const blocks = [
    [
      HEAD,
      lines(...problem.imports.map((module) => `import ${module}`)),
      'import numpy as np',
      constants,
    ].join('\n\n'),
    ...problem.blocks,
    loop.includes('renew(') && RENEW,
    lines(
      loop,
      `print(f"{RUN} ends at {measure(x)[0]}; SVAG Lab stored ${stored.at(-1)}.", file=sys.stderr)`,
    ),
  ];
  return `${blocks.filter(Boolean).join('\n\n\n')}\n`;
}
