import { keyOfRef, type XUnit } from '../../../src-shared/figures/comparison.ts';
import { inOrder } from '../../../src-shared/figures/edits.ts';
import { labelled, type Axis } from '../../../src-shared/figures/figure.ts';
import { THETA, UNIT_LABELS } from '../../../src-shared/figures/labels.ts';
import { methodKeyOf } from '../../../src-shared/figures/looks.ts';
import type { Estimate, Ranking, RankingRow } from '../../../src-shared/figures/ranking.ts';
import { levelFormula } from '../../../src-shared/figures/ticks.ts';
import { methodId } from '../../../src-shared/methods/methods.ts';
import { joinText, plainText, rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import { countDistinct, groupBy, type Member } from '../members.ts';
import { metricText } from '../metrics.ts';
import { shownMethod } from './legend.ts';

/** A series with its row of the ranking. */
export interface Ranked {
  member: Member;
  row: RankingRow;
  /** In the figure's unit. */
  cost: Estimate | null;
}

/** The ranking of one problem, as the views of costs need it. */
export interface Costs {
  title: string;
  richTitle: RichText;
  tolerance: number;
  /** "epochs to 10⁻⁶". */
  quantity: string;
  richQuantity: RichText;
  /** "‖∇F(x)‖ ≤ 10⁻⁶". */
  goal: string;
  /** One for each method and θ, by rising θ, with its best step first. */
  columns: Ranked[][];
}

function columnsOf(ranked: Ranked[], order: Member[]): Ranked[][] {
  const methods = order.map(({ series }) => methodId(series.method));
  const place = ([{ member }]: Ranked[]): number => methods.indexOf(methodId(member.series.method));
  const theta = ([{ member }]: Ranked[]): number => member.series.theta ?? 0;
  const columns = [...groupBy(ranked, ({ member }) => methodKeyOf(member)).values()];
  const sorted = columns.sort((a, b) => place(a) - place(b) || theta(a) - theta(b));
  return inOrder(sorted, order[0].edits, ([{ member }]) => [methodKeyOf(member), member.entry.key]);
}

function divided({ value, low, high }: Estimate, divisor: number): Estimate {
  return { value: value / divisor, low: low && low / divisor, high: high && high / divisor };
}

/** Where the problems' tolerances differ, each goes in its panel's title, so that the panels can share their labels. */
export function costsOf(ranking: Ranking, members: Member[], unit: XUnit): Costs[] {
  const byRef = new Map(members.map((member) => [keyOfRef(member.ref), member]));
  const isShared = countDistinct(ranking.groups, ({ tolerance }) => tolerance) === 1;
  const asPasses = unit === 'passes' && ranking.unit === 'evaluations';
  return ranking.groups.flatMap(({ rows, tolerance, metric }) => {
    const ranked = rows.flatMap((row): Ranked[] => {
      const member = byRef.get(keyOfRef(row.ref));
      if (!member) return [];
      const divisor = asPasses ? member.experiment.facts.n : 1;
      return [{ member, row, cost: row.cost && divided(row.cost, divisor) }];
    });
    if (!ranked.length) return [];
    const level = levelFormula(tolerance);
    const units = asPasses || ranking.unit === 'passes' ? 'passes' : UNIT_LABELS[ranking.unit];
    const [{ member }] = ranked;
    const richTitle = joinText([member.panel.label, isShared ? undefined : rich`to ${level}`]);
    const richQuantity = rich`${units} to ${isShared ? level : 'the tolerance'}`;
    const goal = rich`${metricText(metric, [member.experiment])} ≤ ${isShared ? level : 'each problem’s tolerance'}`;
    return {
      ...{ title: plainText(richTitle), richTitle, quantity: plainText(richQuantity), richQuantity },
      tolerance,
      goal: plainText(goal),
      columns: columnsOf(ranked, members),
    };
  });
}

export function categoryAxis(label: RichText, richCategories: RichText[]): Axis {
  const categories = richCategories.map(plainText);
  const max = Math.max(1, categories.length) - 0.5;
  return { ...labelled(label), scale: 'linear', min: -0.5, max, categories, richCategories };
}

export function columnAxis({ columns }: Costs): Axis {
  const members = columns.map(([{ member }]) => member);
  const thetas = members.filter(({ series }) => series.theta !== null).length;
  return categoryAxis(
    thetas === members.length ? THETA : thetas ? rich`${THETA} or method` : 'method',
    members.map((member) => shownMethod(member).column),
  );
}
