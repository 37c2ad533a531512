// The package's entry: `import … from 'svag-lab'`. It needs neither Electron nor SQLite.
export { gradientBound, operatorBound, type Setting } from '../src-shared/bounds.ts';
export { stepBounds } from '../src-shared/bounds-certified.ts';
export { InputError } from '../src-shared/errors.ts';
export type { Method } from '../src-shared/methods.ts';
export type { Optimum, ProblemFacts } from '../src-shared/problem.ts';
export type { RunResult } from '../src-shared/run.ts';
export type { Trace } from '../src-shared/trace.ts';
export type { Sweep, SweepInput } from '../src-shared/sweep.ts';
export { createSolver, type Solver, type SolverOptions } from './solver/solver.ts';
export { runSweep, type SweepOptions, type SweepResult } from './sweeps/run-sweep.ts';
