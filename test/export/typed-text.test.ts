import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Command } from 'commander';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawFigure } from '../../src-main/export/drawing/draw-figure.ts';
import { typeface } from '../../src-main/export/drawing/font.ts';
import { latex } from '../../src-main/export/latex.ts';
import { toPgfplots } from '../../src-main/export/pgfplots.ts';
import { toReport } from '../../src-main/export/report.ts';
import { register } from '../../src-main/hosts/cli/commands/export.ts';
import { BLACKBOARD, CHARACTERS, SUBSCRIPTS, SUPERSCRIPTS } from '../../src-shared/text/math-symbols.ts';
import { plainText } from '../../src-shared/text/rich-text.ts';
import { typedText } from '../../src-shared/text/typed-text.ts';
import { descent, figureOf, N, rankingOf, run, series, source } from '../analysis/fixtures.ts';
import { scratchFolder } from '../support/scratch.ts';
import { canTypeset, typeset } from './paper.ts';

const tex = String.raw;

describe('a typed label', () => {
  it.each([
    [tex`step $\lambda_k=1/(2L)$`, 'step λₖ = 1/(2L)', tex`step $\lambda_{k}=1/(2L)$`],
    [tex`$\lVert\nabla f(x^k)\rVert^2$`, '‖∇f(xᵏ)‖²', tex`$\|\nabla f(x^{k})\|^{2}$`],
    [tex`$f(x_\text{best})-f^*$`, 'f(x_best) − f*', tex`$f(x_{\mathrm{best}})-f^{*}$`],
    [tex`$-\frac{1}{2L}\log n$`, '−(1/(2L)) log n', tex`$-\frac{1}{2L}\log n$`],
    [
      tex`$\frac{1}{2}L + 2\frac{a}{b} = (\frac12)$`,
      '(1/2)L + 2(a/b) = (1/2)',
      tex`$\frac{1}{2}L+2\frac{a}{b}=(\frac{1}{2})$`,
    ],
    [tex`$θ≤\sqrt n$, 10$^{-3}$`, 'θ ≤ √n, 10⁻³', '$\\theta\\le\\sqrt{n}$, 10${}^{-3}$'],
  ])('%s has mathematics', (typed, plain, written) => {
    expect([plainText(typedText(typed)), latex(typedText(typed))]).toEqual([plain, written]);
  });

  it.each([
    ...[
      'from $5 to $6',
      '$5-$6',
      '5$ or 6$',
      '$$x$$',
      tex`\$x\$`,
      '$x',
      '${x$',
      '$x}$',
      '$x^$',
      '$a^b^c$',
      '$a&b$',
    ],
    ...[
      tex`$\input{notes}$`,
      tex`$\sqrt[3]{n}$`,
      tex`$\def\x{1}$`,
      '$^^5cinput$',
      '$50%$',
      tex`$\left(x$`,
      tex`$\text{\alpha}$`,
      '$中$',
    ],
    `$${'{'.repeat(100)}x${'}'.repeat(100)}$`,
  ])('%s stays text', (typed) => {
    expect(typedText(typed)).toBe(typed);
  });
});

describe('mathematics', () => {
  const runs = [run(descent(4))];
  const one = (options) => source([series(N, runs)], options);

  it('is read in edits and in a method’s label, but not in the name of a file or an experiment', () => {
    const edits = {
      title: '$t_1$',
      xLabel: '$x_1$',
      yLabel: '$y_1$',
      series: [{ label: 'θ = n (SAGA)', name: '$s_1$' }],
    };
    const edited = toPgfplots(figureOf([one()], { edits }));
    for (const letter of 'txys') expect(edited).toContain(`{$${letter}_{1}$}`);

    const labelled = one({
      sweep: { methods: [{ name: 'svag', label: tex`$\beta$-SAGA` }], theta: 'n', step: 0.5 },
    });
    expect(toPgfplots(figureOf([labelled]))).toContain(tex`$\beta$-SAGA`);
    expect(rankingOf([labelled]).groups[0].rows[0].label).toBe('β-SAGA');

    const named = [1, 2].map((id) => one({ id, name: `$e_${id}$`, problem: { dataset: `$d_${id}$` } }));
    expect(toPgfplots(figureOf(named))).toContain(tex`\$e\_1\$`);
    expect(toPgfplots(figureOf(named, { facet: 'problem' }))).toContain(tex`\$d\_1\$`);
  });

  it('has its accents above their letters, however tall', () => {
    const riseOf = (typed) =>
      typeface()
        .runsOf(typedText(typed))
        .map(({ text, shift }) => [text, shift[1]]);
    expect(riseOf(tex`$\dot x$`)).toEqual([
      ['x', 0],
      ['\u0307', 0],
    ]);
    expect(riseOf(tex`$\hat\lambda$`)[1][1]).toBeGreaterThan(0.15);
  });

  it('has true subscripts in a drawing and in a report', () => {
    const title = tex`$\theta_\text{best}$ <b>`;
    const drawing = drawFigure(figureOf([one()], { edits: { title } }));
    const [base, script, rest] = ['θ', 'best', ' <b>'].map((part) =>
      drawing.shapes.find(({ text }) => text === part),
    );
    expect(script.size).toBeLessThan(base.size);
    expect(script.at[1]).toBeGreaterThan(base.at[1]);
    expect(rest.at).toEqual([
      expect.closeTo(script.at[0] + typeface().width('best', script.size)),
      base.at[1],
    ]);
    expect(
      toReport({ title: typedText(title), drawings: [], warnings: [], ranking: null, experiments: [] }),
    ).toContain('<h1>θ<sub>best</sub> &lt;b&gt;</h1>');
  });
});

/** The characters outside ASCII in the code that words figures, rankings and the names of experiments. */
function ownSymbols() {
  const folders = [
    'src-shared',
    'src-main/analysis',
    'src-main/experiments',
    'src-main/paper',
    'src-main/tuning',
  ];
  const code = folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => path.join(folder, file)))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => readFileSync(file, 'utf8').replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, ''));
  return [...new Set(code.join('').match(/[^\0-\x7f]/gu))];
}

it('every symbol that the app prints is known to LaTeX and to both fonts', () => {
  const symbols = ownSymbols();
  expect(symbols).toEqual(expect.arrayContaining(['ℓ', '₁', 'θ']));
  expect(symbols.filter((symbol) => latex(symbol).includes('U+'))).toEqual([]);
  for (const font of ['sans', 'serif']) {
    const runs = typeface(font).runsOf(symbols.join(''));
    expect(runs.flatMap((one) => typeface(one.font).missingFrom(one.text))).toEqual([]);
  }
  expect(latex('ℓ₁ = 10⁻⁴, é, 中')).toBe(tex`$\ell_{1}$ = 10$^{-4}$, \'{e}, {[U+4E2D]}`);
});

it.skipIf(!canTypeset)('whatever is typed compiles', () => {
  const symbols = [...CHARACTERS.keys(), ...CHARACTERS.values(), ...BLACKBOARD.values()];
  const commands =
    'frac sqrt hat bar overline tilde dot mathrm mathbf mathit mathsf mathcal mathbb log max , ! quad'.split(
      ' ',
    );
  const token = fc.oneof(
    fc.constantFrom(...symbols),
    fc.constantFrom(...commands.map((name) => `\\${name} `), '\\text{a-b c_d}', '\\left.', '\\right|'),
    fc.constantFrom(...'xEA12 ,;:.()[]+-=<|~'),
    fc.constantFrom(..."__^^''"),
    fc.constantFrom(...'{}$%#&\\"\n', ...SUPERSCRIPTS.values(), ...SUBSCRIPTS.values()),
  );
  const { formula } = fc.letrec((tie) => ({
    formula: fc.array(tie('part'), { minLength: 1, maxLength: 4 }).map((parts) => parts.join('')),
    part: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: token, weight: 5 },
      fc
        .tuple(fc.constantFrom('', '_', '^', '\\hat', '\\mathrm', '\\sqrt', '\\frac1'), tie('formula'))
        .map(([before, inner]) => `${before}{${inner}}`),
      fc.constantFrom('\\hat x^2', '\\mathbb E', 'x', '^3'),
      tie('formula').map((inner) => `\\left(${inner}\\right\\rangle `),
    ),
  }));
  const typed = [
    ...symbols,
    ...fc.sample(formula, { seed: 25, numRuns: 4000 }),
    '{\\hat x^2}^3',
    "\\mathrm{\\hat x'}^3",
  ];
  const texts = [...typed.map((inner) => typedText(`$${inner.trim()}$`)), ...ownSymbols()];
  expect(texts.filter(Array.isArray).length).toBeGreaterThan(1000);
  const boxes = texts.map((text) => `\\setbox0\\hbox{${latex(text)}}`);
  expect(typeset(scratchFolder(), '', `${boxes.join('\n')}\nfinished`)).toContain('finished');
});

it('--label is split at the last equals sign outside a formula', () => {
  const program = new Command();
  register(program);
  const [command] = program.commands;
  command.parseOptions(['--label', tex`θ = n=$\theta=n$`, '--label', '$a=b$=mine']);
  expect(command.opts().label).toEqual([
    ['θ = n', tex`$\theta=n$`],
    ['$a=b$', 'mine'],
  ]);
});
