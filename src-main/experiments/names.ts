import { l2AsWritten } from '../../src-shared/figures/identity.ts';
import { labelIn, seriesLabel } from '../../src-shared/figures/labels.ts';
import { variedIn } from '../../src-shared/figures/origins.ts';
import { lossLabel } from '../../src-shared/problems/losses.ts';
import { bareMethod, takesTheta, type Method } from '../../src-shared/methods/methods.ts';
import { formatL2 } from '../../src-shared/problems/l2.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import {
  candidatesOf,
  seedsOf,
  describeSteps,
  distinctSteps,
  thetasOf,
} from '../../src-shared/sweeps/plan.ts';
import { isComparison } from '../../src-shared/sweeps/set-up.ts';
import { PAPER_STEP } from '../../src-shared/sweeps/sweep.ts';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import { plainText } from '../../src-shared/text/rich-text.ts';
import { typedText } from '../../src-shared/text/typed-text.ts';
import { studyName, type Study } from '../../src-shared/sweeps/study.ts';
import { subjectOf } from '../store/experiments.ts';
import type { Store } from '../store/store.ts';

type Names = Pick<Experiment, 'name' | 'shortName'>;
type Settings = Pick<Experiment, 'sweep' | 'facts' | 'kind'>;

const MOST_METHODS_NAMED = 3;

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

/** An entry without its θ values and its grid. One that stands for a single candidate has that one's name. */
function entryName(entry: Method, { sweep, facts }: Settings): string {
  if (entry.label) return plainText(typedText(entry.label));
  // Without the grid, one candidate is left unless θ varies.
  const isGrid = variedIn(entry).length > 0;
  const own = { ...sweep, methods: [isGrid ? { ...entry, grid: {} } : entry] };
  const [series, ...others] = candidatesOf(own, facts);
  return !others.length && (entry.theta ?? entry.grid ?? isComparison(sweep))
    ? labelIn({ series, experiment: { sweep: own, facts } })
    : seriesLabel({ method: bareMethod(entry), theta: null }, facts.n);
}

/** "4 values of θ", "SAGA vs SVRG", "mine, 3 tau values × 2 p values". */
function candidatesName(settings: Settings): string {
  const { sweep, facts } = settings;
  const titles = [...new Set(sweep.methods.map((entry) => entryName(entry, settings)))];
  const candidates = candidatesOf(sweep, facts);
  if (candidates.length === 1) return labelIn({ series: candidates[0], experiment: settings });
  if (sweep.methods.length > 1)
    return titles.length > MOST_METHODS_NAMED ? countOf(titles.length, 'method') : titles.join(' vs ');
  const [entry] = sweep.methods;
  const sizes = variedIn(entry).map((name) => `${entry.grid?.[name].length} ${name} values`);
  const thetas = !takesTheta(entry) ? 0 : sizes.length ? thetasOf(entry, sweep).length : candidates.length;
  const counts = [...(thetas > 1 ? [`${thetas} values of θ`] : []), ...sizes].join(' × ');
  return titles[0] === 'SVAG' && thetas > 1 ? counts : `${titles[0]}, ${counts}`;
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

/** What a name leaves out, for when it is taken. */
function detailsOf({ sweep, facts }: Settings): string[] {
  const { problem, tolerance, theta, step, pointsPerEpoch, passes, automatic } = sweep;
  const linear = problem.kind === 'linear' ? problem : undefined;
  return [
    automatic?.passes
      ? 'automatic passes'
      : passes
        ? countOf(passes, 'pass', 'passes')
        : countOf(sweep.epochs, 'epoch'),
    countOf(seedsOf(sweep).length, 'seed'),
    automatic?.tolerance
      ? `tolerance ${automatic.tolerance}`
      : tolerance
        ? `tolerance ${formatNumber(tolerance)}`
        : 'no tolerance',
    theta.length <= 6 && sweep.methods.some((entry) => !entry.theta) ? `θ = ${theta.join(', ')}` : '',
    step.length <= 6 ? describeSteps(step) : '',
    linear?.scaleFeatures ? 'scaled' : 'not scaled',
    linear?.normalizeRows ? 'rows normalised' : 'rows not normalised',
    linear?.intercept ? 'intercept' : 'no intercept',
    facts.positiveLabels?.length === 1 ? `class ${facts.positiveLabels[0]}` : '',
    problem.kind === 'rotation' ? `by ${formatNumber(problem.angleDegrees, 6)}°` : '',
    automatic?.pointsPerEpoch ? '' : `${countOf(pointsPerEpoch, 'point')} per epoch`,
  ];
}

/** A name that says what the sweep varies and, if another experiment has that name, how it differs from that one. */
export function defaultNames(store: Store, settings: Settings, ownId?: number): Names {
  const taken = new Map(
    store.experiments.list().flatMap(({ id, name }) => (id === ownId ? [] : [[name, id]])),
  );
  const plain = namesOf(settings);
  const namesake = taken.get(plain.name);
  if (namesake === undefined) return plain;
  const theirs = detailsOf(store.experiments.get(namesake));
  const differences = detailsOf(settings).filter((detail, at) => detail && detail !== theirs[at]);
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
