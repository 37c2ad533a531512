// The package's entry: `import … from 'svag-lab'`. It needs neither Electron nor SQLite.
export { gradientBound, operatorBound, type Setting } from '../src-shared/bounds/bounds.ts';
export { stepBounds } from '../src-shared/bounds/certified.ts';
export { InputError } from '../src-shared/text/errors.ts';
export type { Method } from '../src-shared/methods/methods.ts';
export type { Optimum, ProblemFacts } from '../src-shared/problems/problem.ts';
export type { RunResult } from '../src-shared/sweeps/run.ts';
export type { Trace } from '../src-shared/sweeps/trace.ts';
export type { Sweep, SweepInput } from '../src-shared/sweeps/sweep.ts';
export { createSolver, type Solver, type SolverOptions } from './solver/solver.ts';
export { runSweep, type SweepOptions, type SweepResult } from './sweeps/run-sweep.ts';
