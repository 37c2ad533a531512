import type { Command } from 'commander';
import type { TuneResult } from '../../../../src-shared/api/tuning.ts';
import { InputError } from '../../../../src-shared/text/errors.ts';
import { printNotes } from '../notes.ts';
import { dbOption, jsonOption, positiveNumber, workersOption, type CommonOptions } from '../options.ts';
import { formatTable, printNotice, printResult } from '../output.ts';
import { requireDone, withLab } from '../with-lab.ts';

function describe(id: number, { sentence, theta, step, candidates }: TuneResult): string {
  const table = formatTable([
    ['candidate', 'seeds', 'epochs', 'outcome'],
    ...candidates.map(({ label, seeds, epochs, outcome }) => [
      label,
      `${seeds}`,
      epochs?.toFixed(1) ?? '–',
      outcome,
    ]),
  ]);
  const pick = `${theta === null ? '' : `θ = ${theta}, `}λ = ${step}`;
  return `${table}\n\n${sentence}\nExperiment ${id}: ${pick}`;
}

async function tune(file: string, options: CommonOptions & { tolerance?: number }): Promise<void> {
  const { readSweepFile } = await import('../../../sweeps/sweep-file.ts');
  const { startTuning } = await import('../../../tuning/start.ts');
  const sweep = await readSweepFile(file);
  const tolerance = options.tolerance ?? sweep.tolerance;
  if (tolerance === undefined) {
    throw new InputError(
      'Say what to race to, as in --tolerance 1e-6, or give the sweep file a "tolerance".',
    );
  }
  await withLab(options, async (lab) => {
    printNotes(await lab.openProblem(sweep.problem));
    const { id } = await startTuning(lab, sweep, tolerance);
    const experiment = await lab.finished(id);
    requireDone(options, experiment);
    const result = lab.experiment(id).result as TuneResult;
    if (result.step === null) throw new InputError(`${file}: ${result.sentence}`);
    printResult(options, { id, status: experiment.status, ...result }, () => describe(id, result));
    if (options.json && ['unreached', 'unconfirmed'].includes(result.verdict)) printNotice(result.sentence);
  });
}

export function register(program: Command): void {
  program
    .command('tune')
    .description("race a sweep's θ values and steps, and confirm the best on fresh seeds")
    .argument('<sweep>', 'a JSON or YAML sweep file')
    .option('--tolerance <t>', "the gradient norm to reach (default: the sweep's)", positiveNumber)
    .addOption(workersOption())
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(tune);
}
