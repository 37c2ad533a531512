import type { FontName } from '../../src-shared/figures/edits.ts';
import { richLabelOf, type Axis, type Tick } from '../../src-shared/figures/figure.ts';
import type { Key } from './drawing/legend.ts';
import { LINE_WIDTH, oneLine, rounded, type Point } from './drawing/shapes.ts';
import { latex } from './latex.ts';

const SYMBOLS = {
  cross: `mark=x, mark size=3pt, line width=${LINE_WIDTH}pt`,
  dot: 'mark=*, mark size=1.9pt',
  arrow: 'mark=triangle*, mark size=3pt',
  patch: 'mark=square*, mark size=2.6pt, mark options={xscale=1.6}',
  frame: 'mark=square, mark size=2.6pt, mark options={xscale=1.6}, line width=0.7pt',
};

export const colorName = (hex: string): string => `svag${hex.slice(1)}`;

export function lineStyle(color: string, width: number, dash: number[] = []): string {
  const pattern = dash
    .map((length, index) => `${index % 2 ? 'off' : 'on'} ${rounded(length * LINE_WIDTH)}pt`)
    .join(' ');
  return `${colorName(color)}, line width=${rounded(width)}pt${pattern && `, dash pattern=${pattern}`}`;
}

export function symbolStyle(symbol: keyof typeof SYMBOLS, color: string): string {
  return `${colorName(color)}, only marks, ${SYMBOLS[symbol]}`;
}

export const pair = (point: Point): string =>
  `(${point.map((value) => Number(value.toPrecision(8))).join(',')})`;

export function plots(style: string, lines: Point[][]): string[] {
  return lines.map((points) => {
    const pairs = points.map((point, index) => (index % 5 ? ' ' : '\n  ') + pair(point));
    return `\\addplot[${style}, forget plot] coordinates {${pairs.join('')}};`;
  });
}

export function legendLines(keys: Key[]): string[] {
  return keys.flatMap(({ color, dash, symbol, weight = 1, ...key }) => [
    `\\addlegendimage{${symbol ? symbolStyle(symbol, color) : lineStyle(color, weight * LINE_WIDTH, dash)}}`,
    `\\addlegendentry{{${latex(richLabelOf(key))}}}`,
  ]);
}

export function axisOptions(
  name: 'x' | 'y',
  { scale, min, max, label, richLabel }: Axis,
  ticks: Tick[],
): string[] {
  const [major, minor] = [ticks.filter((tick) => tick.label), ticks.filter((tick) => !tick.label)];
  return [
    `${name}mode=${scale === 'log' ? 'log' : 'normal'}, ${name}min=${min}, ${name}max=${max}${label && `, ${name}label={${latex(richLabelOf({ label, richLabel }))}}`}`,
    `${name}tick={${major.map(({ value }) => value)}}, ${name}ticklabels={${major.map((tick) => `{${latex(richLabelOf(tick))}}`)}}`,
    ...(minor.length ? [`minor ${name}tick={${minor.map(({ value }) => value)}}`] : []),
  ];
}

export function axis(options: string[], lines: string[]): string {
  return [`\\begin{axis}[svag,\n  ${options.join(',\n  ')}]`, ...lines, '\\end{axis}'].join('\n');
}

export function picture(...axes: string[]): string {
  return ['\\begin{tikzpicture}[baseline=(current axis.north)]', ...axes, '\\end{tikzpicture}%'].join('\n');
}

/** Wraps at the width of the axis. */
export function titleOption(title: string, width: number): string {
  return `title={${latex(title)}}, title style={text width=${rounded(width)}pt, inner xsep=0pt, align=flush center}`;
}

/** Sans serif needs its formulas' letters and digits changed too. Without a choice, the document's font holds. */
function inFont(body: string, font?: FontName): string {
  if (!font) return body;
  if (font === 'serif') return `{\\rmfamily\n${body}\n}%`;
  return `{\\sffamily\n${body.replace(/(?<!\\)\$([^$]+)\$/g, (_, formula) => `$\\mathsf{${formula}}$`)}\n}%`;
}

/** A document whose one page is as large as `body`, with the colours that it names. */
export function pgfplotsDocument(caption: string, body: string, font?: FontName): string {
  const colors = [...new Set(body.match(/\bsvag[\da-f]{6}\b/g))];
  const definitions = colors.map(
    (name) => `\\definecolor{${name}}{HTML}{${name.slice(-6).toUpperCase()}}%\n`,
  );
  return String.raw`% ${oneLine(caption)}
% This file compiles as it is. For a paper, load pgfplots and copy what lies between the two marks.
\documentclass{article}
\usepackage{pgfplots}
\pgfplotsset{compat=1.16}
\newsavebox{\figurebox}
\begin{document}
\begin{lrbox}{\figurebox}
% ---- figure begins ----
\pgfplotsset{svag/.style={
  scale only axis, scaled ticks=false, line join=round, grid=major, grid style={black!11, line width=0.4pt},
  tick pos=left, tick style={black, line width=0.4pt}, major tick length=3pt, minor tick length=1.5pt,
  tick label style={font=\scriptsize, inner sep=2.5pt}, label style={font=\footnotesize, inner sep=1pt}, title style={font=\small, yshift=-6pt},
  legend cell align=left, legend style={draw=none, fill=none, font=\scriptsize, inner sep=0pt,
    nodes={inner xsep=2pt, inner ysep=0pt, text height=7.3pt, text depth=3.2pt},
    /tikz/every even column/.append style={column sep=4pt}}}}%
${definitions.join('')}${inFont(body, font)}
% ---- figure ends ----
\end{lrbox}
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
\pdfpagewidth=\dimexpr\wd\figurebox+2pt\relax
\pdfpageheight=\dimexpr\ht\figurebox+\dp\figurebox+2pt\relax
\hoffset=\dimexpr1pt-1in\relax \voffset=\hoffset
\shipout\box\figurebox
\end{document}
`;
}
