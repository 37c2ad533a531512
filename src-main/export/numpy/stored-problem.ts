import type { LinearProblem } from '../../../src-shared/problems/problem.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import type { LabContext } from '../../experiments/context.ts';
import { wasTable } from '../model/origin.ts';
import { linearCode, type ProblemCode } from './problem.ts';

/** The code of an experiment's linear problem, on its files wherever they are now. */
export async function storedLinearCode(context: LabContext, experiment: Experiment): Promise<ProblemCode> {
  const { sweep, facts } = experiment;
  try {
    const { problem, origin = {} } = await context.reopenProblem(experiment);
    return linearCode(problem as LinearProblem, facts, origin);
  } catch (error) {
    // A script for a LibSVM file can be written without the file.
    if (!(error instanceof InputError) || wasTable(context.store, experiment)) throw error;
    return linearCode(sweep.problem as LinearProblem, facts, {});
  }
}
