import type { Ranking, RankingGroup } from '../../src-shared/figures/ranking.ts';
import { joinText, type RichText } from '../../src-shared/text/rich-text.ts';
import { latex } from './latex.ts';
import {
  richProblemCells,
  problemTableNote,
  RANKING_NOTE,
  rankingCells,
  type Cell,
  type ProblemCell,
} from './ranking-tables.ts';

/** In characters. Longer labels wrap. */
const LONGEST_LABEL = 32;

/** A table that shrinks to the width of the page if it must. `rows` are LaTeX already. */
function latexTable(caption: RichText[], columns: string, rows: string[]): string {
  return String.raw`\begin{table}
  \centering\footnotesize\setlength{\tabcolsep}{4pt}
  \caption{${latex(joinText(caption, ' '))}}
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

const LATEX_PACKAGES = '% Add \\usepackage{array,booktabs,graphicx} to the preamble of your paper.';

/** Two lines in a cell keep six columns within the width of a page. */
function stacked([first, second]: Cell, isHeading = false): string {
  if (!second) return latex(first);
  const below = isHeading ? latex(second) : `{\\scriptsize ${latex(second)}}`;
  return `\\begin{tabular}[${isHeading ? 'b' : 't'}]{@{}c@{}}${latex(first)}\\\\${below}\\end{tabular}`;
}

function tableOf(ranking: Ranking, group: RankingGroup): string {
  const [titles, ...body] = rankingCells(ranking, group, true).map(
    (cells, row) => `${cells.map((cell) => stacked(cell, row === 0)).join(' & ')} \\\\`,
  );
  const wraps = group.rows.some(({ label }) => label.length > LONGEST_LABEL);
  return latexTable(
    [[group.richTitle, '.'], group.richSentence, RANKING_NOTE],
    `${wraps ? String.raw`>{\raggedright}p{13em}` : 'l'}ccccc`,
    [titles, '\\midrule', body.join(' \\addlinespace[3pt]\n    ')],
  );
}

function highlighted({ text, standing }: ProblemCell): string {
  if (standing === 'winner') return `\\textbf{\\boldmath ${latex(text)}}`;
  return standing ? `\\underline{${latex(text)}}` : latex(text);
}

export function problemTableLatex(ranking: Ranking): string {
  const cells = richProblemCells(ranking).map((row) => row.map(highlighted));
  // The braces keep a name that begins with a bracket or a star from being read as part of the line break before it.
  const [header, ...body] = cells.map((row) => `{}${row.join(' & ')} \\\\`);
  const table = latexTable(
    [
      problemTableNote(ranking),
      'Winners are in bold, and tied methods are underlined.',
      ...ranking.richNotes,
    ],
    `l${'r'.repeat(cells[0].length - 1)}`,
    [header, '\\midrule', ...body.toSpliced(-2, 0, '\\midrule')],
  );
  return `${LATEX_PACKAGES}\n${table}`;
}

/** A table for each problem. With several problems, a table that compares them all comes first. */
export function rankingLatex(ranking: Ranking): string {
  const tables = ranking.groups.map((group) => tableOf(ranking, group));
  return [tables.length > 1 ? problemTableLatex(ranking) : LATEX_PACKAGES, ...tables].join('\n');
}
