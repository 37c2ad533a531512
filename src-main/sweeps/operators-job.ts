import type { OperatorsProblem } from '../../src-shared/problems/operators.ts';
import { settingsOf } from '../../src-shared/text/code.ts';
import { loadProblem } from '../solver/code/problem.ts';
import type { OpenProblem } from './opened.ts';
import { problemKey } from './problem-key.ts';

/** Runs an operator file once, to learn its facts. */
export function job({ problem }: { problem: OperatorsProblem }): OpenProblem {
  const { operators, L, isGradient, startingNorm } = loadProblem(problem);
  const { n, dimension } = operators;
  // The norm tells when a file that the source reads has changed. Its last digits may differ between machines.
  const key = problemKey(problem, [
    'operators',
    problem.source,
    settingsOf(problem),
    n,
    startingNorm.toPrecision(8),
  ]);
  const facts = {
    key,
    n,
    features: dimension,
    nonzeros: 0,
    L,
    meanL: L,
    datasetHash: null,
    positiveLabels: null,
    gradients: isGradient,
    hasProx: operators.prox !== undefined,
  };
  return { problem, facts, summary: null, staged: null, fingerprint: startingNorm };
}
