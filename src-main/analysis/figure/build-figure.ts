import { isSolvable } from '../../../src-shared/problems/problem.ts';
import { isSameSeries, keyOfRef, type Comparison } from '../../../src-shared/figures/comparison.ts';
import { withAxisLabels } from '../../../src-shared/figures/edits.ts';
import { labelled, type Figure } from '../../../src-shared/figures/figure.ts';
import { methodKeyOf, RACE_WEIGHTS } from '../../../src-shared/figures/looks.ts';
import { joinNames } from '../../../src-shared/figures/names.ts';
import type { FigureNotice, FigureWithNotices } from '../../../src-shared/figures/notices.ts';
import { dashesFor } from '../../../src-shared/figures/palette.ts';
import type { Ranking } from '../../../src-shared/figures/ranking.ts';
import { levelFormula } from '../../../src-shared/figures/ticks.ts';
import { plainText, rich } from '../../../src-shared/text/rich-text.ts';
import { typedText } from '../../../src-shared/text/typed-text.ts';
import { countDistinct, groupBy, membersOf, titleOf, type Member, type Source } from '../members.ts';
import { defaultMetric, hasCurve, metricText, metricsOf, unitOf } from '../metrics.ts';
import { buildRanking, toleranceOf } from '../ranking/build-ranking.ts';
import { COST_VIEWS, type Part } from './cost-views.ts';
import { costsOf } from './costs.ts';
import { bestStepEntries, kinOf, signEntries, traceLegend } from './legend.ts';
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

/** An overview's landscape shows the steps, so its curves are named and dashed by method and θ. The winner is heavy and solid. */
function inOverview(members: Member[], { groups }: Ranking): Member[] {
  const rows = groups.flatMap((group) => group.rows).filter(({ verdict }) => verdict === 'best');
  const winners = members.filter((member) => rows.some(({ ref }) => isSameSeries(ref, member.ref)));
  const ordered = [...new Set([...winners, ...members])];
  const dashes = dashesFor(ordered.map(({ color }) => color));
  return members.map((member) => ({
    ...member,
    entry: joinNames([member.names[0], member.names[2]]),
    dash: dashes[ordered.indexOf(member)],
    weight: winners.includes(member) ? RACE_WEIGHTS.winner : member.weight,
  }));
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
    const best = ranking ? atBestSteps(able, ranking) : able;
    const isOverview = view === 'overview' && costs.length > 0;
    const drawn = ranking && isOverview ? inOverview(best, ranking) : best;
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
      legend: isOverview ? [bestStepEntries(drawn, able)] : traceLegend(drawn, able),
      caption: isOverview
        ? `The curves show the best step of each column: ${part.statistic[0].toLowerCase()}${part.statistic.slice(1)}`
        : `${drawn.length < able.length ? 'Each series uses its best step size. ' : ''}${part.caption}`,
    };
  }

  function partsOf(): Part[] {
    // Until a run has finished there are no costs, and the traces show the progress.
    if (view === 'traces' || !costs.length) return [traces()];
    const viewOf = (name: keyof typeof COST_VIEWS): Part => COST_VIEWS[name](costs, members, comparison);
    if (view === 'overview') return [viewOf('landscape'), traces()];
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
    legend: [...parts.flatMap(({ legend }) => legend), signEntries(panels)].filter(
      (entries) => entries.length,
    ),
    edits,
    ...unknown,
    warnings: [...notices.keys()],
    notices: [...notices.values()],
    ...(overlaid && { overlaid }),
    metricLabels: metrics.map((one) => plainText(metricText(one, experiments))),
    ...{ metric, metrics, unit, scope: scopeOf(members, sources) },
  };
}
