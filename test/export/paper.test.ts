import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { printLayout } from '../../src-main/export/drawing/print-layout.ts';
import { PLAIN_PICTURES } from '../../src-main/export/pictures.ts';
import { storedMap } from '../../src-main/experiments/maps.ts';
import { VIEWS } from '../../src-shared/figures/comparison.ts';
import { boundsPicture } from '../../src-shared/theory/bounds-picture.ts';
import { mapPicture } from '../../src-shared/theory/map-picture.ts';
import { mapSweep } from '../../src-shared/theory/stability-map.ts';
import { AWKWARD_NAMES, exported } from '../analysis/fixtures.ts';
import { smallSweep, testLab } from '../support/lab.ts';
import { canTypeset, compareColors, pasted, pixelsOf, typeset } from './paper.ts';

/** A paper without a `compat` of its own. Each picture begins in the top left corner of a page. */
const PREAMBLE = String.raw`\usepackage{pgfplots,array,booktabs,graphicx}
\hoffset=-1in \voffset=-1in \oddsidemargin=0pt \topmargin=0pt \headheight=0pt \headsep=0pt \topskip=0pt
\newcommand\corner{\tikzset{every picture/.style={baseline=0pt, trim left=0pt}}}`;

/** What the paper's own plots depend on. */
const STATE = String.raw`[compat \pgfkeysvalueof{/pgfplots/compat/current}\pgfkeysifdefined{/pgfplots/svag/.@cmd}{, styled}{}]`;

const onPage = (figure) =>
  `\\setbox0\\hbox{\\linewidth=\\maxdimen\\corner\n${figure}}\\noindent\\smash{\\rlap{\\box0}}\\newpage`;

/** A picture of every view, and of zooms that put points far outside the axes. */
async function picturesOf(lab, ids) {
  const figure = (settings, experiments = ids.slice(0, 1)) =>
    lab.call('comparisons.figure', { comparison: { experiments, tolerance: 0.01, ...settings } });
  const pictures = {};
  for (const view of VIEWS) pictures[view] = await figure({ view }, view === 'profile' ? ids : undefined);

  const objective = { y: 'objective', yScale: 'linear' };
  const { x, y } = (await figure(objective)).panels[0].curves.findLast((curve) => !curve.divergences.length);
  const around = (value, share) => [value * (1 - share), value * (1 + share)];
  const edits = {
    title: 'Bias & $\\mathbb{E}\\|\\nabla f(\\bar x^k)\\|^2$, from $5 to $6',
    yLabel: '$f(x_{\\text{best}}) - f^*$',
    series: [{ label: 'θ = 0.1n', name: '50%_$\\alpha_b$' }],
    font: 'sans',
  };
  const map = await lab.run(mapSweep({ kind: 'rotation', n: 10 }, 10, 6));
  return {
    ...pictures,
    map: mapPicture([storedMap(lab.context, map.id)]),
    bounds: boundsPicture({ n: 100, L: 1, scale: 'log', hidden: [] }),
    'late epochs': await figure({ ...objective, xRange: [5, 8], edits }),
    'a narrow zoom': await figure({ ...objective, xRange: around(x[2], 1e-9), yRange: around(y[2], 1e-9) }),
    'a narrow zoom on log axes': await figure({
      y: 'objective',
      band: 'none',
      xScale: 'log',
      yScale: 'log',
      xRange: around(x[2], 1e-6),
      yRange: around(y[2], 1e-6),
    }),
    'a vast range': await figure({ band: 'seeds', yRange: [1e-300, 1e300] }),
    'awkward names': await figure({ bestSteps: true }, ids),
  };
}

it.skipIf(!canTypeset)('every view, pasted into a plain article, looks like its PDF', async () => {
  const lab = testLab({ workers: 1 });
  const sweep = smallSweep(lab.folder, {
    theta: ['0.1n', 'n'],
    step: ['0.25/L', '1/L', 1e200],
    epochs: 8,
    pointsPerEpoch: 1,
  });
  const ids = [];
  for (const [index, name] of AWKWARD_NAMES.entries()) {
    const problem = { ...sweep.problem, ...(index > 1 && { prox: { l1: 1e-3 } }), intercept: index === 3 };
    ids.push((await lab.run({ ...sweep, problem, name })).id);
  }
  const pictures = await picturesOf(lab, ids);
  const cases = Object.entries(pictures).map(([name, picture]) => ({
    name,
    picture,
    figure: pasted(PLAIN_PICTURES.pgfplots(picture)),
  }));
  // Without its `compat`, a landscape compiles with empty cells. The comparison must notice.
  const landscape = cases.find(({ name }) => name === 'landscape');
  const faulty = { ...landscape, name: 'faulty', figure: landscape.figure.replace(/compat=[\d.]+,/, '') };
  const pages = [...cases, faulty];
  const tables = await exported(lab, ids, 'ranking-latex');
  const body = [
    `\\setbox2\\hbox{${STATE}}`,
    ...pages.map(({ figure }) => onPage(figure)),
    `\\box2 ${STATE}`,
    `\\setbox0\\hbox{\\linewidth=150pt\n${landscape.figure}}\\par shrunk to \\the\\wd0`,
    tables,
  ];
  const text = typeset(lab.folder, PREAMBLE, body.join('\n'));

  for (const [index, { name, picture }] of pages.entries()) {
    const { width, height, panels } = printLayout(picture);
    writeFileSync(path.join(lab.folder, 'direct.pdf'), await PLAIN_PICTURES.pdf(picture));
    const direct = pixelsOf(lab.folder, 'direct.pdf', { width, height });
    const inPaper = pixelsOf(lab.folder, 'paper.pdf', {
      width,
      height,
      page: index + 1,
      pointsPerInch: 72.27,
    });
    for (const { area } of panels) {
      const { colored, lacking } = compareColors(direct, inPaper, area);
      expect.soft(colored, name).toBeGreaterThan(200);
      if (name === 'faulty') expect.soft(lacking).toBeGreaterThan(0.5);
      else expect.soft(lacking, name).toBeLessThan(0.03);
    }
  }

  expect(Number(/shrunk to ([\d.]+)pt/.exec(text)[1])).toBeCloseTo(150, 1);
  const [before, after] = text.match(/\[compat .*?\]/g);
  expect(after).toBe(before);
  for (const part of ['measured boundary', 'from $5 to $6', '=1+1', '<script>alert(1)'])
    expect(text).toContain(part);
  expect(text.match(/\[U\+\w+\]/g).filter((code) => !/4E2D|1F600/.test(code))).toEqual([]);
  const rows = tables.match(/(?<=\{\}).*small.*?(?= &)/g);
  expect(rows.map((row) => row.split('$\\gamma = 0.01$')[1])).toEqual([
    ', intercept: no',
    ', $\\ell_1 = 0.001$, intercept: no',
    ', $\\ell_1 = 0.001$, intercept: yes',
  ]);
});
