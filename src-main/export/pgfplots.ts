import type { FigureWidth } from '../../src-shared/figures/edits.ts';
import type { Picture } from '../../src-shared/figures/figure.ts';
import type { Typeface } from './drawing/font.ts';
import { marksOf, type Mark } from './drawing/marks.ts';
import type { PlacedPanel } from './drawing/panel-grid.ts';
import { printLayout, type PlacedLegend } from './drawing/print-layout.ts';
import { rounded, type Point, type Shape } from './drawing/shapes.ts';
import { latex } from './latex.ts';
import {
  axis,
  axisOptions,
  colorName,
  legendLines,
  lineStyle,
  pair,
  pgfplotsDocument,
  plots,
  symbolStyle,
} from './tikz.ts';

const ANCHORS = { start: 'base west', middle: 'base', end: 'base east' };
const LEGEND_ANCHORS = { left: [0, 'north west'], centre: [0.5, 'north'], right: [1, 'north east'] } as const;

/** TikZ's y runs upwards. */
const onPage = ([x, y]: Point): string => `(${rounded(x)}pt,${rounded(-y)}pt)`;

/** The nearest of LaTeX's own sizes, which every font has. */
function fontOf(size: number): string {
  return size > 9.5
    ? '\\normalsize'
    : size > 8.75
      ? '\\small'
      : size > 7.75
        ? '\\footnotesize'
        : size > 6
          ? '\\scriptsize'
          : '\\tiny';
}

function markLines(mark: Mark): string[] {
  const color = colorName(mark.color);
  if (mark.kind === 'symbol') return plots(symbolStyle(mark.symbol, mark.color), [[mark.at]]);
  if (mark.kind === 'note') {
    const place = mark.shift
      ? `, anchor=base west, xshift=${mark.shift[0]}pt, yshift=${-mark.shift[1]}pt`
      : '';
    return [
      `\\node[${color}, inner sep=0pt, font=${fontOf(mark.size)}${place}] at ${pair(mark.at)} {${latex(mark.text)}};`,
    ];
  }
  if (mark.kind === 'area') {
    if (mark.opacity) return plots(`draw=none, fill=${color}, fill opacity=${mark.opacity}`, mark.outlines);
    return mark.outlines.map((corners) => `\\fill[${color}] ${corners.map(pair).join(' -- ')} -- cycle;`);
  }
  const style =
    lineStyle(mark.color, mark.width, mark.dash) + (mark.opacity ? `, opacity=${mark.opacity}` : '');
  return [...(mark.name ? [`% ${latex(mark.name)}`] : []), ...plots(style, mark.lines)];
}

function panelAxis({ panel, area, fitting }: PlacedPanel, face: Typeface): string {
  const { across, up, slant } = fitting;
  const options = [
    `at={${onPage([area.x, area.y])}}, anchor=north west, width=${rounded(area.width)}pt, height=${rounded(area.height)}pt`,
    ...axisOptions('x', { ...panel.x, label: '' }, across),
    ...axisOptions('y', { ...panel.y, label: '' }, up),
    ...(slant ? [`xticklabel style={rotate=${slant}, anchor=north east, inner sep=1pt}`] : []),
    ...(panel.landscape ? ['grid=none, axis on top, major tick length=0pt, minor tick length=0pt'] : []),
  ];
  return axis(options, marksOf(panel, area, face).flatMap(markLines));
}

/** The titles, labels and colour bars lie where the other formats have them. */
function surroundLines(shape: Shape): string[] {
  if (shape.kind === 'clip') return shape.shapes.flatMap(surroundLines);
  if (shape.kind === 'text') {
    const options = `anchor=${ANCHORS[shape.anchor]}, inner sep=0pt, font=${fontOf(shape.size)}`;
    return [
      `\\node[${options}${shape.angle ? `, rotate=${shape.angle}` : ''}] at ${onPage(shape.at)} {${latex(shape.rich)}};`,
    ];
  }
  const { fill, stroke = '#000000', width = 0, lines } = shape;
  const style = lineStyle(stroke, width) + (fill ? `, fill=${colorName(fill)}` : '');
  return lines.map((points) => `\\draw[${style}] ${points.map(onPage).join(' -- ')} -- cycle;`);
}

function legendAxis({ keys, columns, at: [x, y], width, align, isInside }: PlacedLegend): string {
  const [share, anchor] = LEGEND_ANCHORS[align];
  const backing = isInside ? ', draw=black!22, fill=white, fill opacity=0.9, text opacity=1' : '';
  const options = [
    `at={${onPage([x + share * width, y])}}, hide axis, width=1pt, height=1pt, xmin=0, xmax=1, ymin=0, ymax=1`,
    `legend columns=${columns.length}, legend style={at={(0,0)}, anchor=${anchor}${backing}}`,
  ];
  return axis(options, legendLines(keys));
}

export function toPgfplots(picture: Picture, size?: FigureWidth): string {
  const { panels, surrounds, legends, width, height, face } = printLayout(picture, size);
  const body = [
    '\\begin{tikzpicture}',
    `\\path (0pt,0pt) rectangle ${onPage([width, height])};`,
    ...panels.map((panel) => panelAxis(panel, face)),
    ...surrounds.flatMap(surroundLines),
    ...legends.map(legendAxis),
    '\\end{tikzpicture}%',
  ];
  return pgfplotsDocument(picture.caption, body.join('\n'), picture.edits.font);
}
