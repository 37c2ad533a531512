import { numberText, plainText, type RichText } from '../text/rich-text.ts';
import { groupBy } from './groups.ts';
import { verdictLabel, type RankingGroup, type RankingRow } from './ranking.ts';

/** The rankings of several problems, side by side. */
export interface ProblemTable {
  /** One for each method and θ, with the number of problems on which it is best or tied with the best. */
  columns: { label: RichText; wins: number }[];
  /** A cell is that method and θ at its best step; null where the problem has none. */
  rows: { group: RankingGroup; cells: (RankingRow | null)[] }[];
}

export const isAmongBest = (row: RankingRow | null): boolean =>
  row?.verdict === 'best' || row?.verdict === 'tied';

export const PROBLEM_TABLE_NOTE =
  'Each method and θ is at the best of the steps that it ran. The best, and those that the runs cannot tell from it, are marked.';

/** Its cost, or why it has none. */
export function cellText(cell: RankingRow | null): RichText {
  if (!cell) return '–';
  return cell.cost && cell.verdict !== 'unstable' ? numberText(cell.cost.value) : verdictLabel(cell);
}

export const formatCell = (cell: RankingRow | null): string => plainText(cellText(cell));

export function problemTableOf(groups: RankingGroup[]): ProblemTable {
  const inOrder = groups.flatMap(({ rows }) =>
    rows.toSorted(
      (a, b) => (a.theta ?? Infinity) - (b.theta ?? Infinity) || a.candidate.localeCompare(b.candidate, 'en'),
    ),
  );
  const candidates = [...groupBy(inOrder, ({ candidateKey }) => candidateKey)];
  const rows = groups.map((group) => ({
    group,
    cells: candidates.map(([key]) => group.rows.find(({ candidateKey }) => candidateKey === key) ?? null),
  }));
  const columns = candidates.map(([, [first]], at) => ({
    label: first.richCandidate,
    wins: rows.filter(({ cells }) => isAmongBest(cells[at])).length,
  }));
  return { columns, rows };
}
