import { seriesLabel } from '../../src-shared/figures/labels.ts';
import { LOSS } from '../../src-shared/problems/problem.ts';
import { changedSettings, takesTheta } from '../../src-shared/methods/methods.ts';
import { formatL2 } from '../../src-shared/problems/l2.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { candidatesOf, seedsOf, describeSteps, distinctSteps } from '../../src-shared/sweeps/plan.ts';
import { PAPER_STEP } from '../../src-shared/sweeps/sweep.ts';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import { subjectOf } from '../store/experiments.ts';
import type { Store } from '../store/store.ts';

type Settings = Pick<Experiment, 'sweep' | 'facts' | 'kind'>;

const MOST_METHODS_NAMED = 3;

function problemName({ sweep: { problem }, facts }: Settings): string {
  if (problem.kind !== 'linear') return `${subjectOf(problem)}, n = ${formatNumber(facts.n)}`;
  const { l2, prox } = problem;
  const gamma = l2 ? [`γ = ${formatL2(l2)}`] : [];
  const l1 = prox?.l1 ? [`ℓ₁ = ${formatNumber(prox.l1)}`] : [];
  return [subjectOf(problem), LOSS[problem.loss].label, ...gamma, ...l1].join(', ');
}

function seriesName({ sweep, facts, kind }: Settings): string {
  const { n } = facts;
  const { methods } = sweep;
  const step = distinctSteps(sweep);
  const titles = [...new Set(methods.map((method) => seriesLabel({ method, theta: null }, n)))];
  const candidates = candidatesOf(sweep, facts);
  let who = titles.length > MOST_METHODS_NAMED ? countOf(titles.length, 'method') : titles.join(' vs ');
  if (candidates.length === 1) who = seriesLabel(candidates[0], n);
  else if (methods.length === 1 && takesTheta(methods[0]))
    who = `${methods[0].name === 'svag' && !changedSettings(methods[0]).length ? '' : `${titles[0]}, `}${candidates.length} θ`;
  const steps =
    step.length > 1
      ? `${step.length === sweep.step.length ? ' ×' : ','} ${step.length} steps`
      : step[0] === PAPER_STEP
        ? ''
        : `, ${describeSteps(step)}`;
  return `${kind === 'tune' ? 'best of ' : ''}${who}${steps}`;
}

/** "a9a, logistic, γ = 0.001: 4 θ × 3 steps". */
function plainName(settings: Settings): string {
  return `${problemName(settings)}: ${seriesName(settings)}`;
}

/** What a name leaves out, for when it is taken. */
function detailsOf({ sweep, facts }: Settings): string[] {
  const { problem, tolerance, theta, step, pointsPerEpoch } = sweep;
  const linear = problem.kind === 'linear' ? problem : undefined;
  return [
    countOf(sweep.epochs, 'epoch'),
    countOf(seedsOf(sweep).length, 'seed'),
    tolerance ? `to ${formatNumber(tolerance)}` : 'no tolerance',
    theta.length <= 6 ? `θ = ${theta.join(', ')}` : '',
    step.length <= 6 ? describeSteps(step) : '',
    linear?.scaleFeatures ? 'scaled' : 'not scaled',
    linear?.normalizeRows ? 'rows normalised' : 'rows not normalised',
    linear?.intercept ? 'intercept' : 'no intercept',
    facts.positiveLabels?.length === 1 ? `class ${facts.positiveLabels[0]}` : '',
    problem.kind === 'rotation' ? `by ${formatNumber(problem.angleDegrees, 6)}°` : '',
    `${countOf(pointsPerEpoch, 'point')} an epoch`,
  ];
}

/** A name that says what the sweep varies and, if another experiment has that name, how it differs from that one. */
export function defaultName(store: Store, settings: Settings, ownId?: number): string {
  const plain = plainName(settings);
  const taken = new Map(
    store.experiments.list().flatMap(({ id, name }) => (id === ownId ? [] : [[name, id]])),
  );
  const namesake = taken.get(plain);
  if (namesake === undefined) return plain;
  const theirs = detailsOf(store.experiments.get(namesake));
  const differences = detailsOf(settings).filter((detail, at) => detail && detail !== theirs[at]);
  const detailed = differences.length ? `${plain} (${differences.slice(0, 3).join('; ')})` : plain;
  let name = detailed;
  for (let copy = 2; taken.has(name); copy++) name = `${detailed} (${copy})`;
  return name;
}

/** A name that the lab gave follows the sweep when that is extended. */
export function nameAfter(store: Store, before: Experiment, sweep: Experiment['sweep']): string {
  const plain = plainName(before);
  const isOurs = before.name === plain;
  const after = { ...before, sweep };
  return isOurs && !sweep.name && plainName(after) !== plain
    ? defaultName(store, after, before.id)
    : before.name;
}
