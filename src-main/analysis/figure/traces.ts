// The panels that show traces.
import type { Comparison, Metric, XUnit } from '../../../src-shared/figures/comparison.ts';
import type { Figure, Panel } from '../../../src-shared/figures/figure.ts';
import { UNIT_LABELS } from '../../../src-shared/figures/labels.ts';
import { methodKeyOf } from '../../../src-shared/figures/looks.ts';
import { stepNameOf } from '../../../src-shared/figures/names.ts';
import { plainText, rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import { groupBy, type Member } from '../members.ts';
import { defaultMetric, defaultScale, metricText } from '../metrics.ts';
import { samplesOf, type Sample } from '../samples.ts';
import { axisOf, chosenRange } from './axes.ts';
import { shownAs, shownMethod } from './legend.ts';
import { captionOf, overlayWarning, statisticOf, warningsOf } from './notes.ts';
import { curveOf, plotOf, type Plot, type PlotSettings } from './plot.ts';
import { holding, xRangeOf, yRangeOf } from './ranges.ts';

/** Each panel is divided by its own series with the baseline's method and θ, if it has one. */
function counterpartOf(baseline: Member, panel: Member[]): Member {
  if (panel.includes(baseline)) return baseline;
  const namesakes = panel.filter((member) => methodKeyOf(member) === methodKeyOf(baseline));
  return (
    namesakes.find((member) => stepNameOf(member, 6).key === stepNameOf(baseline, 6).key) ??
    namesakes[0] ??
    baseline
  );
}

function between(from: number, to: number, share: number): number {
  return from > 0 && to > 0 ? from * (to / from) ** share : from + share * (to - from);
}

/** Goes as far as both runs do. Where their points differ, the baseline's are interpolated on the log scale. */
function divide(run: Sample, base: Sample): Sample {
  const ratios = new Float64Array(run.values.length);
  let [point, next] = [0, 0];
  for (; point < ratios.length; point++) {
    const x = run.x[point];
    while (next < base.values.length && base.x[next] < x) next++;
    if (next === base.values.length) break;
    const share = (x - base.x[next - 1]) / (base.x[next] - base.x[next - 1]);
    const divisor =
      base.x[next] === x ? base.values[next] : between(base.values[next - 1], base.values[next], share);
    ratios[point] = run.values[point] === divisor ? 1 : run.values[point] / divisor;
  }
  const isOpen = run.ending === 'running' || base.ending === 'running';
  const ending = run.ending === 'diverged' ? run.ending : isOpen ? 'running' : 'done';
  return { ...run, ending, values: ratios.subarray(0, point) };
}

/** Each run as a ratio to the baseline's run of the same seed. A seed whose baseline diverged has no ratio. */
function ratiosTo(baseline: Sample[], samples: Sample[]): Sample[] {
  const bySeed = new Map(baseline.map((sample) => [sample.seed, sample]));
  return samples.flatMap((sample) => {
    const base = bySeed.get(sample.seed);
    const ratio = base && base.ending !== 'diverged' ? divide(sample, base) : null;
    return ratio?.values.length ? [ratio] : [];
  });
}

/** How many buckets the x axis of one curve is cut into. */
const BUCKETS = { most: 300, fewest: 12 };

const SEEDS_DRAWN = { most: 100, fewest: 3, bucketsEach: 12 };

export interface TraceSettings {
  comparison: Comparison;
  /** By default each panel has its problem's own. */
  metric?: Metric;
  unit: XUnit;
  baseline?: Member;
  /** The number of buckets that the curves share. */
  detail: number;
  /** The line for a panel of these members, if they have one on this metric. */
  toleranceOf(members: Member[], metric: Metric): Panel['tolerance'];
}

interface Draft {
  title: RichText;
  yLabel: RichText;
  settings: PlotSettings;
  plots: Plot[];
}

function settingsOf(
  comparison: Comparison,
  metric: Metric,
  members: Member[],
  share: number,
  isRatio: boolean,
): PlotSettings {
  const { centre, band, xScale, xRange, yScale = defaultScale(metric, members), guarantee } = comparison;
  const buckets = Math.max(BUCKETS.fewest, Math.min(BUCKETS.most, Math.floor(share)));
  return {
    metric,
    // The plain mean of ratios is above 1 whichever way round they are taken.
    centre: isRatio && centre === 'mean' && yScale === 'log' ? 'geometric' : centre,
    band,
    yScale,
    view: { scale: xScale, range: chosenRange(xRange, xScale), buckets },
    guarantee: guarantee && !isRatio,
    isRatio,
    seedsDrawn: Math.max(
      SEEDS_DRAWN.fewest,
      Math.min(SEEDS_DRAWN.most, Math.floor(share / SEEDS_DRAWN.bucketsEach)),
    ),
  };
}

function draftOf(members: Member[], settings: PlotSettings, { unit, baseline }: TraceSettings): Draft {
  const base = baseline && counterpartOf(baseline, members);
  const divisors = base && samplesOf(base, settings.metric, unit);
  const plots = members.map((member) => {
    const samples = samplesOf(member, settings.metric, unit);
    const label = plainText(shownAs(member));
    return plotOf(member, label, divisors ? ratiosTo(divisors, samples) : samples, settings);
  });
  const ratio = base ? rich`, ratio to ${shownMethod(base).label}` : '';
  const experiments = members.map(({ experiment }) => experiment);
  const yLabel = [metricText(settings.metric, experiments), ratio];
  return { title: members[0]?.panel.label ?? '', yLabel, settings, plots };
}

function shownIn(drafts: Draft[]): Plot[] {
  return drafts.flatMap(({ plots }) => plots).filter(({ member }) => !member.hidden);
}

/** `peers` are the drafts whose curves the axes must hold. */
function panelOf(draft: Draft, peers: Draft[], { comparison, unit, toleranceOf }: TraceSettings): Panel {
  const { view, yScale, metric, isRatio } = draft.settings;
  const shown = shownIn(peers);
  const members = draft.plots.map(({ member }) => member);
  const tolerance = isRatio ? undefined : toleranceOf(members, metric);
  const yRange =
    chosenRange(comparison.yRange, yScale) ??
    holding(yRangeOf(shown, draft.settings), yScale, tolerance?.value);
  const axes = {
    x: axisOf(UNIT_LABELS[unit], view.scale, view.range ?? xRangeOf(shown, view.scale, unit)),
    y: axisOf(draft.yLabel, yScale, yRange),
  };
  const curves = draft.plots.map((plot) => curveOf(plot, axes));
  return {
    title: plainText(draft.title),
    richTitle: draft.title,
    ...axes,
    curves,
    ...(tolerance && { tolerance }),
  };
}

/** The members' curves, in their panels. `fallback` is the metric of a figure without members, and `statistic` the caption's first sentence. */
export function tracePanels(
  members: Member[],
  settings: TraceSettings,
  fallback: Metric,
): Pick<Figure, 'panels' | 'caption' | 'warnings' | 'overlaid' | 'metric'> & { statistic: string } {
  const { comparison, baseline, detail } = settings;
  const groups = members.length ? [...groupBy(members, ({ panel }) => panel.key).values()] : [[]];
  const drafts = groups.map((group: Member[]) => {
    const metric = settings.metric ?? (group.length ? defaultMetric(group[0].experiment) : fallback);
    const share = detail / members.length;
    return draftOf(group, settingsOf(comparison, metric, members, share, Boolean(baseline)), settings);
  });
  const peersOf = (draft: Draft): Draft[] =>
    comparison.facet === 'step'
      ? drafts.filter((other) => other.settings.metric === draft.settings.metric)
      : [draft];
  return {
    panels: drafts.map((draft) => panelOf(draft, peersOf(draft), settings)),
    statistic: statisticOf(shownIn(drafts), drafts[0].settings),
    caption: captionOf(shownIn(drafts), drafts[0].settings),
    warnings: drafts.flatMap((draft) => warningsOf(shownIn([draft]), draft.settings)),
    overlaid: drafts.flatMap((draft) => overlayWarning(shownIn([draft])))[0],
    metric: drafts[0].settings.metric,
  };
}
