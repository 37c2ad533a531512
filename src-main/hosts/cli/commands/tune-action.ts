import { outcomeLabel, type TuneResult } from '../../../../src-shared/api/tuning.ts';
import { UNIT_LABELS } from '../../../../src-shared/figures/labels.ts';
import { problemLabel } from '../../../../src-shared/figures/names.ts';
import { takesStep } from '../../../../src-shared/methods/methods.ts';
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

interface Race {
  experiment: Experiment;
  result: TuneResult;
}

const jsonOf = ({ experiment: { id, status }, result }: Race): object => ({ id, status, ...result });

/** "θ = 27, λ = 0.1", in full, for use in a later command. */
function choiceText({ method, theta, step, candidates }: TuneResult): string {
  if (!method) return 'no candidate was chosen';
  if (!takesStep(method)) return candidates[0].label;
  return `${theta === null ? '' : `θ = ${theta}, `}λ = ${step}`;
}

function textOf({ experiment, result }: Race): string {
  const { sentence, offers, unit, candidates } = result;
  const table = formatTable([
    ['candidate', 'seeds', UNIT_LABELS[unit], 'outcome'],
    ...candidates.map((one) => [
      one.label,
      `${one.seeds}`,
      one.cost === null ? '–' : formatNumber(one.cost),
      outcomeLabel(one, result),
    ]),
  ]);
  return [
    table,
    '',
    sentence,
    ...adviceLines(offers, experiment),
    `Experiment ${experiment.id}: ${choiceText(result)}`,
  ].join('\n');
}

/** A study is one race for each of its problems. */
export async function tuneAction(files: string[], options: CommonOptions & SweepFlags): Promise<void> {
  const source = await sweepSource(files, options, RACE_DEFAULTS);
  if (source.tolerance === undefined && !source.automatic?.tolerance) {
    throw new InputError(
      'A race needs a tolerance. Add one, as in --tolerance 1e-6, or give the sweep file a "tolerance".',
    );
  }
  await withLab(options, async (lab) => {
    const races: Race[] = [];
    for (const sweep of sweepsOf(source)) {
      printNotes(await lab.openProblem(sweep.problem), sweep);
      const { id } = await startTuning(lab, sweep);
      requireDone(options, await lab.finished(id));
      const result = await lab.call('tuning.result', { id });
      if (result) races.push({ experiment: lab.experiment(id), result });
    }
    if (isStudy(source)) {
      const texts = (): string =>
        races.map((one) => `${problemLabel(one.experiment)}\n${textOf(one)}`).join('\n\n');
      return printResult(options, { experiments: races.map(jsonOf) }, texts);
    }
    const [race] = races;
    const { step, verdict, sentence } = race.result;
    if (step === null) throw new InputError(`${files[0]}: ${sentence}`);
    printResult(options, jsonOf(race), () => textOf(race));
    if (options.json && ['unreached', 'unconfirmed'].includes(verdict)) printNotice(sentence);
  });
}
