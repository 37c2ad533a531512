// The words for a sweep's settings, from which an experiment gets its default name, and its label in an overlay.
import { bareMethod, takesTheta, type Method } from '../methods/methods.ts';
import type { Experiment } from '../sweeps/experiment.ts';
import { candidatesOf, describeSteps, seedsOf, thetasOf } from '../sweeps/plan.ts';
import { isComparison } from '../sweeps/set-up.ts';
import { countOf, formatNumber } from '../text/numbers.ts';
import { plainText } from '../text/rich-text.ts';
import { typedText } from '../text/typed-text.ts';
import { identityIn } from './identity.ts';
import { labelIn, seriesLabel, seriesName } from './labels.ts';
import { variedIn } from './origins.ts';

type Settings = Pick<Experiment, 'sweep' | 'facts'>;

/** More methods or values of θ than this are counted, and not named. */
const MOST_NAMED = 3;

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

/** "4 values of θ", "SAG vs SAGA", "SAGA vs SVRG", "mine, 3 tau values × 2 p values". */
export function candidatesName(settings: Settings): string {
  const { sweep, facts } = settings;
  const titles = [...new Set(sweep.methods.map((entry) => entryName(entry, settings)))];
  const candidates = candidatesOf(sweep, facts);
  if (candidates.length === 1) return labelIn({ series: candidates[0], experiment: settings });
  if (sweep.methods.length > 1)
    return titles.length > MOST_NAMED ? countOf(titles.length, 'method') : titles.join(' vs ');
  const [entry] = sweep.methods;
  const sizes = variedIn(entry).map((name) => `${entry.grid?.[name].length} ${name} values`);
  const thetas = !takesTheta(entry) ? 0 : sizes.length ? thetasOf(entry, sweep).length : candidates.length;
  if (titles[0] === 'SVAG' && !sizes.length && thetas <= MOST_NAMED)
    return candidates
      .map((series) => plainText(seriesName(identityIn({ series, experiment: settings })).short))
      .join(' vs ');
  const counts = [...(thetas > 1 ? [`${thetas} values of θ`] : []), ...sizes].join(' × ');
  return titles[0] === 'SVAG' && thetas > 1 ? counts : `${titles[0]}, ${counts}`;
}

export type Detail =
  | 'budget'
  | 'seeds'
  | 'tolerance'
  | 'theta'
  | 'steps'
  | 'scaling'
  | 'rows'
  | 'intercept'
  | 'positiveClass'
  | 'angle'
  | 'points';

/** The settings that a default name leaves out, unless another experiment has that name. */
export function detailsOf({ sweep, facts }: Settings): Record<Detail, string> {
  const { problem, tolerance, theta, step, pointsPerEpoch, passes, automatic } = sweep;
  const linear = problem.kind === 'linear' ? problem : undefined;
  return {
    budget: automatic?.passes
      ? 'automatic passes'
      : passes
        ? countOf(passes, 'pass', 'passes')
        : countOf(sweep.epochs, 'epoch'),
    seeds: countOf(seedsOf(sweep).length, 'seed'),
    tolerance: automatic?.tolerance
      ? `tolerance ${automatic.tolerance}`
      : tolerance
        ? `tolerance ${formatNumber(tolerance)}`
        : 'no tolerance',
    theta: theta.length <= 6 && sweep.methods.some((entry) => !entry.theta) ? `θ = ${theta.join(', ')}` : '',
    steps: step.length <= 6 ? describeSteps(step) : '',
    scaling: linear?.scaleFeatures ? 'scaled' : 'not scaled',
    rows: linear?.normalizeRows ? 'rows normalised' : 'rows not normalised',
    intercept: linear?.intercept ? 'intercept' : 'no intercept',
    positiveClass: facts.positiveLabels?.length === 1 ? `class ${facts.positiveLabels[0]}` : '',
    angle: problem.kind === 'rotation' ? `by ${formatNumber(problem.angleDegrees, 6)}°` : '',
    points: automatic?.pointsPerEpoch ? '' : `${countOf(pointsPerEpoch, 'point')} per epoch`,
  };
}
