import { keyOfRef } from '../../../src-shared/figures/comparison.ts';
import { inOrder } from '../../../src-shared/figures/edits.ts';
import { labelled, type Axis } from '../../../src-shared/figures/figure.ts';
import { THETA, UNIT_LABELS } from '../../../src-shared/figures/labels.ts';
import { methodKeyOf } from '../../../src-shared/figures/looks.ts';
import { originOf } from '../../../src-shared/figures/origins.ts';
import type { Estimate, Ranking, RankingRow } from '../../../src-shared/figures/ranking.ts';
import { levelFormula } from '../../../src-shared/figures/ticks.ts';
import { methodId } from '../../../src-shared/methods/methods.ts';
import { joinText, plainText, rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import { countDistinct, groupBy, type Member } from '../members.ts';
import { metricText } from '../metrics.ts';
import { finishedOf } from '../samples.ts';
import { shownMethod } from './legend.ts';

/** A series with its row of the ranking. */
export interface Ranked {
  member: Member;
  row: RankingRow;
  /** In the figure's unit. */
  cost: Estimate | null;
  /** Set if its runs were cut off before the winner's cost: how far the shortest of them went. */
  cutOffAt?: number;
}

/** The ranking of one problem, as the views of costs need it. */
export interface Costs {
  title: string;
  richTitle: RichText;
  tolerance: number;
  /** Whether any series has converged. A problem has no winner otherwise. */
  hasWinner: boolean;
  /** "passes". */
  unit: string;
  /** "epochs to 10⁻⁶". */
  quantity: string;
  richQuantity: RichText;
  /** "‖∇F(x)‖ ≤ 10⁻⁶". */
  goal: string;
  /** One for each method and θ, by rising θ, with its best step first. */
  columns: Ranked[][];
}

/** Equal for the series that differ only in θ and the step, and in the settings that a tuning chose. */
export function kindOf(member: Member): string {
  const { entry, grid } = originOf(member);
  return JSON.stringify([methodId(entry), entry.label, grid, entry.tune]);
}

function columnsOf(ranked: Ranked[], order: Member[]): Ranked[][] {
  const kinds = order.map(kindOf);
  const place = ([{ member }]: Ranked[]): number => kinds.indexOf(kindOf(member));
  const theta = ([{ member }]: Ranked[]): number => member.series.theta ?? 0;
  const columns = [...groupBy(ranked, ({ member }) => methodKeyOf(member)).values()];
  const sorted = columns.sort((a, b) => place(a) - place(b) || theta(a) - theta(b));
  return inOrder(sorted, order[0].edits, ([{ member }]) => [methodKeyOf(member), member.entry.key]);
}

/** Where the problems' tolerances differ, each goes in its panel's title, so that the panels can share their labels. */
export function costsOf(ranking: Ranking, members: Member[]): Costs[] {
  const byRef = new Map(members.map((member) => [keyOfRef(member.ref), member]));
  const isShared = countDistinct(ranking.groups, ({ tolerance }) => tolerance) === 1;
  return ranking.groups.flatMap(({ rows, tolerance, metric, verdict }) => {
    const ranked = rows.flatMap((row): Ranked[] => {
      const member = byRef.get(keyOfRef(row.ref));
      if (!member) return [];
      if (row.cost || row.verdict !== 'undecided') return [{ member, row, cost: row.cost }];
      const ends = finishedOf(member, metric, ranking.unit).map(({ x, values }) => x[values.length - 1]);
      return [{ member, row, cost: null, cutOffAt: ends.reduce((a, b) => Math.min(a, b)) }];
    });
    if (!ranked.length) return [];
    const level = levelFormula(tolerance);
    const units = ranking.unit === 'passes' ? 'passes' : UNIT_LABELS[ranking.unit];
    const [{ member }] = ranked;
    const richTitle = joinText([member.panel.label, isShared ? undefined : rich`to ${level}`]);
    const richQuantity = rich`${units} to ${isShared ? level : 'the tolerance'}`;
    const goal = rich`${metricText(metric, [member.experiment])} ≤ ${isShared ? level : 'each problem’s tolerance'}`;
    return {
      ...{ title: plainText(richTitle), richTitle, quantity: plainText(richQuantity), richQuantity },
      ...{ tolerance, hasWinner: verdict !== 'unconverged', unit: units },
      goal: plainText(goal),
      columns: columnsOf(ranked, members),
    };
  });
}

/** Of series that share a place in a figure, the one that is shown there. An undecided one may yet be the best. */
export function bestOf(all: Ranked[]): Ranked {
  const costOf = ({ cost, cutOffAt }: Ranked): number =>
    cost?.value ?? (cutOffAt === undefined ? Infinity : Number.MAX_VALUE);
  // The ranking puts a series that diverges on some seeds after those that do not, whatever its cost.
  const isUnstable = ({ row }: Ranked): boolean => row.verdict === 'unstable';
  const hasStable = all.some((one) => one.cost && !isUnstable(one));
  return all
    .filter((one) => !hasStable || !isUnstable(one))
    .reduce((best, one) => (costOf(one) < costOf(best) ? one : best));
}

/** The ranking's winner if it is among these series, and otherwise the one with the lowest cost, if any has a cost. */
export function winnerOf(all: Ranked[]): Ranked | undefined {
  const best = all.find(({ row }) => row.verdict === 'best') ?? bestOf(all);
  return best.cost ? best : undefined;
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
