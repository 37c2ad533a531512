import type { FigureWidth } from '../../src-shared/figures/edits.ts';
import { richLabelOf, type Axis, type Picture, type Tick } from '../../src-shared/figures/figure.ts';
import {
  LINE_WIDTH,
  rounded,
  type Mark,
  type Point,
  type SymbolName,
} from '../../src-shared/figures/marks.ts';
import { shareAlong } from '../../src-shared/figures/ticks.ts';
import { formula, type RichText } from '../../src-shared/text/rich-text.ts';
import type { Typeface } from './drawing/font.ts';
import type { PlacedPanel } from './drawing/panel-grid.ts';
import { marksOf, printLayout, type PlacedLegend } from './drawing/print-layout.ts';
import { oneLine, SEAM, type Shape } from './drawing/shapes.ts';
import { latex } from './latex.ts';

/** Writes a text as LaTeX, in the figure's font. */
type Typeset = (text: RichText) => string;

const FAMILIES = { serif: '\\rmfamily', sans: '\\sffamily' };
const ANCHORS = { start: 'base west', middle: 'base', end: 'base east' };
const LEGEND_ANCHORS = { left: [0, 'north west'], centre: [0.5, 'north'], right: [1, 'north east'] } as const;

/** pgfplots' own marks, which an author can restyle, in the sizes of the symbols that the other formats draw. */
const PLOT_MARKS: Record<SymbolName, string> = {
  cross: `mark=x, mark size=3pt, line width=${LINE_WIDTH}pt`,
  cap: `mark=-, mark size=2.3pt, line width=${LINE_WIDTH}pt`,
  dot: 'mark=*, mark size=1.9pt',
  arrow: 'mark=triangle*, mark size=3pt',
  hollowArrow: 'mark=triangle, mark size=3.2pt, line width=0.7pt',
  patch: 'mark=square*, mark size=2.6pt, mark options={xscale=1.6}',
  frame: 'mark=square, mark size=2.6pt, mark options={xscale=1.6}, line width=0.7pt',
};

/** LaTeX's named sizes, which every font has, each with the size in points above which it is chosen. */
const SIZES = Object.entries({ normalsize: 9.5, small: 8.75, footnotesize: 7.75, scriptsize: 6 });
const fontOf = (size: number): string => `\\${SIZES.find(([, least]) => size > least)?.[0] ?? 'tiny'}`;

/** `\sffamily` leaves mathematics as it is, so each formula is changed by itself. */
function inSans(text: RichText): RichText {
  if (Array.isArray(text)) return text.map(inSans);
  return typeof text === 'string' ? text : formula(text.text, `\\mathsf{${text.latex}}`);
}

const colorName = (hex: string): string => `svag${hex.slice(1)}`;

/** An axis as pgfplots is told of it. `at` gives the coordinate at a share of its length. */
interface Ruler {
  mode: 'normal' | 'log';
  at: (share: number) => number;
}

const IN_SHARES: Ruler = { mode: 'normal', at: (share) => Number(share.toFixed(5)) };

/**
 * Coordinates are the true values where possible, so that an author can add to the plot. But pgfplots computes with
 * about five digits, so an axis with a very narrow or an extreme range runs from 0 to 1, under its true tick labels.
 */
function rulerOf({ scale, min, max }: Axis): Ruler {
  const [span, largest] = [max - min, Math.max(-min, max)];
  if (scale === 'log')
    return max >= 2 * min && min >= 1e-30 && max <= 1e30
      ? { mode: 'log', at: (share) => Number((min * (max / min) ** share).toPrecision(6)) }
      : IN_SHARES;
  if (span < 0.05 * largest || span < 1e-9 || largest > 1e12) return IN_SHARES;
  const decimals = Math.max(0, 5 - Math.floor(Math.log10(span)));
  return { mode: 'normal', at: (share) => Number((min + share * span).toFixed(decimals)) };
}

/** Writes a point that is given in shares of the axes. */
type Pair = (point: Point) => string;

/** TikZ's y runs upwards. */
const onPage = ([x, y]: Point): string => `(${rounded(x)}pt,${rounded(-y)}pt)`;

function lineStyle(color: string, width: number, dash: number[] = []): string {
  const pattern = dash
    .map((length, index) => `${index % 2 ? 'off' : 'on'} ${rounded(length * LINE_WIDTH)}pt`)
    .join(' ');
  return `${colorName(color)}, line width=${rounded(width)}pt${pattern && `, dash pattern=${pattern}`}`;
}

const symbolStyle = (symbol: SymbolName, color: string): string =>
  `${colorName(color)}, only marks, ${PLOT_MARKS[symbol]}`;

function plots(style: string, lines: Point[][], pair: Pair): string[] {
  return lines.map((points) => {
    const pairs = points.map((point, index) => (index % 5 ? ' ' : '\n  ') + pair(point));
    return `\\addplot[${style}, forget plot] coordinates {${pairs.join('')}};`;
  });
}

function markLines(mark: Mark, pair: Pair, typeset: Typeset): string[] {
  const color = colorName(mark.color);
  if (mark.kind === 'symbol') return plots(symbolStyle(mark.symbol, mark.color), [[mark.at]], pair);
  if (mark.kind === 'note') {
    const { size, at, text } = mark;
    return [`\\node[${color}, inner sep=0pt, font=${fontOf(size)}] at ${pair(at)} {${typeset(text)}};`];
  }
  if (mark.kind === 'area') {
    if (mark.opacity)
      return plots(`draw=none, fill=${color}, fill opacity=${mark.opacity}`, mark.outlines, pair);
    const command = mark.isTile ? `\\filldraw[${lineStyle(mark.color, SEAM)}]` : `\\fill[${color}]`;
    return mark.outlines.map((corners) => {
      const [low, high] = [Math.min, Math.max].map((end) =>
        pair([end(...corners.map(([x]) => x)), end(...corners.map(([, y]) => y))]),
      );
      return `${command} ${low} rectangle ${high};`;
    });
  }
  const style =
    lineStyle(mark.color, mark.width, mark.dash) + (mark.opacity ? `, opacity=${mark.opacity}` : '');
  return [...(mark.name ? [`% ${oneLine(mark.name)}`] : []), ...plots(style, mark.lines, pair)];
}

function axis(options: string[], lines: string[]): string {
  return [`\\begin{axis}[svag,\n  ${options.join(',\n  ')}]`, ...lines, '\\end{axis}'].join('\n');
}

function axisOptions(name: 'x' | 'y', shown: Axis, ticks: Tick[], typeset: Typeset): string[] {
  const { mode, at } = rulerOf(shown);
  const placeOf = ({ value }: Tick): number => at(shareAlong(shown, value));
  const [major, minor] = [ticks.filter((tick) => tick.label), ticks.filter((tick) => !tick.label)];
  return [
    `${name}mode=${mode}, ${name}min=${at(0)}, ${name}max=${at(1)}`,
    `${name}tick=${major.length ? `{${major.map(placeOf)}}` : '\\empty'}, ${name}ticklabels={${major.map((tick) => `{${typeset(richLabelOf(tick))}}`)}}`,
    ...(minor.length ? [`minor ${name}tick={${minor.map(placeOf)}}`] : []),
  ];
}

function panelAxis(placed: PlacedPanel, face: Typeface, typeset: Typeset): string {
  const { panel, area, fitting } = placed;
  const [across, up] = [panel.x, panel.y].map(rulerOf);
  const pair: Pair = ([x, y]) => `(${across.at(x)},${up.at(y)})`;
  const options = [
    `at={${onPage([area.x, area.y])}}, anchor=north west, width=${rounded(area.width)}pt, height=${rounded(area.height)}pt`,
    ...axisOptions('x', panel.x, fitting.across, typeset),
    ...axisOptions('y', panel.y, fitting.up, typeset),
    ...(fitting.slant
      ? [`xticklabel style={rotate=${fitting.slant}, anchor=north east, inner sep=1pt}`]
      : []),
    ...(panel.landscape ? ['grid=none, axis on top'] : []),
    ...(panel.y.categories ? ['major tick length=0pt, minor tick length=0pt'] : []),
  ];
  return axis(
    options,
    marksOf(placed, face).flatMap((mark) => markLines(mark, pair, typeset)),
  );
}

/** The titles, labels and colour bars lie where the other formats have them. */
function surroundLines(shape: Shape, typeset: Typeset): string[] {
  if (shape.kind === 'clip') return shape.shapes.flatMap((inner) => surroundLines(inner, typeset));
  if (shape.kind === 'text') {
    const { anchor, size, angle, at, rich } = shape;
    const options = `anchor=${ANCHORS[anchor]}, inner sep=0pt, font=${fontOf(size)}${angle ? `, rotate=${angle}` : ''}`;
    return [`\\node[${options}] at ${onPage(at)} {${typeset(rich)}};`];
  }
  const { fill, stroke = '#000000', width = 0, lines } = shape;
  const style = lineStyle(stroke, width) + (fill ? `, fill=${colorName(fill)}` : '');
  return lines.map((points) => `\\draw[${style}] ${points.map(onPage).join(' -- ')} -- cycle;`);
}

function legendAxis(
  { keys, columns, at: [x, y], width, align, isInside }: PlacedLegend,
  typeset: Typeset,
): string {
  const [share, anchor] = LEGEND_ANCHORS[align];
  const backing = isInside ? ', draw=black!22, fill=white, fill opacity=0.9, text opacity=1' : '';
  const options = [
    `at={${onPage([x + share * width, y])}}, hide axis, width=1pt, height=1pt, xmin=0, xmax=1, ymin=0, ymax=1`,
    `legend columns=${columns.length}, legend style={at={(0,0)}, anchor=${anchor}${backing}}`,
  ];
  const entries = keys.flatMap(({ color, dash, symbol, weight, ...key }) => [
    `\\addlegendimage{${symbol ? symbolStyle(symbol, color) : lineStyle(color, weight * LINE_WIDTH, dash)}}`,
    `\\addlegendentry{{${typeset(richLabelOf(key))}}}`,
  ]);
  return axis(options, entries);
}

/** `compat` makes a bare coordinate mean a place on the axes. Set inside the picture, it leaves the paper's own alone. */
const SETTINGS = String.raw`\pgfplotsset{compat=1.16, svag/.style={
  scale only axis, scaled ticks=false, line join=round, grid=major, grid style={black!11, line width=0.4pt},
  tick pos=left, tick style={black, line width=0.4pt}, major tick length=3pt, minor tick length=1.5pt,
  tick label style={font=\scriptsize, inner sep=2.5pt},
  legend cell align=left, legend style={draw=none, fill=none, font=\scriptsize, inner sep=0pt,
    nodes={inner xsep=2pt, inner ysep=0pt, text height=7.3pt, text depth=3.2pt},
    /tikz/every even column/.append style={column sep=4pt}}}}`;

/** A picture that carries its own settings and colours, and so needs nothing from the paper but the package. */
function pictureOf(body: string): string {
  const colors = [...new Set(body.match(/\bsvag[\da-f]{6}\b/g))].map(
    (name) => `\\definecolor{${name}}{HTML}{${name.slice(-6).toUpperCase()}}`,
  );
  return ['\\begin{tikzpicture}', SETTINGS, ...colors, body, '\\end{tikzpicture}%'].join('\n');
}

/** A document whose one page is as large as the figure. */
function documentOf(caption: string, figure: string, width: number): string {
  return String.raw`% ${oneLine(caption)}
%
% Compile this file with pdflatex to get the figure alone. To use the figure in a paper, add \usepackage{pgfplots}
% to the preamble, and copy the lines from "figure begins" to "figure ends". The figure is ${width} pt wide,
% and shrinks to fit a narrower line.
\documentclass{article}
\usepackage{amsfonts,pgfplots}
\pgfplotsset{compat=1.16}
\newsavebox{\figurebox}
\begin{document}
\linewidth=\maxdimen
\begin{lrbox}{\figurebox}
% ---- figure begins ----
\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%
${figure}
}%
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

/** Unless the user chose a font, the figure takes that of the document it is pasted into. */
export function toPgfplots(picture: Picture, size?: FigureWidth): string {
  const { panels, surrounds, legends, width, height, face } = printLayout(picture, size);
  const { font } = picture.edits;
  const typeset: Typeset = (text) => latex(font === 'sans' ? inSans(text) : text);
  const body = [
    `\\path (0pt,0pt) rectangle ${onPage([width, height])};`,
    ...panels.map((panel) => panelAxis(panel, face, typeset)),
    ...surrounds.flatMap((shape) => surroundLines(shape, typeset)),
    ...legends.map((legend) => legendAxis(legend, typeset)),
  ];
  const figure = pictureOf(body.join('\n'));
  return documentOf(picture.caption, font ? `{${FAMILIES[font]}\n${figure}\n}%` : figure, width);
}
