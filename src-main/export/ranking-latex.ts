import type { Ranking, RankingGroup } from '../../src-shared/figures/ranking.ts';
import { latex } from './latex.ts';
import { LATEX_PACKAGES, latexTable, problemTableLatex } from './ranking-problems.ts';
import { RANKING_NOTE, rankingCells } from './ranking-tables.ts';

/** In characters. Longer labels wrap. */
const LONGEST_LABEL = 32;

function stack(align: 't' | 'b', parts: string[]): string {
  return parts.length > 1
    ? `\\begin{tabular}[${align}]{@{}c@{}}${parts.join('\\\\')}\\end{tabular}`
    : parts[0];
}

/** An interval goes under its value, which keeps six columns within the width of a page. */
function valueCell(text: string): string {
  const [value, ...interval] = text.split(/ (?=\()|(?<=^\d+\/\d+), /).map(latex);
  return stack('t', [value, ...interval.map((part) => `{\\scriptsize ${part}}`)]);
}

function tableOf(ranking: Ranking, group: RankingGroup): string {
  const [header, ...rows] = rankingCells(ranking, group);
  const titles = header.map((title) => stack('b', title.split(/ (?=to |per )/).map(latex)));
  const body = rows.map(
    ([label, ...values]) => `${[latex(label), ...values.map(valueCell)].join(' & ')} \\\\`,
  );
  const wraps = rows.some(([label]) => label.length > LONGEST_LABEL);
  return latexTable(
    `${group.title}. ${group.sentence} ${RANKING_NOTE}`,
    `${wraps ? String.raw`>{\raggedright}p{13em}` : 'l'}ccccc`,
    [`${titles.join(' & ')} \\\\`, '\\midrule', body.join(' \\addlinespace[3pt]\n    ')],
  );
}

/** A table for each problem, and before them, if there are several, one of them all. */
export function rankingLatex(ranking: Ranking): string {
  const tables = ranking.groups.map((group) => tableOf(ranking, group));
  return [tables.length > 1 ? problemTableLatex(ranking) : LATEX_PACKAGES, ...tables].join('\n');
}
