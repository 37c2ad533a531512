import { InvalidArgumentError, type Command } from 'commander';
import { stepBounds } from '../../../../src-shared/bounds/certified.ts';
import { parseTheta } from '../../../../src-shared/sweeps/expressions.ts';
import { jsonOption, positiveInteger, positiveNumber, type CommonOptions } from '../options.ts';
import { formatTable, printResult } from '../output.ts';

function thetaText(text: string): string {
  if (!parseTheta(text)) throw new InvalidArgumentError('Write a number, "n", "0.1n", "sag" or "saga".');
  return text;
}

async function bounds(options: CommonOptions & { n: number; theta: string; L: number }): Promise<void> {
  const { resolveTheta } = await import('../../../../src-shared/sweeps/plan.ts');
  const { n, L } = options;
  const theta = resolveTheta(options.theta, n);
  const steps = stepBounds({ n, theta, L });
  const show = (value: number | null): string =>
    value === null ? '–' : String(Number(value.toPrecision(6)));
  printResult(options, steps, () =>
    [
      `With n = ${n}, θ = ${show(theta)} and L = ${show(L)}, SVAG is proven to converge for a step size below:\n`,
      formatTable([
        ['', 'printed', 'certified'],
        ['cocoercive operators', show(steps.operator), show(steps.operatorCertified)],
        ['gradients', show(steps.gradient), show(steps.gradientCertified)],
      ]),
      '\nThe printed bounds are those in the SVAG paper. The certified bounds come from our tighter version of its proofs.',
      ...(steps.gradient === null ? ['The gradient theorem needs 0 ≤ θ ≤ n.'] : []),
    ].join('\n'),
  );
}

export function register(program: Command): void {
  program
    .command('bounds')
    .description('print the step sizes for which SVAG is proven to converge')
    .requiredOption('--n <n>', 'the number of rows, or operators', positiveInteger)
    .requiredOption('--theta <theta>', 'the innovation weight: a number, n, 0.1n, sag or saga', thetaText)
    .option('--L <L>', 'the smoothness constant', positiveNumber, 1)
    .addOption(jsonOption())
    .action(bounds);
}
