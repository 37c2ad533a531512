// A comparison is a sweep with other defaults: a problem that has one minimiser and even scales, and every method tuned
// for one goal. The command line and the form both set it up here. Whatever the user gave stays as it is.
import { batchOf, descriptionOf, type MethodInput } from '../methods/methods.ts';
import type { DatasetSummary } from '../problems/dataset.ts';
import { formatL2 } from '../problems/l2.ts';
import { isRegression, labelsOf } from '../problems/labels.ts';
import { takesClasses, termLabel, type Declared } from '../problems/losses.ts';
import type { LinearProblem } from '../problems/problem.ts';
import { baseName } from '../text/names.ts';
import { countOf, formatNumber } from '../text/numbers.ts';
import { methodOrNameSchema } from './entries.ts';
import { isTunedStep, TUNED } from './expressions.ts';
import { isTuned } from './plan.ts';
import { mustStayDown, type Sweep, type SweepInput } from './sweep.ts';

export const COMPARED_THETAS = ['sag', '0.03n', '0.1n', '0.3n', '0.6n', 'saga'];

/** A comparison is stored as an ordinary sweep, and is known by its tuning and its goal. */
export const isComparison = (sweep: Sweep): boolean => mustStayDown(sweep) && isTuned(sweep);

/** The problem of a comparison on this dataset. A loss file that has not been `declared` is taken to suit the labels. */
export function comparedProblem<Given extends Partial<LinearProblem>>(
  given: Given,
  summary: DatasetSummary,
  declared?: Declared,
): Given & Pick<LinearProblem, 'loss' | 'l2'> {
  const usual = isRegression(summary) && !given.positiveLabels ? 'least-squares' : 'logistic';
  const loss = given.loss ?? usual;
  const classes = takesClasses({ loss }, declared) ?? usual === 'logistic';
  const isOfResidual = loss === 'least-squares' || declared?.lossFile?.isOfResidual;
  const [commonest] = labelsOf(summary).sort((a, b) => b.count - a.count);
  const hasOwnScaling = given.scaleFeatures || given.standardizeFeatures !== undefined;
  const isUneven = summary.noticeDetails.some(({ code }) => code === 'uneven-scales');
  const scaling: Partial<LinearProblem> =
    summary.format === 'libsvm'
      ? { ...(isUneven && !hasOwnScaling && !given.normalizeRows && { scaleFeatures: true }) }
      : {
          ...(!hasOwnScaling && { standardizeFeatures: 'numbers' }),
          intercept: true,
          ...(isOfResidual && { centerTargets: true }),
        };
  return {
    l2: '1/n',
    ...(classes && summary.distinctLabels > 2 && { positiveLabels: [commonest.label] }),
    ...scaling,
    ...given,
    loss,
  };
}

type Settings = Omit<SweepInput, 'problem'>;

/** A baseline whose step is tuned also tunes its main setting, unless the user has given that, or an empty `tune`. */
export function withMainSetting(written: MethodInput, step: Settings['step'] = TUNED): MethodInput {
  const entry = methodOrNameSchema.safeParse(written).data;
  if (!entry || ![entry.step ?? step].flat().some(isTunedStep)) return written;
  if (entry.tune && Object.keys(entry.tune).length === 0) return written;
  const varied = { ...entry.grid, ...entry.tune };
  const main = descriptionOf(entry).mainSetting?.('batch' in varied ? 'b' : batchOf(entry));
  const own = typeof written === 'string' ? { name: written } : written;
  const isGiven = (key: string): boolean => key in own || key in varied;
  if (!main || Object.keys(main).some(isGiven)) return written;
  return { ...own, tune: { ...entry.tune, ...main } } as MethodInput;
}

/** Runs of a given length up to this are traced more finely, as one point an epoch would make ties of real differences. */
const SHORT = { length: 200, pointsPerEpoch: 4 };

/** The other keys of a comparison's sweep. */
export function comparedSettings<Given extends Settings>(given: Given): Given {
  const methods = [given.methods ?? 'svag'].flat();
  const isAlone = methods.every((one) => methodOrNameSchema.safeParse(one).data?.name === 'svag');
  const length = given.passes ?? given.epochs;
  return {
    ...(typeof length === 'number' && length <= SHORT.length && { pointsPerEpoch: SHORT.pointsPerEpoch }),
    theta: isAlone ? COMPARED_THETAS : ['saga'],
    step: TUNED,
    tolerance: 'auto',
    ...(given.epochs === undefined && { passes: 'auto' }),
    ...given,
    methods: methods.map((one) => withMainSetting(one, given.step)),
  };
}

/** "wdbc.data: logistic loss, M against the rest, γ = 1/n, numeric columns standardised, an intercept". */
export function describeSetUp(problem: LinearProblem, summary: DatasetSummary, declared?: Declared): string {
  const { loss, positiveLabels, standardizeFeatures: standardised, prox, test, holdOut } = problem;
  const classes = takesClasses(problem, declared);
  const scaling = standardised
    ? `${standardised === 'numbers' && summary.format !== 'libsvm' ? 'numeric columns' : 'features'} standardised`
    : problem.scaleFeatures && 'features scaled to [−1, 1]';
  const target = summary.labelColumn ? ` on “${summary.labelColumn}”` : '';
  const name =
    typeof loss === 'string'
      ? `${termLabel(loss)}${classes ? ' loss' : ''}`
      : `the ${classes === false ? 'regression ' : ''}loss ${termLabel(loss)}`;
  const parts = [
    name + target,
    classes &&
      positiveLabels &&
      summary.distinctLabels > 2 &&
      `class ${positiveLabels.join(', ')} against the rest`,
    `γ = ${formatL2(problem.l2)}`,
    problem.penalty && `the penalty ${termLabel(problem.penalty)}`,
    prox && (prox.l1 ? `ℓ₁ = ${formatNumber(prox.l1)}` : 'a proximal term'),
    scaling || (!problem.normalizeRows && 'no extra scaling'),
    problem.normalizeRows && 'rows normalised',
    problem.intercept && 'an intercept',
    !classes && problem.centerTargets && 'targets centred',
    test && `tested on ${baseName(test)}`,
    holdOut && `${formatNumber(100 * holdOut)}% of the rows held out`,
  ];
  return `${baseName(problem.dataset)} (${countOf(summary.rows, 'row')}): ${parts.filter(Boolean).join(', ')}`;
}
