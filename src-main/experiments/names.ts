import { l2AsWritten } from '../../src-shared/figures/identity.ts';
import { candidatesName, detailsOf } from '../../src-shared/figures/sweep-names.ts';
import { lossLabel } from '../../src-shared/problems/losses.ts';
import { formatL2 } from '../../src-shared/problems/l2.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { describeSteps, distinctSteps } from '../../src-shared/sweeps/plan.ts';
import { PAPER_STEP } from '../../src-shared/sweeps/sweep.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { studyName, type Study } from '../../src-shared/sweeps/study.ts';
import { subjectOf } from '../store/experiments.ts';
import type { Store } from '../store/store.ts';

type Names = Pick<Experiment, 'name' | 'shortName'>;
type Settings = Pick<Experiment, 'sweep' | 'facts' | 'kind'>;

/** "a9a, logistic": what the list of experiments shows in columns of their own. */
function subjectName({ sweep: { problem } }: Settings): string {
  return subjectOf(problem) + (problem.kind === 'linear' ? `, ${lossLabel(problem)}` : '');
}

/** "γ = 1/n", "ℓ₁ = 0.01", or the size of a problem that has no data. */
function problemDetails({ sweep, facts }: Settings): string[] {
  const { problem } = sweep;
  if (problem.kind !== 'linear') return [`n = ${formatNumber(facts.n)}`];
  const { l2, prox } = problem;
  const gamma = l2 ? [`γ = ${formatL2(l2AsWritten(l2, { sweep, facts }))}`] : [];
  return [...gamma, ...(prox?.l1 ? [`ℓ₁ = ${formatNumber(prox.l1)}`] : [])];
}

/** What a sweep runs: "4 values of θ × 3 steps", "SAGA vs SVRG at tuned steps". */
function seriesName(settings: Settings): string {
  const { sweep, kind } = settings;
  const step = distinctSteps(sweep);
  const who = candidatesName(settings);
  const steps =
    step.length > 1
      ? `${step.length === sweep.step.length ? ' ×' : ','} ${step.length} steps`
      : step.length === 0 || step[0] === PAPER_STEP
        ? ''
        : ` at ${describeSteps(step)}`;
  return `${kind === 'tune' ? 'Best of ' : ''}${who}${steps}`;
}

/** "SAGA vs SVRG on a9a, logistic, γ = 1/n". What was run comes first, since a narrow list cuts off the end. */
function namesOf(settings: Settings, remarks = ''): Names {
  const lead = seriesName(settings) + remarks;
  const details = problemDetails(settings);
  return {
    name: [`${lead} on ${subjectName(settings)}`, ...details].join(', '),
    shortName: [lead, ...details].join(', '),
  };
}

/** "SAGA vs SVRG on a9a and w8a". `first` is the study's first problem, as it was opened. */
export function defaultStudyName(first: Settings, study: Pick<Study, 'name' | 'problems'>): string {
  return study.name ?? `${seriesName(first)} on ${studyName(study)}`;
}

/** A name that says what the sweep varies and, if another experiment has that name, how it differs from that one. */
export function defaultNames(store: Store, settings: Settings, ownId?: number): Names {
  const taken = new Map(
    store.experiments.list().flatMap(({ id, name }) => (id === ownId ? [] : [[name, id]])),
  );
  const plain = namesOf(settings);
  const namesake = taken.get(plain.name);
  if (namesake === undefined) return plain;
  const theirs = Object.values(detailsOf(store.experiments.get(namesake)));
  const differences = Object.values(detailsOf(settings)).filter(
    (detail, at) => detail && detail !== theirs[at],
  );
  const remarks = differences.length ? ` (${differences.slice(0, 3).join('; ')})` : '';
  let names = namesOf(settings, remarks);
  for (let copy = 2; taken.has(names.name); copy++) names = namesOf(settings, `${remarks} (${copy})`);
  return names;
}

/**
 * Version 0.2 did not mark its default names, so one that a user added to has a short name too. Such a name is safe to
 * replace only if it still ends as 0.2 wrote it, in a count of θ values or of steps.
 */
const OLD_DEFAULT = /: (\d+ θ(, λ = \S+|, tuned steps)?|.* \d+ steps)$/;

/** A default name follows the sweep when that is extended. A user's name stays. */
export function namesAfter(store: Store, before: Experiment, sweep: Experiment['sweep']): Partial<Names> {
  const after = { ...before, sweep };
  const isDefault =
    before.shortName !== null &&
    (before.name.includes(` on ${subjectName(before)}`) || OLD_DEFAULT.test(before.name));
  const isOutdated = isDefault && namesOf(after).name !== namesOf(before).name;
  return isOutdated ? defaultNames(store, after, before.id) : {};
}
