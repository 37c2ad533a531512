import { METRIC_LABELS, UNIT_LABELS } from '../../src-shared/figures/labels.ts';
import {
  formatEstimate,
  verdictLabel,
  type Estimate,
  type Ranking,
  type RankingGroup,
  type RankingRow,
} from '../../src-shared/figures/ranking.ts';
import { csvCells } from './csv.ts';

const ESTIMATES = ['cost', 'final', 'rate', 'slowdown'] as const;

export const RANKING_NOTE = 'Medians over seeds, with 95% intervals. Ratios to the best are paired by seed.';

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
  // Without the byte-order mark, Excel misreads the θ in the labels.
  return `\ufeff${[header.join(','), ...lines].join('\n')}\n`;
}

function againstBest(row: RankingRow): string {
  const { slowdown, verdict } = row;
  if (!slowdown) return verdictLabel(row);
  return formatEstimate(slowdown) + (verdict === 'slower' ? '' : `, ${verdict}`);
}

/** A group as people read it: a header, then a row for each series. */
export function rankingCells({ unit }: Ranking, { metric, rows }: RankingGroup): string[][] {
  return [
    [
      'Series',
      'Reached',
      `${UNIT_LABELS[unit].replace(/^./, (first) => first.toUpperCase())} to tolerance`,
      'Ratio to best',
      `Final ${METRIC_LABELS[metric]}`,
      'Decades per epoch',
    ],
    ...rows.map((row) => [
      row.label,
      `${row.reached}/${row.runs}${row.diverged ? `, ${row.diverged} diverged` : ''}`,
      formatEstimate(row.cost),
      againstBest(row),
      formatEstimate(row.final, 2),
      formatEstimate(row.rate),
    ]),
  ];
}
