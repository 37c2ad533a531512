import type { SettingsTable } from '../../src-shared/figures/comparison.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { termLabel } from '../../src-shared/problems/losses.ts';
import type { LinearProblem } from '../../src-shared/problems/problem.ts';
import { methodId, takesTheta, type Method } from '../../src-shared/methods/methods.ts';
import { versionOf } from '../../src-shared/text/code.ts';
import { countDistinct } from '../../src-shared/figures/groups.ts';
import { experimentLabels, problemAsWritten } from '../../src-shared/figures/names.ts';
import { baseName } from '../../src-shared/text/names.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';

/** By its label, what reads each setting. It gives nothing for an experiment without that setting. */
type Settings = Record<string, (experiment: Experiment) => string | undefined>;

const NONE = '–';
const MOST_LISTED = 20;

function yesOrNo(flag: boolean): string {
  return flag ? 'yes' : 'no';
}

function pairs(record: object = {}): string | undefined {
  const set = Object.entries(record).filter(([, value]) => value !== undefined);
  const texts = set.map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
  return texts.sort().join(', ') || undefined;
}

function linear(read: (problem: LinearProblem) => string | undefined): Settings[string] {
  return ({ sweep: { problem } }) => (problem.kind === 'linear' ? read(problem) : undefined);
}

function termText(term: LinearProblem['loss']): string {
  return termLabel(term) + (typeof term === 'string' ? '' : `, version ${versionOf(term).slice(0, 6)}`);
}

/** "Ours: svrg over batch = 1 8 tuning stage = n/2 n at 0.5/L". */
function entryText(entry: Method): string {
  const { label, theta, grid = {}, tune = {}, step } = entry;
  const lists = (word: string, all: NonNullable<Method['grid']>): string[] =>
    Object.entries(all).map(
      ([key, values]) => `${values.length > 1 ? word : 'with'} ${key} = ${values.join(' ')}`,
    );
  return [
    ...(label ? [`${label}:`] : []),
    methodId(entry),
    ...(theta ? [`with θ = ${theta.join(' ')}`] : []),
    ...lists('over', grid),
    ...lists('tuning', tune),
    ...(step ? [`at ${step.join(' ')}`] : []),
  ].join(' ');
}

/** A number that the lab worked out stands beside the rule that gave it: "6.7e-7 (auto)". */
function settled(value: number | undefined, rule: string | false | undefined): string | undefined {
  if (!rule) return value?.toString();
  return value === undefined ? rule : `${formatNumber(value, 6)} (${rule})`;
}

const datasetOf: Settings[string] = ({ dataset }) => dataset;
const hashOf: Settings[string] = ({ facts }) => facts.datasetHash?.slice(0, 12);
const rowsOf: Settings[string] = ({ facts }) => String(facts.n);
const positivesOf: Settings[string] = ({ facts }) => facts.positiveLabels?.join(', ');

function gammaOf(experiment: Experiment): string | undefined {
  const problem = problemAsWritten(experiment);
  if (problem.kind !== 'linear') return undefined;
  return typeof problem.l2 === 'number' ? String(Number(problem.l2.toPrecision(6))) : problem.l2;
}

const PROBLEM: Settings = {
  dataset: datasetOf,
  'file hash': hashOf,
  'read options': linear(({ read }) => pairs(read)),
  n: rowsOf,
  angle: ({ sweep: { problem } }) => (problem.kind === 'rotation' ? `${problem.angleDegrees}°` : undefined),
  operators: ({ sweep: { problem } }) =>
    problem.kind === 'operators'
      ? [`version ${versionOf(problem).slice(0, 6)}`, pairs(problem.settings)].filter(Boolean).join(', ')
      : undefined,
  loss: linear(({ loss }) => termText(loss)),
  penalty: linear(({ penalty }) => penalty && termText(penalty)),
  γ: gammaOf,
  'positive labels': positivesOf,
  'scaled features': linear(({ scaleFeatures }) => yesOrNo(scaleFeatures)),
  'standardised features': linear(({ standardizeFeatures = false }) =>
    standardizeFeatures === 'numbers' ? 'numeric columns' : yesOrNo(standardizeFeatures),
  ),
  'centred targets': linear(({ centerTargets = false }) => yesOrNo(centerTargets)),
  'held out': linear(({ holdOut }) => holdOut?.toString()),
  'normalised rows': linear(({ normalizeRows }) => yesOrNo(normalizeRows)),
  intercept: linear(({ intercept }) => yesOrNo(intercept)),
  'proximal term': linear(({ prox }) => pairs(prox)),
};

const SWEEP: Settings = {
  'test file': linear(({ test }) => (test ? baseName(test) : undefined)),
  'L2 mode': linear(({ l2Mode }) => l2Mode),
  methods: ({ sweep }) => sweep.methods.map(entryText).join(', '),
  θ: ({ sweep }) =>
    sweep.methods.some((entry) => takesTheta(entry) && !entry.theta) ? sweep.theta.join(', ') : undefined,
  step: ({ sweep }) => sweep.step.join(', '),
  seeds: ({ sweep: { seeds } }) => (typeof seeds === 'number' ? String(seeds) : `[${seeds.join(', ')}]`),
  epochs: ({ sweep }) => (sweep.passes || sweep.automatic?.passes ? undefined : String(sweep.epochs)),
  passes: ({ sweep }) => settled(sweep.passes, sweep.automatic?.passes && 'auto'),
  'points per epoch': ({ sweep }) => String(sweep.pointsPerEpoch),
  'sampling weights': ({ sweep: { weights } }) =>
    weights
      ? weights.slice(0, MOST_LISTED).join(', ') + (weights.length > MOST_LISTED ? ', …' : '')
      : undefined,
  tolerance: ({ sweep }) => settled(sweep.tolerance, sweep.automatic?.tolerance),
  'reference metrics': ({ sweep }) => yesOrNo(sweep.reference),
  'app version': ({ appVersion }) => appVersion,
};

/** Every setting that one of the experiments has. */
export function allSettings(experiments: Experiment[]): SettingsTable {
  const rows = Object.entries({ ...PROBLEM, ...SWEEP })
    .filter(([, read]) => experiments.some((one) => read(one) !== undefined))
    .map(([setting, read]) => ({ setting, values: experiments.map((one) => read(one) ?? NONE) }));
  return { experiments: [...experimentLabels(experiments)].map(([id, name]) => ({ id, name })), rows };
}

export function differingSettings(experiments: Experiment[]): SettingsTable {
  const table = allSettings(experiments);
  return { ...table, rows: table.rows.filter(({ values }) => new Set(values).size > 1) };
}

/** The settings in which the problems differ, without those that follow from a different dataset. */
export function differingProblemSettings(experiments: Experiment[]): string[] {
  const differs = (read: Settings[string]): boolean => countDistinct(experiments, read) > 1;
  const implied = differs(datasetOf) ? [hashOf, rowsOf, positivesOf] : [];
  return Object.entries(PROBLEM).flatMap(([label, read]) =>
    differs(read) && !implied.includes(read) ? label : [],
  );
}
