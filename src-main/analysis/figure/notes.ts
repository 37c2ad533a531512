import { coverageOf, GUARANTEED_METRICS } from '../../../src-shared/theory/coverage.ts';
import { METRIC_LABELS } from '../../../src-shared/figures/labels.ts';
import { countOf } from '../../../src-shared/text/numbers.ts';
import { countDistinct, groupBy, stepRuleOf, TUNED_STEP, type Member } from '../members.ts';
import { differingProblemSettings } from '../settings.ts';
import { extentOf } from './axes.ts';
import { divergedIn } from './curve.ts';
import type { Plot, PlotSettings } from './plot.ts';
import { BAND_QUANTILES, FEWEST_FOR_CONFIDENCE, isHeavyTailed } from './summary.ts';
import { listOf } from './unknown.ts';

const CENTRES = { mean: 'Mean', median: 'Median', geometric: 'Geometric mean' };
const MOST_NAMED = 3;

export const OVERLAID = 'The overlaid problems are not the same';

function bandPhrase({ centre, band, seedsDrawn }: PlotSettings, most: number): string {
  if (band === 'confidence' && most < FEWEST_FOR_CONFIDENCE) return ', too few for a confidence band';
  if (band === 'confidence')
    return `, with ${centre === 'mean' ? 'an approximate' : 'a'} 95% confidence band`;
  if (band === 'quantile')
    return `, with the ${BAND_QUANTILES.map((share) => `${100 * share}%`).join(' to ')} quantile band`;
  if (band === 'none') return '';
  return `, with ${most > seedsDrawn ? `the first ${seedsDrawn} seeds` : 'each seed'} drawn thin`;
}

export function captionOf(plots: Plot[], settings: PlotSettings): string {
  const seeds = extentOf(
    plots.map(({ samples }) => samples.length || NaN),
    'linear',
  );
  if (!seeds) return 'No runs to show yet.';
  const [fewest, most] = seeds;
  const count = `${fewest < most ? `${fewest} to ` : ''}${countOf(most, 'seed')}`;
  const has = (ending: string): boolean =>
    plots.some(({ samples }) => samples.some((sample) => sample.ending === ending));
  return [
    most > 1 ? `${CENTRES[settings.centre]} of ${count}${bandPhrase(settings, most)}.` : 'One seed.',
    plots.every(({ member }) => stepRuleOf(member) === TUNED_STEP) && 'Each series has its own tuned step.',
    settings.isRatio && 'Each run is divided by the baseline’s run of the same seed, as far as both go.',
    has('running') && 'Unfinished runs count as far as they have come.',
    has('stopped') && 'A run that stopped at the tolerance keeps its last value.',
    has('diverged') && 'A cross marks a divergence.',
    plots.some(({ guarantee }) => guarantee) &&
      'Thin lines are the theorems’ O(1/t) guarantee, which bounds the lowest mean so far.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** One warning for all the plots that it concerns. */
function about(
  plots: Plot[],
  concerns: (plot: Plot) => unknown,
  warning: (names: string) => string,
): string[] {
  const labels = plots.filter(concerns).map(({ label }) => label);
  return labels.length ? [warning(listOf(labels))] : [];
}

function problemWarnings(plots: Plot[]): string[] {
  const experiments = [...new Set(plots.map(({ member }) => member.experiment))];
  if (countDistinct(experiments, ({ facts }) => facts.key) < 2) return [];
  const settings = differingProblemSettings(experiments).join(', ');
  return [`${OVERLAID}${settings && `: they differ in ${settings}`}.`];
}

function guaranteeWarnings(plots: Plot[], { metric }: PlotSettings): string[] {
  if (!GUARANTEED_METRICS.includes(metric)) {
    const bounded = GUARANTEED_METRICS.map((name) => METRIC_LABELS[name]).join(', ');
    return [`The theorems give no guarantee for ${METRIC_LABELS[metric]}. They bound ${bounded}.`];
  }
  const reason = ({ experiment, series, optimum }: Member): string => {
    const { status, detail } = coverageOf(experiment.sweep.problem, experiment.facts, series, optimum);
    return status === 'covered' ? 'The theorem that covers it does not bound this metric.' : detail;
  };
  const bare = plots.filter(({ guarantee, samples }) => !guarantee && samples.length);
  return [...groupBy(bare, ({ member }) => reason(member))]
    .slice(0, MOST_NAMED)
    .flatMap(([why, group]) => about(group, Boolean, (names) => `No guarantee for ${names}. ${why}`));
}

/** What a reader of one panel could otherwise miss. */
export function warningsOf(plots: Plot[], settings: PlotSettings): string[] {
  const { centre, band, metric, yScale, guarantee, isRatio } = settings;
  const isPartlyDiverged = ({ samples }: Plot): boolean => divergedIn(samples).length % samples.length > 0;
  const hasLostRuns = ({ samples, member }: Plot): boolean => samples.length < member.series.runs.length;
  return [
    ...problemWarnings(plots),
    ...about(
      centre === 'median' ? [] : plots,
      isPartlyDiverged,
      (names) => `Some runs of ${names} diverged, so the mean ends there. The median shows the others.`,
    ),
    ...about(
      centre === 'mean' && band === 'confidence' ? plots : [],
      ({ samples }) => !divergedIn(samples).length && isHeavyTailed(samples),
      (names) =>
        `A few seeds dominate the mean of ${names}, so its band is too narrow. The median’s band holds.`,
    ),
    ...about(plots, hasLostRuns, (names) =>
      isRatio
        ? `Seeds of ${names} are left out where the baseline has no such run, or it diverged.`
        : `${METRIC_LABELS[metric]} is not known for ${names}.`,
    ),
    ...about(
      yScale === 'log' ? plots : [],
      ({ summary }) => summary.some(({ value }) => value <= 0),
      (names) => `A log axis cannot show the points of ${names} that are zero or below. A linear axis does.`,
    ),
    ...(guarantee ? guaranteeWarnings(plots, settings) : []),
  ];
}
