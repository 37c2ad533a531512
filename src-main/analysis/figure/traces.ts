import type { Comparison, Metric, XUnit } from '../../../src-shared/figures/comparison.ts';
import type { Figure, Panel } from '../../../src-shared/figures/figure.ts';
import { UNIT_LABELS } from '../../../src-shared/figures/labels.ts';
import { plainText, rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import { groupBy, type Member } from '../members.ts';
import { defaultMetric, defaultScale, metricText } from '../metrics.ts';
import { samplesOf } from '../samples.ts';
import { axisOf, chosenRange } from './axes.ts';
import { curveOf } from './curve.ts';
import { shownAs, shownMethod } from './legend.ts';
import { captionOf, overlayWarning, warningsOf } from './notes.ts';
import { plotOf, type Plot, type PlotSettings } from './plot.ts';
import { holding, xRangeOf, yRangeOf } from './ranges.ts';
import { counterpartOf, ratiosTo } from './ratio.ts';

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

function settingsOf(comparison: Comparison, metric: Metric, share: number, isRatio: boolean): PlotSettings {
  const { centre, band, xScale, xRange, yScale = defaultScale(metric), guarantee } = comparison;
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

/** The members' curves, in their panels. `fallback` is the metric of a figure without members. */
export function tracePanels(
  members: Member[],
  settings: TraceSettings,
  fallback: Metric,
): Pick<Figure, 'panels' | 'caption' | 'warnings' | 'overlaid' | 'metric'> {
  const { comparison, baseline, detail } = settings;
  const groups = members.length ? [...groupBy(members, ({ panel }) => panel.key).values()] : [[]];
  const drafts = groups.map((group: Member[]) => {
    const metric = settings.metric ?? (group.length ? defaultMetric(group[0].experiment) : fallback);
    return draftOf(
      group,
      settingsOf(comparison, metric, detail / members.length, Boolean(baseline)),
      settings,
    );
  });
  const peersOf = (draft: Draft): Draft[] =>
    comparison.facet === 'step'
      ? drafts.filter((other) => other.settings.metric === draft.settings.metric)
      : [draft];
  return {
    panels: drafts.map((draft) => panelOf(draft, peersOf(draft), settings)),
    caption: captionOf(shownIn(drafts), drafts[0].settings),
    warnings: drafts.flatMap((draft) => warningsOf(shownIn([draft]), draft.settings)),
    overlaid: drafts.flatMap((draft) => overlayWarning(shownIn([draft])))[0],
    metric: drafts[0].settings.metric,
  };
}
