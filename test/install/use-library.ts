// Compiled and run in a project that has installed the package, so it checks the library's types too.
import { createSolver, runSweep, type MethodFunction } from 'svag-lab';

declare const process: { argv: string[] };

const operators = [1, 2, 6].map((centre) => (x: Float64Array) => [x[0] - centre]);
const [zero] = createSolver({ operators, x0: [0], step: 0.3 }).advance(1000);
if (!(Math.abs(zero - 3) < 1e-9)) throw new Error(`The solver found ${zero}, not 3.`);

const forward: MethodFunction<{ share: number }> = ({ x, step, settings, fullGradient }) => {
  const g = new Float64Array(1);
  return () => {
    fullGradient(x, g);
    x[0] -= settings.share * step * g[0];
  };
};
const [own] = createSolver({
  operators,
  x0: [0],
  step: 2,
  method: forward,
  settings: { share: 0.5 },
}).advance(1);
if (own !== 3) throw new Error(`The method found ${own}, not 3.`);

const { runs } = await runSweep(`${process.argv[2]}/sweep.yaml`);
const done = runs.filter(({ status }) => status === 'done').length;
if (done !== 12) throw new Error(`${done} of 12 runs are done.`);

// @ts-expect-error The sweep's type has to survive packaging, and not decay to `any`.
export const mistake = () => runSweep({ problem: { kind: 'unknown' } });
