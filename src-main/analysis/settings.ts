import type { SettingsTable } from '../../src-shared/figures/comparison.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { LOSS_LABELS, type LinearProblem } from '../../src-shared/problems/problem.ts';
import { methodId, takesTheta } from '../../src-shared/methods/methods.ts';
import { versionOf } from '../../src-shared/text/code.ts';
import { countDistinct, experimentLabels } from './members.ts';
import { baseName } from '../../src-shared/text/names.ts';

type Settings = Record<string, (experiment: Experiment) => string>;

const NONE = '–';
const MOST_LISTED = 20;

function yesOrNo(flag: boolean): string {
  return flag ? 'yes' : 'no';
}

function pairs(record: object = {}): string {
  const set = Object.entries(record).filter(([, value]) => value !== undefined);
  return (
    set
      .map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
      .sort()
      .join(', ') || NONE
  );
}

function linear(read: (problem: LinearProblem) => string): Settings[string] {
  return ({ sweep: { problem } }) => (problem.kind === 'linear' ? read(problem) : NONE);
}

const PROBLEM: Settings = {
  dataset: ({ dataset }) => dataset,
  'file hash': ({ facts }) => facts.datasetHash?.slice(0, 12) ?? NONE,
  'read options': linear(({ read }) => pairs(read)),
  n: ({ facts }) => String(facts.n),
  angle: ({ sweep: { problem } }) => (problem.kind === 'rotation' ? `${problem.angleDegrees}°` : NONE),
  operators: ({ sweep: { problem } }) =>
    problem.kind === 'operators'
      ? `version ${versionOf(problem).slice(0, 6)}, ${pairs(problem.settings)}`.replace(`, ${NONE}`, '')
      : NONE,
  loss: linear(({ loss }) => LOSS_LABELS[loss]),
  γ: linear(({ l2 }) => String(l2)),
  'positive labels': ({ facts }) => facts.positiveLabels?.join(', ') ?? NONE,
  'scaled features': linear(({ scaleFeatures }) => yesOrNo(scaleFeatures)),
  'standardised features': linear(({ standardizeFeatures = false }) => yesOrNo(standardizeFeatures)),
  'held out': linear(({ holdOut }) => String(holdOut ?? NONE)),
  'normalised rows': linear(({ normalizeRows }) => yesOrNo(normalizeRows)),
  intercept: linear(({ intercept }) => yesOrNo(intercept)),
  'proximal term': linear(({ prox }) => pairs(prox)),
};

const SWEEP: Settings = {
  'test file': linear(({ test }) => (test ? baseName(test) : NONE)),
  'L2 mode': linear(({ l2Mode }) => l2Mode),
  methods: ({ sweep }) =>
    sweep.methods
      .map((method) => methodId(method) + (method.step ? ` at ${method.step.join(' ')}` : ''))
      .join(', '),
  θ: ({ sweep }) => (sweep.methods.some(takesTheta) ? sweep.theta.join(', ') : NONE),
  step: ({ sweep }) => sweep.step.join(', '),
  seeds: ({ sweep: { seeds } }) => (typeof seeds === 'number' ? String(seeds) : `[${seeds.join(', ')}]`),
  epochs: ({ sweep }) => String(sweep.epochs),
  'points per epoch': ({ sweep }) => String(sweep.pointsPerEpoch),
  'sampling weights': ({ sweep: { weights } }) =>
    weights ? weights.slice(0, MOST_LISTED).join(', ') + (weights.length > MOST_LISTED ? ', …' : '') : NONE,
  tolerance: ({ sweep }) => String(sweep.tolerance ?? NONE),
  'reference metrics': ({ sweep }) => yesOrNo(sweep.reference),
  'app version': ({ appVersion }) => appVersion,
};

/** Every setting that one of the experiments has. */
export function allSettings(experiments: Experiment[]): SettingsTable {
  const rows = Object.entries({ ...PROBLEM, ...SWEEP }).map(([setting, read]) => ({
    setting,
    values: experiments.map(read),
  }));
  return {
    experiments: [...experimentLabels(experiments)].map(([id, name]) => ({ id, name })),
    rows: rows.filter(({ values }) => values.some((value) => value !== NONE)),
  };
}

export function differingSettings(experiments: Experiment[]): SettingsTable {
  const table = allSettings(experiments);
  return { ...table, rows: table.rows.filter(({ values }) => new Set(values).size > 1) };
}

/** What makes problems differ. Another dataset says it all. */
export function differingProblemSettings(experiments: Experiment[]): string[] {
  const names = Object.keys(PROBLEM).filter((name) => countDistinct(experiments, PROBLEM[name]) > 1);
  const implied = names.includes('dataset') ? ['file hash', 'n', 'positive labels'] : [];
  return names.filter((name) => !implied.includes(name));
}
