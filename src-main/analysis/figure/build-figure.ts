import { isSolvable } from '../../../src-shared/problems/problem.ts';
import { isSameSeries, keyOfRef, type Comparison } from '../../../src-shared/figures/comparison.ts';
import { withAxisLabels } from '../../../src-shared/figures/edits.ts';
import { labelled, type Figure } from '../../../src-shared/figures/figure.ts';
import { methodKeyOf } from '../../../src-shared/figures/looks.ts';
import type { FigureNotice, FigureWithNotices } from '../../../src-shared/figures/notices.ts';
import type { Ranking } from '../../../src-shared/figures/ranking.ts';
import { signsOf } from '../../../src-shared/figures/signs.ts';
import { levelFormula } from '../../../src-shared/figures/ticks.ts';
import { plainText, rich } from '../../../src-shared/text/rich-text.ts';
import { typedText } from '../../../src-shared/text/typed-text.ts';
import { countDistinct, groupBy, membersOf, titleOf, type Member, type Source } from '../members.ts';
import { defaultMetric, hasCurve, metricText, metricsOf, unitOf } from '../metrics.ts';
import { buildRanking, toleranceOf } from '../ranking/build-ranking.ts';
import { COST_VIEWS, type Part } from './cost-views.ts';
import { costsOf } from './costs.ts';
import { kinOf, traceLegend } from './legend.ts';
import { unknownIn, unrecordedIn } from './notes.ts';
import { tracePanels, type TraceSettings } from './traces.ts';

/** The buckets that all curves together may have. A curve keeps at most two points in each bucket of its x axis. */
const DETAIL = 12_000;

const problemOf = ({ experiment }: Pick<Member, 'experiment'>): string => experiment.facts.key;

/** A method and θ that is hidden, or has no finished run yet, keeps its first step, and so its place in the legend. */
function atBestSteps(members: Member[], { groups }: Ranking): Member[] {
  const rows = groups.flatMap((group) => group.rows).filter(({ isBestStep }) => isBestStep);
  const best = new Set(rows.map(({ ref }) => keyOfRef(ref)));
  return [...groupBy(members, kinOf).values()].map(
    (steps) =>
      steps.find(({ ref }) => best.has(keyOfRef(ref))) ?? steps.find(({ hidden }) => !hidden) ?? steps[0],
  );
}

/** A panel draws the ranking's tolerance if all its problems have the same one. */
function toleranceRule(
  comparison: Comparison,
  sources: Source[],
  all: Member[],
): TraceSettings['toleranceOf'] {
  const problems = [...groupBy(all, problemOf)];
  const goals = new Map(
    comparison.edits?.toleranceLine === false
      ? []
      : problems.map(([key, own]) => [key, toleranceOf(comparison, sources, own)]),
  );
  return (members, metric) => {
    const [first, ...others] = members.map((member) => goals.get(problemOf(member)));
    if (first?.metric !== metric || others.some((one) => one?.tolerance !== first.tolerance))
      return undefined;
    return { value: first.tolerance, ...labelled(rich`tolerance ${levelFormula(first.tolerance)}`) };
  };
}

function scopeOf(members: Member[], sources: Source[]): Figure['scope'] {
  return {
    problems: countDistinct(sources, problemOf),
    hasRivals: countDistinct(members, methodKeyOf) > 1,
    hasSteps: countDistinct(members, kinOf) < members.length,
    hasOptimum: sources.some(({ experiment }) => isSolvable(experiment.sweep.problem, experiment.facts)),
  };
}

/** From traces to what is drawn. `detail` is the number of buckets that the curves share. */
export function buildFigure(comparison: Comparison, sources: Source[], detail = DETAIL): FigureWithNotices {
  const { view = 'traces', edits = {}, y } = comparison;
  const members = membersOf(comparison, sources);
  const experiments = sources.map(({ experiment }) => experiment);
  const metrics = metricsOf(sources);
  const asked = y && metrics.includes(y) ? y : undefined;
  const unit = unitOf(comparison, members);
  const baseline = members.find(({ ref }) => comparison.baseline && isSameSeries(ref, comparison.baseline));
  const ranking = (view !== 'traces' || comparison.bestSteps) && buildRanking(comparison, sources);
  const costs = ranking && view !== 'traces' ? costsOf(ranking, members) : [];
  let metric = asked ?? defaultMetric(sources[0].experiment);

  function traces(): Part {
    const able = members.filter((member) => !asked || hasCurve(member, asked));
    const drawn = ranking ? atBestSteps(able, ranking) : able;
    const settings = { comparison, metric: asked, unit, baseline, detail };
    const part = tracePanels(
      drawn,
      { ...settings, toleranceOf: toleranceRule(comparison, sources, members) },
      metric,
    );
    metric = part.metric;
    return {
      ...part,
      warnings: [...unrecordedIn(members, asked), ...part.warnings],
      panels: part.panels.map((panel) => withAxisLabels(panel, edits)),
      legend: view === 'overview' && costs.length ? [] : traceLegend(drawn, able),
      caption:
        drawn.length < able.length ? `The curves are at their best steps. ${part.caption}` : part.caption,
    };
  }

  function partsOf(): Part[] {
    // Until a run has finished there are no costs, and the traces show the progress.
    if (view === 'traces' || !costs.length) return [traces()];
    const viewOf = (name: keyof typeof COST_VIEWS): Part => COST_VIEWS[name](costs, members, comparison);
    if (view === 'overview') return [viewOf('landscape'), viewOf('cost'), traces()];
    const part = viewOf(view);
    return [{ ...part, panels: part.panels.map((panel) => withAxisLabels(panel, edits)) }];
  }

  const parts = partsOf();
  const panels = parts.flatMap((part) => part.panels);
  const unknown = unknownIn(comparison, sources);
  const noBaseline =
    comparison.baseline && !baseline ? ['The baseline is not in this comparison, so no ratio is shown.'] : [];
  const overlaid = parts.find((part) => part.overlaid)?.overlaid;
  const notices = new Map<string, FigureNotice>();
  for (const warning of [...noBaseline, ...unknown.warnings, ...parts.flatMap((part) => part.warnings)])
    notices.set(warning, { warning });
  if (unknown.unsolved) notices.set(unknown.unsolved.warning, { code: 'unsolved', ...unknown.unsolved });
  if (overlaid) notices.set(overlaid, { code: 'overlaid', warning: overlaid });
  return {
    title: edits.title ? plainText(typedText(edits.title)) : titleOf(experiments),
    caption: parts.map(({ caption }) => caption).join(' '),
    panels,
    legend: [...parts.flatMap(({ legend }) => legend), signsOf(panels)].filter((entries) => entries.length),
    edits,
    ...unknown,
    warnings: [...notices.keys()],
    notices: [...notices.values()],
    ...(overlaid && { overlaid }),
    metricLabels: metrics.map((one) => plainText(metricText(one, experiments))),
    ...{ metric, metrics, unit, scope: scopeOf(members, sources) },
  };
}
