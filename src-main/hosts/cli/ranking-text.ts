import { UNIT_LABELS } from '../../../src-shared/figures/labels.ts';
import type { Remedy } from '../../../src-shared/text/messages.ts';
import {
  formatEstimate,
  PROBLEM_TABLE_NOTE,
  verdictLabel,
  type Ranking,
} from '../../../src-shared/figures/ranking.ts';
import type { Sweep } from '../../../src-shared/sweeps/sweep.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { REMEDIES } from '../../../src-shared/sweeps/remedies.ts';
import { problemCells } from '../../export/ranking-tables.ts';
import { formatTable } from './output.ts';

const MOST_ROWS = 30;

/** What the app offers as buttons, as lines of advice. */
export function adviceLines(offers: Remedy[], sweep: Sweep): string[] {
  return [...new Set(offers)].map((offer) => {
    const { label, advice } = REMEDIES[offer];
    return `To ${label[0].toLowerCase()}${label.slice(1)}, ${advice?.(sweep)}.`;
  });
}

function oneProblem({ groups: [{ rows, tolerance, sentence }], unit }: Ranking): string {
  const listed = rows.length > MOST_ROWS ? rows.filter(({ isBestStep }) => isBestStep) : rows;
  const shown = listed.slice(0, MOST_ROWS);
  const cost = `${UNIT_LABELS[unit]} to ${formatNumber(tolerance)}`;
  const table = formatTable([
    ['series', 'verdict', cost, '× the best', 'final value', 'reached'],
    ...shown.map((row) => [
      row.label,
      verdictLabel(row),
      formatEstimate(row.cost),
      formatEstimate(row.slowdown),
      row.final ? formatNumber(row.final.value, 2) : '–',
      `${row.reached} of ${row.runs}`,
    ]),
  ]);
  const rest = shown.length < rows.length ? `\nand ${rows.length - shown.length} more series` : '';
  return `${table}${rest}\n\n${sentence}`;
}

function severalProblems(ranking: Ranking): string {
  return [
    ...ranking.groups.map(({ title, sentence }) => `${title}: ${sentence}\n`),
    formatTable(problemCells(ranking)),
    `\nMedian ${UNIT_LABELS[ranking.unit]} to the tolerance. ${PROBLEM_TABLE_NOTE}`,
    ...ranking.notes,
  ].join('\n');
}

/** The ranking and its sentence, for a terminal. With the sweep, it adds what would settle the sentence's doubts. */
export function rankingText(ranking: Ranking, sweep?: Sweep): string {
  const { groups } = ranking;
  if (!groups.length) return 'There are no finished runs to rank.';
  const offers = groups.flatMap((group) => group.offers);
  const advice = sweep ? adviceLines(offers, sweep) : [];
  return [groups.length > 1 ? severalProblems(ranking) : oneProblem(ranking), ...advice].join('\n');
}
