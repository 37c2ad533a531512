import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { drawFigure } from '../../src-main/export/drawing/draw-figure.ts';
import { typeface } from '../../src-main/export/drawing/font.ts';
import { printLayout } from '../../src-main/export/drawing/print-layout.ts';
import { toSvg } from '../../src-main/export/drawing/svg.ts';
import { toPgfplots } from '../../src-main/export/pgfplots.ts';
import { LEGEND_PLACES } from '../../src-shared/figures/edits.ts';
import { curveMarks, LINE_WIDTH } from '../../src-shared/figures/marks.ts';
import { formula, plainText } from '../../src-shared/text/rich-text.ts';
import {
  descent,
  exported,
  figureOf,
  N,
  output,
  rankingOf,
  refTo,
  rowsOf,
  run,
  series,
  source,
} from '../analysis/fixtures.ts';
import { available } from '../support/data.ts';
import { smallSweep, testLab } from '../support/lab.ts';
import { onPath } from '../support/programs.ts';

const THETAS = [1, 0.01 * N, 0.1 * N, N];
const sweepOf = (steps, options) =>
  source(
    steps.flatMap((step) => THETAS.map((theta, k) => series(theta, [run(descent(4 + k + step))], { step }))),
    options,
  );
const GRID = sweepOf([0.5, 1, 2]);
const RESHUFFLED = GRID.series.map((one) => ({ ...one, method: { ...one.method, sampling: 'shuffle' } }));
const STUDY = [1, 2, 3, 4].map((id) => sweepOf([0.5], { id, problem: { l2: id } }));

const spelt = (color, lengths) => `${color} ${lengths.map((length) => Math.round(length * 10))}`;
const lookOf = ({ color, dash }) => spelt(color.light, dash);
const inWidths = (text = '') => (text.match(/[\d.]+/g) ?? []).map((points) => points / LINE_WIDTH);

function looksInSvg(svg) {
  const curves = svg.match(/<g clip-path.*?\n<path [^>]*Z" fill="none"/gs).join('');
  const lines = curves.matchAll(/stroke="(#\w+)" stroke-width="1.1"(?: stroke-dasharray="(.*?)")?/g);
  return [...lines].map(([, color, dash]) => spelt(color, inWidths(dash)));
}

function looksInTex(tex) {
  const lines = tex.matchAll(/\\addplot\[svag(\w+), line width=1.1pt(?:, dash pattern=(.*?))?, forget/g);
  return [...lines].map(([, color, dash]) => spelt(`#${color}`, inWidths(dash)));
}

describe('a series has one look', () => {
  const edits = { series: [{ label: 'θ = 0.1n', name: 'Ours', color: '#cc0077' }], order: ['θ = 0.1n'] };

  it.each([
    ['a sweep', [sweepOf([0.5])], {}],
    ['a grid', [GRID], {}],
    ['an edited grid', [GRID], { edits }],
    ['a grid of two samplings', [source([...GRID.series, ...RESHUFFLED])], {}],
    ['an overlay', STUDY.slice(0, 2), {}],
    ['small multiples', STUDY, { facet: 'problem', edits }],
  ])('in the chart, the ranking, the SVG and the pgfplots of %s', (_, sources, options) => {
    const hidden = [refTo(sources[0].series[0])];
    const figure = figureOf(sources, { ...options, hidden });
    const curves = figure.panels.flatMap((panel) => panel.curves);
    const shown = curves.filter((curve) => !curve.hidden);
    expect(looksInSvg(toSvg(drawFigure(figure)))).toEqual(shown.map(lookOf));
    expect(looksInTex(toPgfplots(figure))).toEqual(shown.map(lookOf));

    const byRef = (items) => Object.fromEntries(items.map((one) => [JSON.stringify(one.ref), lookOf(one)]));
    const rows = rankingOf(sources, { ...options, hidden }).groups.flatMap((group) => group.rows);
    expect(byRef(rows)).toEqual(byRef(shown));
    expect(byRef(figureOf(sources, options).panels.flatMap((panel) => panel.curves))).toEqual(byRef(curves));
    for (const panel of figure.panels)
      expect(new Set(panel.curves.map(lookOf)).size).toBe(panel.curves.length);
  });

  it('and one name and place, which the user can change', () => {
    const { panels, legend } = figureOf([GRID], { edits });
    expect(legend[0][0]).toMatchObject({ key: 'θ = 0.1n', label: 'Ours', color: { light: '#cc0077' } });
    expect(panels[0].curves[0].label).toBe('Ours, λ = 0.5/L');
    expect(rankingOf([GRID], { edits }).groups[0].rows.map(({ label }) => label)).toContain('Ours, λ = 2/L');
  });
});

describe('on paper', () => {
  const layoutOf = (sources, edits, options) =>
    printLayout(figureOf(sources, { facet: 'problem', edits, ...options }));
  const millimetres = ({ height }) => (height * 25.4) / 72;

  it('panels share their labels, and four fit a column', () => {
    const layout = layoutOf(STUDY, { width: 'column' });
    expect(layout.surrounds.filter(({ text }) => ['epochs', '‖∇F(x)‖'].includes(text))).toHaveLength(2);
    expect(millimetres(layout)).toBeLessThan(100);
    expect(new Set(layoutOf(STUDY, { columns: 4 }).panels.map(({ area }) => area.y)).size).toBe(1);
  });

  it('a label wraps around its formulas, and takes the figure’s font', () => {
    const theta = formula('θ = 0.1n', '\\theta = 0.1n');
    const lines = typeface().wrap(['SVAG with ', theta, ', reshuffled'], 10, 65);
    expect(lines.map(plainText)).toEqual(['SVAG with', 'θ = 0.1n,', 'reshuffled']);
    expect(lines[1]).toContain(theta);

    const texOf = (edits) => toPgfplots(figureOf([GRID], { view: 'landscape', edits }));
    expect(texOf({ font: 'sans' })).toContain('{step $\\mathsf{\\lambda}$}');
    expect(texOf({ font: 'sans' })).toContain('{$\\mathsf{0.5/L}$}');
    expect(texOf({ yLabel: 'x^2, $x^2$' })).toContain('{x\\textasciicircum{}2, $x^{2}$}');
  });

  it('a zoomed curve keeps the points that reach into its axes, and no others', () => {
    const [panel] = figureOf([sweepOf([0.5])]).panels;
    const curve = { ...panel.curves[0], band: undefined, x: [0, 1, 2, 3, 4], y: [1, 1, 1, 1, 1] };
    const zoomed = { x: { ...panel.x, min: 1.5, max: 2.5 }, y: panel.y, curves: [curve] };
    const [{ lines }] = curveMarks(zoomed, { theme: 'dark', reach: 10 });
    expect(lines.flat().map(([x]) => x)).toEqual([1, 2, 3]);
  });

  it.each(LEGEND_PLACES)(
    'a legend placed %s keeps the height, and covers a panel only from inside',
    (legend) => {
      const layout = layoutOf(
        [GRID],
        { legend, height: 120, title: 'A title', width: 'page' },
        { view: 'overview' },
      );
      expect(millimetres(layout)).toBeCloseTo(120, 0);
      const covering = layout.legends.filter(({ at: [x, y], width, height }) =>
        layout.panels.some(
          ({ area }) =>
            x < area.x + area.width && area.x < x + width && y < area.y + area.height && area.y < y + height,
        ),
      );
      expect(covering).toHaveLength(legend.includes('-') ? 1 : 0);
      expect(layout.legends.length > 0).toBe(legend !== 'none');
    },
  );
});

const canRead = ['pdflatex', 'pdftotext'].every((program) => available(onPath(program), program));

it.skipIf(!canRead)('every format obeys the edits of an overview', async () => {
  const lab = testLab({ workers: 1 });
  const { id } = await lab.run(smallSweep(lab.folder, { step: ['0.1/L', '0.5/L', 1e200] }));
  const series = [{ label: 'θ = 0.1n', name: '50%_$ours' }];
  const edits = { title: 'Bias & steps', xLabel: 'sweeps', series, font: 'serif' };
  const of = (format, font = 'serif') =>
    exported(lab, id, format, { comparison: { view: 'overview', edits: { ...edits, font } } });
  const textOf = (name) => output('pdftotext', [name, '-'], lab.folder);

  writeFileSync(path.join(lab.folder, 'direct.pdf'), await of('pdf'));
  writeFileSync(path.join(lab.folder, 'typeset.tex'), await of('pgfplots', 'sans'));
  output('pdflatex', ['-interaction=nonstopmode', '-halt-on-error', 'typeset.tex'], lab.folder);
  for (const text of [await of('svg'), await of('html'), textOf('direct.pdf'), textOf('typeset.pdf')])
    for (const part of [/Bias &(amp;)? steps/, /sweeps/, /50%.\$ours/, /not reached/, /tolerance/])
      expect(text).toMatch(part);
  expect(output('pdffonts', ['direct.pdf'], lab.folder)).toContain('DejaVuSerif');
  expect(output('pdffonts', ['typeset.pdf'], lab.folder)).toContain('CMSS');

  const best = rowsOf(await exported(lab, id, 'csv', { comparison: { bestSteps: true } }));
  expect(new Set(best.map(({ theta, step }) => `${theta} ${step}`)).size).toBe(
    new Set(best.map(({ theta }) => theta)).size,
  );
});
