import {
  isSameSeries,
  type Comparison,
  type Metric,
  type XUnit,
} from '../../../src-shared/figures/comparison.ts';
import type { Figure, Panel } from '../../../src-shared/figures/figure.ts';
import { METRIC_LABELS, seriesLabel, UNIT_LABELS } from '../../../src-shared/figures/labels.ts';
import { groupBy, labelOf, labelPartsOf, membersOf, titleOf, type Member, type Source } from '../members.ts';
import { defaultMetric, defaultScale, metricsOf, unitOf } from '../metrics.ts';
import { samplesOf } from '../samples.ts';
import { axisOf, chosenRange } from './axes.ts';
import { curveOf } from './curve.ts';
import { captionOf, warningsOf } from './notes.ts';
import { plotOf, type Plot, type PlotSettings } from './plot.ts';
import { xRangeOf, yRangeOf } from './ranges.ts';
import { counterpartOf, ratiosTo } from './ratio.ts';

/** Stretches of the x axis for one curve, and for all curves together. */
const BUCKETS = { most: 300, fewest: 12, total: 12_000 };

const SEEDS_DRAWN = { most: 100, fewest: 3, bucketsEach: 12 };

interface Draft {
  title: string;
  yLabel: string;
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

function draftOf(
  title: string,
  members: Member[],
  settings: PlotSettings,
  unit: XUnit,
  baseline?: Member,
): Draft {
  const base = baseline && counterpartOf(baseline, members);
  const divisors = base && samplesOf(base, settings.metric, unit);
  const labels = labelPartsOf(members).map(labelOf);
  const plots = members.map((member, index) => {
    const samples = samplesOf(member, settings.metric, unit);
    return plotOf(member, labels[index], divisors ? ratiosTo(divisors, samples) : samples, settings);
  });
  const ratio = base ? `, ratio to ${seriesLabel(base.series, base.experiment.facts.n)}` : '';
  return { title, yLabel: METRIC_LABELS[settings.metric] + ratio, settings, plots };
}

function shownIn(drafts: Draft[]): Plot[] {
  return drafts.flatMap(({ plots }) => plots).filter(({ member }) => !member.hidden);
}

/** `peers` are the drafts whose curves the axes must hold. */
function panelOf(comparison: Comparison, draft: Draft, peers: Draft[], unit: XUnit): Panel {
  const { view, yScale } = draft.settings;
  const shown = shownIn(peers);
  const yRange = chosenRange(comparison.yRange, yScale) ?? yRangeOf(shown, draft.settings);
  const axes = {
    x: axisOf(UNIT_LABELS[unit], view.scale, view.range ?? xRangeOf(shown, view.scale, unit)),
    y: axisOf(draft.yLabel, yScale, yRange),
  };
  const curves = draft.plots.map((plot) => curveOf(plot, axes, plot.member.dash));
  return { title: draft.title, ...axes, curves };
}

/** From traces to what is drawn. `detail` is the number of stretches of the x axis that all curves share. */
export function buildFigure(comparison: Comparison, sources: Source[], detail = BUCKETS.total): Figure {
  const members = membersOf(comparison, sources);
  const metrics = metricsOf(sources);
  const asked = comparison.y && metrics.includes(comparison.y) ? comparison.y : undefined;
  const unit = unitOf(comparison, members);
  const baseline = members.find(({ ref }) => comparison.baseline && isSameSeries(ref, comparison.baseline));
  const isRatio = baseline !== undefined;

  const facets = members.length ? groupBy(members, ({ panel }) => panel) : new Map([['', members]]);
  const drafts = [...facets].map(([title, group]) => {
    const metric = asked ?? defaultMetric((group[0] ?? sources[0]).experiment);
    return draftOf(
      title,
      group,
      settingsOf(comparison, metric, detail / members.length, isRatio),
      unit,
      baseline,
    );
  });
  const peersOf = (draft: Draft): Draft[] =>
    comparison.facet === 'step'
      ? drafts.filter(({ settings }) => settings.metric === draft.settings.metric)
      : [draft];

  const warnings = drafts.flatMap((draft) => warningsOf(shownIn([draft]), draft.settings));
  if (comparison.y && !asked)
    warnings.unshift(`${METRIC_LABELS[comparison.y]} is not known for these experiments.`);
  if (comparison.baseline && !baseline)
    warnings.unshift('The baseline is not in this comparison, so no ratio is shown.');
  return {
    title: titleOf(sources.map(({ experiment }) => experiment)),
    caption: captionOf(shownIn(drafts), drafts[0].settings),
    panels: drafts.map((draft) => panelOf(comparison, draft, peersOf(draft), unit)),
    warnings: [...new Set(warnings)],
    metric: drafts[0].settings.metric,
    metrics,
    unit,
  };
}
