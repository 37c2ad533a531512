// A figure's caption and warnings.
import { isSolvable } from '../../../src-shared/problems/problem.ts';
import type { Comparison, Metric } from '../../../src-shared/figures/comparison.ts';
import type { Figure } from '../../../src-shared/figures/figure.ts';
import { metricLabel, TUNED_STEP_NAME } from '../../../src-shared/figures/labels.ts';
import { problemLabel, stepRuleOf } from '../../../src-shared/figures/names.ts';
import { isRecorded } from '../../../src-shared/sweeps/trace.ts';
import { countOf } from '../../../src-shared/text/numbers.ts';
import { plainText } from '../../../src-shared/text/rich-text.ts';
import { coverageOf, GUARANTEED_METRICS } from '../../../src-shared/theory/coverage.ts';
import { countDistinct, groupBy, type Member, type Source } from '../members.ts';
import { hasCurve, offers } from '../metrics.ts';
import { differingProblemSettings } from '../settings.ts';
import { extentOf } from './axes.ts';
import { shownMethod } from './legend.ts';
import { divergedIn, type Plot, type PlotSettings } from './plot.ts';
import { BAND_QUANTILES, FEWEST_FOR_CONFIDENCE, isHeavyTailed } from './summary.ts';

const CENTRES = { mean: 'Mean', median: 'Median', geometric: 'Geometric mean' };
const MOST_NAMED = 3;

function listOf(names: string[]): string {
  const rest = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return names.slice(0, MOST_NAMED).join('; ') + rest;
}

function bandPhrase({ centre, band, seedsDrawn }: PlotSettings, most: number): string {
  if (band === 'confidence' && most < FEWEST_FOR_CONFIDENCE) return ' (too few for a confidence band)';
  if (band === 'confidence')
    return `, with ${centre === 'mean' ? 'an approximate' : 'a'} 95% confidence band`;
  if (band === 'quantile')
    return `, with the ${BAND_QUANTILES.map((share) => `${100 * share}%`).join(' to ')} quantile band`;
  if (band === 'none') return '';
  return `, with ${most > seedsDrawn ? `each of the first ${seedsDrawn} seeds` : 'each seed'} as a thin line`;
}

/** "15 seeds", "3 to 15 seeds". */
export function seedsPhrase(counts: number[]): string {
  const [fewest, most] = extentOf(counts, 'linear') ?? [0, 0];
  return `${fewest < most ? `${fewest} to ` : ''}${countOf(most, 'seed')}`;
}

/** What the lines and bands are: "Median of 15 seeds, with a 95% confidence band." */
export function statisticOf(plots: Plot[], settings: PlotSettings): string {
  const counts = plots.map(({ samples }) => samples.length).filter(Boolean);
  if (!counts.length) return 'No runs to show yet.';
  const most = counts.reduce((a, b) => Math.max(a, b));
  return most > 1
    ? `${CENTRES[settings.centre]} of ${seedsPhrase(counts)}${bandPhrase(settings, most)}.`
    : 'One seed.';
}

export function captionOf(plots: Plot[], settings: PlotSettings): string {
  if (!plots.some(({ samples }) => samples.length)) return statisticOf(plots, settings);
  const has = (ending: string): boolean =>
    plots.some(({ samples }) => samples.some((sample) => sample.ending === ending));
  return [
    statisticOf(plots, settings),
    plots.some(({ isBandCut }) => isBandCut) && 'The band is left out where runs diverge.',
    plots.every(({ member }) => stepRuleOf(member) === TUNED_STEP_NAME) &&
      'The step size is tuned for each series.',
    settings.isRatio &&
      'Each run is divided by the baseline’s run with the same seed, until either one ends.',
    has('running') && 'Unfinished runs are included up to their current point.',
    has('stopped') && 'A run that stops at the tolerance keeps its last value.',
    plots.some(({ guarantee }) => guarantee) &&
      'Thin lines show the proven O(1/t) guarantee, an upper bound on the lowest mean so far.',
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

export function overlayWarning(plots: Plot[]): string[] {
  const experiments = [...new Set(plots.map(({ member }) => member.experiment))];
  if (countDistinct(experiments, ({ facts }) => facts.key) < 2) return [];
  const settings = differingProblemSettings(experiments).map((setting) => `“${setting}”`);
  const subject = settings.length > 1 ? 'settings' : 'setting';
  const cause = settings.length
    ? `, which differ in the ${subject} ${new Intl.ListFormat('en-GB').format(settings)}`
    : '';
  return [`This chart mixes different problems${cause}.`];
}

function guaranteeWarnings(plots: Plot[], { metric }: PlotSettings): string[] {
  if (!GUARANTEED_METRICS.includes(metric)) {
    const bounded = GUARANTEED_METRICS.map(metricLabel).join(', ');
    return [`The theorems give no guarantee for ${metricLabel(metric)}. They give one for ${bounded}.`];
  }
  const reason = ({ experiment, series, optimum }: Member): string => {
    const { status, detail } = coverageOf(experiment.sweep.problem, experiment.facts, series, optimum);
    return status === 'covered' ? 'The theorem that applies gives no bound on this metric.' : detail;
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
    ...overlayWarning(plots),
    ...about(
      centre === 'median' ? [] : plots,
      isPartlyDiverged,
      (names) =>
        `Some runs of ${names} diverged, so the mean ends there. Choose the median to see the other runs.`,
    ),
    ...about(
      centre === 'mean' && band === 'confidence' ? plots : [],
      ({ samples }) => !divergedIn(samples).length && isHeavyTailed(samples),
      (names) =>
        `A few seeds dominate the mean of ${names}, so its confidence band is too narrow. The median has a reliable band.`,
    ),
    ...about(plots, hasLostRuns, (names) =>
      isRatio
        ? `Some seeds of ${names} are left out, because the baseline diverged or was not run with those seeds.`
        : `${metricLabel(metric)} is not known for ${names}.`,
    ),
    ...about(
      yScale === 'log' ? plots : [],
      ({ summary }) => summary.some(({ value }) => value <= 0),
      (names) =>
        `Some values of ${names} are zero or negative, so a log axis cannot show them. Use a linear axis to see them.`,
    ),
    ...(guarantee ? guaranteeWarnings(plots, settings) : []),
  ];
}

/** Names the methods that have no curve of a recorded number, though another method of their experiment has. */
export function unrecordedIn(members: Member[], metric?: Metric): string[] {
  if (!metric || !isRecorded(metric)) return [];
  const lacking = members.filter(
    (one) => !one.hidden && one.series.runs.length > 0 && offers(one, metric) && !hasCurve(one, metric),
  );
  const names = [...new Set(lacking.map((member) => plainText(shownMethod(member).label)))];
  return names.length
    ? [`Series that do not record ${metricLabel(metric)} are left out: ${listOf(names)}.`]
    : [];
}

const problemsOf = (sources: Source[]): Source[] =>
  [...groupBy(sources, ({ experiment }) => experiment.facts.key).values()].map(([first]) => first);

/** Why some experiments cannot show what was asked for. A missing optimum is reported once for each problem. */
export function unknownIn(
  { y, guarantee }: Comparison,
  sources: Source[],
): Pick<Figure, 'warnings' | 'unsolved'> {
  const canSolve = ({ experiment }: Source): boolean =>
    isSolvable(experiment.sweep.problem, experiment.facts);
  const lacking = y ? sources.filter((source) => !offers(source, y)) : [];
  const needsOptimum = y === 'suboptimality' ? lacking.filter(canSolve) : [];
  const open = problemsOf(
    (guarantee ? sources : needsOptimum).filter((one) => canSolve(one) && !one.optimum),
  );
  const unsolved = open.length > 0 && {
    warning: `F* is not known yet for ${listOf(open.map(({ experiment }) => problemLabel(experiment)))}.`,
    experiments: open.map(({ experiment }) => experiment.id),
  };
  const failed = problemsOf(needsOptimum).flatMap(({ experiment, optimum }) =>
    optimum && optimum.status !== 'found'
      ? `F* is not known for ${problemLabel(experiment)}. ${optimum.reason}`
      : [],
  );
  const others = lacking.filter((source) => !needsOptimum.includes(source));
  const names = listOf(others.map(({ experiment }) => `“${experiment.name}”`));
  const unrecorded = y && others.length ? [`${metricLabel(y)} is not known for ${names}.`] : [];
  return {
    warnings: [...(unsolved ? [unsolved.warning] : []), ...failed, ...unrecorded],
    ...(unsolved && { unsolved }),
  };
}
