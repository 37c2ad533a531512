import type { FigureWidth } from '../../src-shared/figures/exports.ts';
import type { Curve, Figure, Panel } from '../../src-shared/figures/figure.ts';
import { bandOpacity } from '../../src-shared/figures/palette.ts';
import { frameOf, marginsOf, ticksFor } from './drawing/frame.ts';
import { bandOutlines, stretchesOf } from './drawing/geometry.ts';
import { LINE_WIDTH, type LegendEntry } from './drawing/legend.ts';
import { printLayout, STYLE } from './drawing/print-layout.ts';
import { rounded, type Box } from './drawing/shapes.ts';
import { latex } from './latex.ts';
import {
  axis,
  axisOptions,
  colorName,
  crossStyle,
  legendParts,
  lineStyle,
  pgfplotsDocument,
  picture,
  plots,
  titleOption,
} from './tikz.ts';

function plotsOf(panel: Panel): string[] {
  const line = (data: Pick<Curve, 'x' | 'y'>, style: string): string[] =>
    plots(style, stretchesOf(panel, data));
  const behind = panel.curves.flatMap((curve) => {
    const color = curve.color.light;
    return [
      ...plots(
        `draw=none, fill=${colorName(color)}, fill opacity=${bandOpacity(panel.curves.length)}`,
        bandOutlines(panel, curve),
      ),
      ...(curve.seeds ?? []).flatMap((seed) =>
        line(seed, `${lineStyle(color, STYLE.seedWidth)}, opacity=${STYLE.seedOpacity}`),
      ),
      ...(curve.guarantee ? line(curve.guarantee, lineStyle(color, STYLE.guaranteeWidth)) : []),
    ];
  });
  const inFront = panel.curves.flatMap((curve) => [
    `% ${latex(curve.label)}`,
    ...line(curve, lineStyle(curve.color.light, LINE_WIDTH, curve.dash)),
    ...plots(
      crossStyle(curve.color.light),
      curve.divergences.map(({ x, y }) => [[x, y]]),
    ),
  ]);
  return [...behind, ...inFront];
}

function panelPicture(panel: Panel, cell: Box, area: Box, entries?: LegendEntry[]): string {
  const { across, up } = ticksFor(panel, cell);
  const legend =
    entries &&
    legendParts(
      entries,
      cell.width,
      `($(0.5,0)+(${rounded((cell.width - area.width) / 2 - area.x)}pt,-26pt)$)`,
    );
  const options = [
    `width=${rounded(area.width - 6)}pt, height=${rounded(area.height)}pt`,
    ...(panel.title ? [titleOption(panel.title, area.width - 6)] : []),
    ...axisOptions('x', panel.x, across),
    ...axisOptions('y', panel.y, up),
    ...(legend?.options ?? []),
  ];
  return picture(axis(options, [...plotsOf(panel), ...(legend?.lines ?? [])]));
}

function legendPicture(entries: LegendEntry[], width: number): string {
  const { options, lines } = legendParts(entries, width, '(0.5,1)');
  return picture(
    axis(['hide axis, width=1pt, height=1pt, xmin=0, xmax=1, ymin=0, ymax=1', ...options], lines),
  );
}

export function toPgfplots(figure: Figure, size?: FigureWidth): string {
  const { panels, width, columns, cell, legends } = printLayout(figure, size);
  const box = { x: 0, y: 0, ...cell };
  const margins = marginsOf(panels, box);
  const isShared = legends.length < panels.length;
  const pictures = panels.map((panel, index) => {
    const separator = !index ? '' : index % columns ? '&\n' : '\\\\\n';
    return (
      separator +
      panelPicture(panel, box, frameOf(panel, box, margins).area, isShared ? undefined : legends[index])
    );
  });
  const body = [
    `\\begin{tabular}{@{}${'r@{}'.repeat(columns)}}`,
    ...pictures,
    ...(isShared ? [`\\\\\\multicolumn{${columns}}{@{}c@{}}{%\n${legendPicture(legends[0], width)}\n}`] : []),
    '\\end{tabular}%',
  ];
  return pgfplotsDocument(figure.caption, body.join('\n'));
}
