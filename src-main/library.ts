// The package's entry: `import … from 'svag-lab'`. It needs neither Electron nor SQLite.
export type { Setting } from '../src-shared/bounds/bounds.ts';
export { gradientBound, operatorBound, stepBounds } from '../src-shared/bounds/checked.ts';
export { InputError } from '../src-shared/text/errors.ts';
export type { Method } from '../src-shared/methods/methods.ts';
export type { Optimum, ProblemFacts } from '../src-shared/problems/problem.ts';
export type { RunResult } from '../src-shared/sweeps/run.ts';
export type { Trace } from '../src-shared/sweeps/trace.ts';
export type { Sweep, SweepInput } from '../src-shared/sweeps/sweep.ts';
export type { Study, StudyInput } from '../src-shared/sweeps/study.ts';
export type {
  Iteration,
  LazyVector,
  MethodContext,
  MethodFunction,
  OperatorProblem,
  Rows,
} from './solver/interface.ts';
export { createSolver, type Solver, type SolverOptions } from './solver/solver.ts';
export type { SweepOptions, SweepResult } from './sweeps/run-sweep.ts';
export { MethodError, runStudy, runSweep } from './sweeps/run-sweep.ts';
