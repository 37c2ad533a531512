// The table of problems against methods.
import { UNIT_LABELS } from '../../src-shared/figures/labels.ts';
import {
  formatCell,
  isAmongBest,
  PROBLEM_TABLE_NOTE,
  problemTableOf,
} from '../../src-shared/figures/problem-table.ts';
import type { Ranking } from '../../src-shared/figures/ranking.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { csvCells } from './csv.ts';
import { latex } from './latex.ts';

/** As people read it: a header, a row for each problem, and a count of wins. `mark` sets off the best and those tied with it. */
export function problemCells({ groups }: Ranking, mark = (text: string): string => `${text}*`): string[][] {
  const { columns, rows } = problemTableOf(groups);
  return [
    ['Problem', 'Tolerance', ...columns.map(({ label }) => label)],
    ...rows.map(({ group, cells }) => [
      group.title,
      formatNumber(group.tolerance),
      ...cells.map((cell) => (isAmongBest(cell) ? mark(formatCell(cell)) : formatCell(cell))),
    ]),
    ['Best or tied', '', ...columns.map(({ wins }) => `${wins} of ${rows.length}`)],
  ];
}

/** A cell is the median cost, and is empty where the tolerance was not reached. */
export function problemTableCsv({ groups, unit }: Ranking): string {
  const { columns, rows } = problemTableOf(groups);
  const lines = [
    ['problem', 'metric', 'tolerance', 'unit', ...columns.map(({ label }) => label)],
    ...rows.map(({ group, cells }) => [
      ...[group.title, group.metric, group.tolerance, unit],
      ...cells.map((cell) => cell?.cost?.value),
    ]),
  ];
  // Without the byte-order mark, Excel misreads the θ in the labels.
  return `\ufeff${lines.map((cells) => csvCells(cells)).join('\n')}\n`;
}

/** A table that shrinks to the width of the page if it must. `rows` are LaTeX already. */
export function latexTable(caption: string, columns: string, rows: string[]): string {
  return String.raw`\begin{table}
  \centering\footnotesize\setlength{\tabcolsep}{4pt}
  \caption{${latex(caption)}}
  \medskip
  \resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%
  \begin{tabular}{@{}${columns}@{}}
    \toprule
${rows.map((row) => `    ${row}`).join('\n')}
    \bottomrule
  \end{tabular}}
\end{table}
`;
}

export const LATEX_PACKAGES = '% Needs \\usepackage{array,booktabs,graphicx}.';

export function problemTableLatex(ranking: Ranking): string {
  const { rows } = problemTableOf(ranking.groups);
  const isBold = (row: number, column: number): boolean =>
    isAmongBest(rows[row - 1]?.cells[column - 2] ?? null);
  const cells = problemCells(ranking, String);
  const [header, ...body] = cells.map((texts, row) => {
    const set = texts.map((text, column) =>
      isBold(row, column) ? `\\textbf{\\boldmath ${latex(text)}}` : latex(text),
    );
    // The braces keep a name that begins with a bracket or a star from being read as part of the line break before it.
    return `{}${set.join(' & ')} \\\\`;
  });
  const footer = body.pop() ?? '';
  const caption = [
    `Median ${UNIT_LABELS[ranking.unit]} to the tolerance.`,
    PROBLEM_TABLE_NOTE,
    ...ranking.notes,
  ].join(' ');
  const table = latexTable(caption, `l${'r'.repeat(cells[0].length - 1)}`, [
    header,
    '\\midrule',
    ...body,
    '\\midrule',
    footer,
  ]);
  return `${LATEX_PACKAGES}\n${table}`;
}
