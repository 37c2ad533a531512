import { outcomeLabel, type TuneResult } from '../../../../src-shared/api/tuning.ts';
import { UNIT_LABELS } from '../../../../src-shared/figures/labels.ts';
import { problemLabel } from '../../../../src-shared/figures/names.ts';
import type { Experiment } from '../../../../src-shared/sweeps/experiment.ts';
import { RACE_DEFAULTS } from '../../../../src-shared/sweeps/race-defaults.ts';
import { isStudy, sweepsOf } from '../../../../src-shared/sweeps/study.ts';
import { InputError } from '../../../../src-shared/text/errors.ts';
import { formatNumber } from '../../../../src-shared/text/numbers.ts';
import { startTuning } from '../../../tuning/start.ts';
import { printNotes } from '../notes.ts';
import type { CommonOptions } from '../options.ts';
import { formatTable, printNotice, printResult } from '../output.ts';
import { adviceLines } from '../ranking-text.ts';
import type { SweepFlags } from '../sweep-flags.ts';
import { sweepSource } from '../sweep-source.ts';
import { requireDone, withLab } from '../with-lab.ts';

const resultOf = ({ result }: Experiment): TuneResult => result as TuneResult;
const jsonOf = (one: Experiment): object => ({ id: one.id, status: one.status, ...resultOf(one) });

function textOf(experiment: Experiment): string {
  const { sentence, offers, unit, theta, step, candidates } = resultOf(experiment);
  const table = formatTable([
    ['candidate', 'seeds', UNIT_LABELS[unit], 'outcome'],
    ...candidates.map((one) => [
      one.label,
      `${one.seeds}`,
      one.cost === null ? '–' : formatNumber(one.cost),
      outcomeLabel(one, resultOf(experiment)),
    ]),
  ]);
  const pick = step === null ? 'no pick' : `${theta === null ? '' : `θ = ${theta}, `}λ = ${step}`;
  return [
    table,
    '',
    sentence,
    ...adviceLines(offers, experiment),
    `Experiment ${experiment.id}: ${pick}`,
  ].join('\n');
}

/** A study is one race for each of its problems. */
export async function tuneAction(files: string[], options: CommonOptions & SweepFlags): Promise<void> {
  const source = await sweepSource(files, options, RACE_DEFAULTS);
  if (source.tolerance === undefined && !source.automatic?.tolerance) {
    throw new InputError(
      'Say what to race to, as in --tolerance 1e-6, or give the sweep file a "tolerance".',
    );
  }
  await withLab(options, async (lab) => {
    const experiments: Experiment[] = [];
    for (const sweep of sweepsOf(source)) {
      printNotes(await lab.openProblem(sweep.problem), sweep);
      const { id } = await startTuning(lab, sweep);
      requireDone(options, await lab.finished(id));
      experiments.push(lab.experiment(id));
    }
    if (isStudy(source)) {
      const texts = (): string =>
        experiments.map((one) => `${problemLabel(one)}\n${textOf(one)}`).join('\n\n');
      return printResult(options, { experiments: experiments.map(jsonOf) }, texts);
    }
    const [experiment] = experiments;
    const { step, verdict, sentence } = resultOf(experiment);
    if (step === null) throw new InputError(`${files[0]}: ${sentence}`);
    printResult(options, jsonOf(experiment), () => textOf(experiment));
    if (options.json && ['unreached', 'unconfirmed'].includes(verdict)) printNotice(sentence);
  });
}
