import { joinText, numberText, plainText, rich, type RichText } from '../text/rich-text.ts';
import type { BuiltInMetric, SeriesRef, XUnit } from './comparison.ts';
import { groupBy } from './groups.ts';
import { aliasOfKey, isThetaKey } from './identity.ts';
import type { Look } from './looks.ts';
import type { Remedy } from '../text/messages.ts';

/** A value with its 95% interval. An end is null where the runs do not bound it. */
export interface Estimate {
  value: number;
  low: number | null;
  high: number | null;
}

export interface RankingRow extends Look {
  ref: SeriesRef;
  label: string;
  richLabel: RichText;
  /** Its method and θ without the step, as the sweep wrote them, and so the same on every problem of a study. */
  candidate: string;
  richCandidate: RichText;
  /** Equal for the rows that share a column in the table of problems. */
  candidateKey: string;
  theta: number | null;
  step: number;
  /** Whether no other step of its method and θ, in its experiment, ranks above it. */
  isBestStep: boolean;
  /** Finished runs, and how many of them reached the tolerance or diverged. */
  runs: number;
  reached: number;
  diverged: number;
  /** The median cost of reaching the tolerance, in the ranking's unit; null when the median run never does. */
  cost: Estimate | null;
  /** The median of the last values; null when the median run diverged. */
  final: Estimate | null;
  /** The median number of digits gained per epoch, over the last half of each run's descent. */
  rate: Estimate | null;
  /** The cost as a multiple of the first row's, paired by seed. */
  slowdown: Estimate | null;
  /**
   * `tied`: it does not differ significantly from the first row. `undecided`: its runs were cut off before the first
   * row's cost, and it has no cost; or the two share too few seeds for an interval; or it `isUnconverged`.
   * `unstable`: it reaches the tolerance, but diverges on some seeds.
   */
  verdict: 'best' | 'tied' | 'undecided' | 'slower' | 'unstable' | 'unreached' | 'growing' | 'diverged';
  /** Whether it is `unreached` and no longer falling, so that more epochs would not help. */
  isStalled: boolean;
  /** Whether it reaches the tolerance, but is not ranked because it has not converged. */
  isUnconverged: boolean;
}

/** The series of one problem, best first. */
export interface RankingGroup {
  title: string;
  richTitle: RichText;
  /** The ranking's metric, except where the rotation is compared with a dataset and each has its default. */
  metric: BuiltInMetric;
  tolerance: number;
  /** Whether every method and θ has a tuned step. */
  isTuned: boolean;
  /** With `unconverged`, no row is `best`. */
  verdict: 'clear' | 'tied' | 'unconverged';
  /** The first row, with its median cost in passes; null with `unconverged`. */
  best: {
    method: string;
    theta: number | null;
    step: number;
    settings: Record<string, unknown>;
    passes: number;
  } | null;
  /** The whole result in plain words: the `answer`, the `caveats`, the `testResult`, and how the steps were chosen. */
  sentence: string;
  richSentence: RichText;
  /** The opening of the `sentence`: which series is the fastest, or why none is. */
  answer: string;
  /** Reasons to doubt the answer, the most important first. A reader must not miss the first `weightyCaveats`. */
  caveats: string[];
  weightyCaveats: number;
  /** The first row's median test loss and error, if the problem has a test set. */
  testResult: string | null;
  /** What would settle the doubts in the sentence. None unless the rows are of one sweep. */
  offers: Remedy[];
  rows: RankingRow[];
}

export interface Ranking {
  metric: BuiltInMetric;
  unit: XUnit;
  /** Series of different problems are never ranked against each other. */
  groups: RankingGroup[];
  /** For several problems, a statement of the best method over them all. It is also the first of the notes. */
  headline: string | null;
  /** What can be said across several problems. */
  notes: string[];
  richNotes: RichText[];
  /** For a study as a whole: those that all of its problems have. */
  offers: Remedy[];
}

const VERDICT_LABELS: Record<RankingRow['verdict'], string> = {
  best: 'best',
  tied: 'tied with the best',
  undecided: 'too few seeds',
  slower: 'slower',
  unstable: 'some runs diverged',
  unreached: 'not reached',
  growing: 'growing',
  diverged: 'diverged',
};

export function verdictLabel({ verdict, cost, isStalled, isUnconverged }: RankingRow): string {
  if (isUnconverged) return 'not converged';
  if (verdict === 'undecided' && !cost) return 'undecided';
  return isStalled ? 'stalled' : VERDICT_LABELS[verdict];
}

/** "14.2" and "(13.9 to 14.6)", which tables set apart. No estimate is a dash. */
export function estimateParts(estimate: Estimate | null, digits = 3): [value: RichText, interval?: RichText] {
  if (!estimate) return ['–'];
  const value = numberText(estimate.value, digits);
  // Runs that are the same for every seed have no spread. Equal ends can differ by the rounding of a logarithm.
  const width = (estimate.high ?? Infinity) - (estimate.low ?? -Infinity);
  if (width <= 1e-12 * Math.abs(estimate.value)) return [value];
  const [low, high] = [estimate.low, estimate.high].map((end) => end !== null && numberText(end, digits));
  if (low) return [value, high ? rich`(${low} to ${high})` : rich`(${low} or more)`];
  return high ? [value, rich`(${high} or less)`] : [value];
}

export function formatEstimate(estimate: Estimate | null, digits = 3): string {
  return plainText(joinText(estimateParts(estimate, digits), ' '));
}

/** The rankings of several problems, side by side. */
interface ProblemTable {
  /**
   * One for each method and θ. People read its `title`, and programs find its column of the CSV by its `label`. `wins`
   * counts the problems on which it is the winner or tied, and `clearWins` those on which it is the winner.
   */
  columns: { label: RichText; title: RichText; wins: number; clearWins: number }[];
  /** A cell is that method and θ at its best step; null where the problem has none. */
  rows: { group: RankingGroup; cells: (RankingRow | null)[]; standings: (Standing | null)[] }[];
}

/** A problem has a `winner` only if nothing is tied with it, or undecided. Where nothing has converged, all are `undecided`. */
export type Standing = 'winner' | 'tied' | 'slower' | 'undecided';

export function standingOf(row: RankingRow, group: RankingGroup): Standing {
  if (group.verdict === 'unconverged' || row.verdict === 'undecided') return 'undecided';
  if (!isAmongBest(row)) return 'slower';
  return group.verdict === 'clear' ? 'winner' : 'tied';
}

export const isAmongBest = (row: RankingRow | null): boolean =>
  row?.verdict === 'best' || row?.verdict === 'tied';

export const PROBLEM_TABLE_NOTE =
  'Each method uses the best step size that was tried. A winner is significantly faster than all other methods. Tied methods do not differ significantly from the fastest. Undecided means that the runs are too short or too few to tell, or have not converged.';

/** Its cost, or why it has none. */
export function cellText(cell: RankingRow | null): RichText {
  if (!cell) return '–';
  return cell.cost && cell.verdict !== 'unstable' && !cell.isUnconverged
    ? numberText(cell.cost.value)
    : verdictLabel(cell);
}

export const formatCell = (cell: RankingRow | null): string => plainText(cellText(cell));

export function problemTableOf(groups: RankingGroup[]): ProblemTable {
  const inOrder = groups.flatMap(({ rows }) =>
    rows.toSorted(
      (a, b) => (a.theta ?? Infinity) - (b.theta ?? Infinity) || a.candidate.localeCompare(b.candidate, 'en'),
    ),
  );
  const candidates = [...groupBy(inOrder, ({ candidateKey }) => candidateKey)];
  const rows = groups.map((group) => {
    const cells = candidates.map(([key]) => group.rows.find((row) => row.candidateKey === key) ?? null);
    return { group, cells, standings: cells.map((cell) => cell && standingOf(cell, group)) };
  });
  const isMixed = !candidates.every(([key]) => isThetaKey(key));
  const columns = candidates.map(([key, [first]], at) => ({
    label: first.richCandidate,
    title: (isMixed && aliasOfKey(key)) || first.richCandidate,
    wins: rows.filter(({ cells }) => isAmongBest(cells[at])).length,
    clearWins: rows.filter(({ standings }) => standings[at] === 'winner').length,
  }));
  return { columns, rows };
}
