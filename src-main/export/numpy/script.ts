import { seriesLabel } from '../../../src-shared/figures/labels.ts';
import { termFiles } from '../../../src-shared/problems/losses.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import type { RunSpec } from '../../../src-shared/sweeps/run.ts';
import { convergenceOf } from '../../../src-shared/sweeps/trace.ts';
import { fileNameOf } from '../../../src-shared/text/code.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import { isMethodFile } from '../../../src-shared/methods/methods.ts';
import type { LabContext } from '../../experiments/context.ts';
import { wasTable } from '../model/origin.ts';
import { helpersFor, loopCode } from './loop.ts';
import { rotationCode, linearCode, type BuiltInProblem, type ProblemCode } from './problem.ts';
import { lines, literal } from './python.ts';

const HEAD = `"""Recomputes one run of SVAG Lab with NumPy alone, and prints its trace as CSV.

If the run has a data file that is now elsewhere, give its path as the argument, and then any test file's.
"""`;

const IN_JAVASCRIPT =
  'is JavaScript, which a NumPy script cannot run. Export the sweep file: it holds the source.';

/** The code of an experiment's linear problem, on its files wherever they are now. */
async function storedLinearCode(context: LabContext, experiment: Experiment): Promise<ProblemCode> {
  const { sweep, facts } = experiment;
  try {
    const { problem, origin = {} } = await context.reopenProblem(experiment);
    return linearCode(problem as BuiltInProblem, facts, origin);
  } catch (error) {
    // A script for a LibSVM file can be written without the file.
    const isLost = error instanceof InputError && error.detail.code !== 'reading-corrected';
    if (!isLost || wasTable(context.store, experiment)) throw error;
    return linearCode(sweep.problem as BuiltInProblem, facts, {});
  }
}

async function problemCode(context: LabContext, experiment: Experiment): Promise<ProblemCode> {
  const { sweep } = experiment;
  if (sweep.problem.kind === 'rotation') return rotationCode(sweep.problem);
  if (sweep.problem.kind !== 'linear') throw new InputError(`An operator file ${IN_JAVASCRIPT}`);
  const [file] = termFiles(sweep.problem);
  if (file) throw new InputError(`${fileNameOf(file)} ${IN_JAVASCRIPT}`);
  return storedLinearCode(context, experiment);
}

/** The plain implementation again, in Python, with only the lines that this run needs. */
export async function numpyScript(
  context: LabContext,
  experiment: Experiment,
  run: RunSpec,
): Promise<string> {
  const { id, name, sweep, facts } = experiment;
  const { method } = run;
  if (isMethodFile(method))
    throw new InputError(
      `${method.name === 'file' ? fileNameOf(method) : `${method.name}.js`} ${IN_JAVASCRIPT}`,
    );
  const stored = convergenceOf(context.store.runs.outcome(id, run)?.trace ?? {});
  const problem = await problemCode(context, experiment);
  const loop = loopCode(problem, experiment, method, run.theta);
  const constants = lines(
    'np.seterr(all="ignore")',
    `RUN = ${literal(`${name}: ${seriesLabel(run, facts.n)}`)}`,
    `seed, step, points, points_per_epoch = ${run.seed}, ${run.step}, ${stored.length}, ${sweep.pointsPerEpoch}`,
    `stored = ${literal(stored[0])}, ${literal(stored[stored.length - 1])}  # the run's first and last values in SVAG Lab`,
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
    ...helpersFor(loop, problem),
    lines(loop, `print(f"{RUN} ends at {measure(x)[0]}; SVAG Lab stored {stored[1]}.", file=sys.stderr)`),
  ];
  return `${blocks.filter(Boolean).join('\n\n\n')}\n`;
}
