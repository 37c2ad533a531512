import type { XUnit } from '../../../src-shared/figures/comparison.ts';
import { METRIC_LABELS, UNIT_LABELS } from '../../../src-shared/figures/labels.ts';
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
import { plainText } from '../../../src-shared/text/rich-text.ts';
import { goalText } from '../../analysis/ranking/findings.ts';
import { problemCells } from '../../export/ranking-tables.ts';
import { formatTable } from './output.ts';

const MOST_ROWS = 30;

/** An experiment that advice is about. */
export interface Advised {
  sweep: Sweep;
  /** The ranking's. */
  tolerance?: number;
  /** Set if an earlier command started the experiment, so that there is no `svag run` to add a flag to. */
  stored?: { id: number; command(...words: (string | number)[]): string };
}

function adviceFor(offer: Remedy, { sweep, tolerance, stored }: Advised): string {
  const flags = REMEDIES[offer].flags?.(sweep, tolerance);
  const advice = REMEDIES[offer].advice?.(sweep) ?? `add ${flags}`;
  if (!stored) return `${advice}.`;
  const { id, command } = stored;
  if (flags && offer === 'more-epochs') return `run: ${command('extend', id, ...flags.split(' '))}`;
  const file = `sweep-${id}.json`;
  const save = command('export', id, '--format', 'sweep', '--out', file);
  if (flags) return `run: ${save} && ${command('run', file, ...flags.split(' '))}`;
  return `save the sweep, ${advice}, and give the file to svag run. Save it with: ${save}`;
}

/** What the app offers as buttons, as lines of advice. */
export function adviceLines(offers: Remedy[], advised: Advised): string[] {
  return offers.map((offer) => {
    const { label } = REMEDIES[offer];
    return `To ${label[0].toLowerCase()}${label.slice(1)}, ${adviceFor(offer, advised)}`;
  });
}

/** What a table's costs count, for a reader who has not seen the manual. */
const UNIT_NOTES: Partial<Record<XUnit, string>> = {
  epochs: 'One epoch is n iterations, where n is the number of rows.',
  passes: 'One pass over the data is as much work as visiting every row once.',
};

function oneProblem({ groups: [{ rows, metric, tolerance, sentence }], unit }: Ranking): string {
  const listed = rows.length > MOST_ROWS ? rows.filter(({ isBestStep }) => isBestStep) : rows;
  const shown = listed.slice(0, MOST_ROWS);
  const table = formatTable([
    [
      'series',
      'verdict',
      unit === 'passes' ? unit : UNIT_LABELS[unit],
      'ratio to best',
      `final ${METRIC_LABELS[metric]}`,
      'reached',
    ],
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
  const goal = plainText(goalText({ metric, tolerance }));
  const heading = `Work to reach ${goal}, as medians over the seeds with 95% confidence intervals.`;
  return `${[heading, UNIT_NOTES[unit] ?? []].flat().join('\n')}\n\n${table}${rest}\n\n${sentence}`;
}

function severalProblems(ranking: Ranking): string {
  return [
    ...ranking.groups.map(({ title, sentence }) => `${title}: ${sentence}\n`),
    formatTable(problemCells(ranking)),
    `\nThe table shows the median ${UNIT_LABELS[ranking.unit]} to reach each problem's tolerance. ${PROBLEM_TABLE_NOTE}\n`,
    ...ranking.notes,
  ].join('\n');
}

/** The ranking and its sentence, for a terminal, and what would settle the sentence's doubts. */
export function rankingText(ranking: Ranking, advisedOf: (id: number) => Advised): string {
  const { groups } = ranking;
  if (!groups.length) return 'There are no finished runs to rank.';
  const advice = groups.map(({ offers, tolerance, rows }) =>
    adviceLines(offers, { ...advisedOf(rows[0].ref.experiment), tolerance }),
  );
  // Advice that holds for only some problems of a study names them.
  const lines = [...new Set(advice.flat())].map((line) => {
    const titles = groups.filter((_, at) => advice[at].includes(line)).map(({ title }) => title);
    return titles.length < groups.length ? `${titles.join('; ')}: ${line}` : line;
  });
  return [groups.length > 1 ? severalProblems(ranking) : oneProblem(ranking), ...lines].join('\n');
}
