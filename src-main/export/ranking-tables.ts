// The ranking of each problem, and the table of problems against methods, as CSV and as cells for the other formats.
import { METRIC_TEXTS, UNIT_LABELS } from '../../src-shared/figures/labels.ts';
import {
  cellText,
  estimateParts,
  PROBLEM_TABLE_NOTE,
  problemTableOf,
  verdictLabel,
  type Estimate,
  type Ranking,
  type RankingGroup,
  type RankingRow,
  type Standing,
} from '../../src-shared/figures/ranking.ts';
import { joinText, numberText, plainText, rich, type RichText } from '../../src-shared/text/rich-text.ts';
import { csvCells } from './csv.ts';

const ESTIMATES = ['cost', 'final', 'rate', 'slowdown'] as const;

export const RANKING_NOTE =
  'Values are medians over the seeds, with 95% confidence intervals. The ratio to the best compares runs with the same seed.';

export const problemTableNote = ({ unit }: Ranking): string =>
  `Each cell is the median number of ${UNIT_LABELS[unit]} needed to reach the tolerance. ${PROBLEM_TABLE_NOTE}`;

/** Without the byte-order mark, Excel misreads the θ in the labels. */
const csvFile = (lines: string[]): string => `\ufeff${lines.join('\n')}\n`;

export function rankingCsv({ unit, groups }: Ranking): string {
  const header = [
    'problem,rank,series,experiment,metric,tolerance,unit,runs,reached,diverged',
    ...ESTIMATES.flatMap((name) => [name, `${name}_low`, `${name}_high`]),
    'verdict',
  ];
  const parts = (estimate: Estimate | null): (number | null | undefined)[] => [
    estimate?.value,
    estimate?.low,
    estimate?.high,
  ];
  const lines = groups.flatMap(({ title, metric, tolerance, rows }) =>
    rows.map((row, index) =>
      csvCells([
        ...[title, index + 1, row.label, row.ref.experiment, metric, tolerance, unit],
        ...[row.runs, row.reached, row.diverged],
        ...ESTIMATES.flatMap((name) => parts(row[name])),
        row.verdict,
      ]),
    ),
  );
  return csvFile([header.join(','), ...lines]);
}

/** A cell's text, and a second part that goes under it: a value's interval, or the rest of a long heading. */
export type Cell = [first: RichText, second?: RichText];

function reachedCell({ reached, runs, diverged }: RankingRow, isNarrow: boolean): Cell {
  const parts: Cell = [`${reached}/${runs}`, diverged ? `${diverged} diverged` : undefined];
  return isNarrow ? parts : [joinText(parts)];
}

function ratioCell(row: RankingRow): Cell {
  const { slowdown, verdict } = row;
  if (!slowdown) return [verdictLabel(row)];
  const [value, interval] = estimateParts(slowdown);
  const remark = verdict === 'slower' ? '' : `, ${verdict}`;
  return interval ? [value, [interval, remark]] : [[value, remark]];
}

/** A group as people read it: a header, then a row for each series. `isNarrow` also splits the counts of runs. */
export function rankingCells({ unit }: Ranking, { metric, rows }: RankingGroup, isNarrow = false): Cell[][] {
  const units = UNIT_LABELS[unit];
  return [
    [
      ['Series'],
      ['Reached'],
      [units[0].toUpperCase() + units.slice(1), 'to tolerance'],
      ['Ratio', 'to best'],
      [rich`Final ${METRIC_TEXTS[metric]}`],
      ['Digits', 'per epoch'],
    ],
    ...rows.map((row): Cell[] => [
      [row.richLabel],
      reachedCell(row, isNarrow),
      estimateParts(row.cost),
      ratioCell(row),
      estimateParts(row.final, 2),
      estimateParts(row.rate),
    ]),
  ];
}

/** A cell of the table of problems. One with a standing is highlighted. */
export interface ProblemCell {
  text: RichText;
  standing?: 'winner' | 'tied';
}

/** The table of problems: a header, a row for each problem, and two rows that count wins and ties. */
export function richProblemCells({ groups }: Ranking): ProblemCell[][] {
  const { columns, rows } = problemTableOf(groups);
  const plain = (...texts: RichText[]): ProblemCell[] => texts.map((text) => ({ text }));
  return [
    plain('Problem', 'Tolerance', ...columns.map(({ title }) => title)),
    ...rows.map(({ group, cells, standings }) => [
      ...plain(group.richTitle, numberText(group.tolerance)),
      ...standings.map((standing, at) => ({
        text: cellText(cells[at]),
        standing: standing === 'winner' || standing === 'tied' ? standing : undefined,
      })),
    ]),
    plain('Winner', '', ...columns.map(({ clearWins }) => `${clearWins} of ${rows.length}`)),
    plain('Tied', '', ...columns.map(({ wins, clearWins }) => `${wins - clearWins} of ${rows.length}`)),
  ];
}

export const withStanding = ({ text, standing }: ProblemCell): RichText =>
  standing ? [text, ` (${standing})`] : text;

/** The table of problems as plain text. */
export const problemCells = (ranking: Ranking): string[][] =>
  richProblemCells(ranking).map((row) => row.map((cell) => plainText(withStanding(cell))));

const LISTED: Standing[] = ['winner', 'tied', 'undecided'];

/** A cell is the median cost, and is empty where the tolerance was not reached. The last three columns list methods. */
export function problemTableCsv({ groups, unit }: Ranking): string {
  const { columns, rows } = problemTableOf(groups);
  const labels = columns.map(({ label }) => plainText(label));
  const lines = [
    ['problem', 'metric', 'tolerance', 'unit', ...labels, ...LISTED],
    ...rows.map(({ group, cells, standings }) => [
      ...[group.title, group.metric, group.tolerance, unit],
      ...cells.map((cell) => cell?.cost?.value),
      ...LISTED.map((standing) => labels.filter((_, at) => standings[at] === standing).join('; ')),
    ]),
  ];
  return csvFile(lines.map((cells) => csvCells(cells)));
}
