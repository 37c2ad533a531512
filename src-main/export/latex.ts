import type { Metric } from '../../src-shared/figures/comparison.ts';
import { METRIC_LABELS } from '../../src-shared/figures/labels.ts';
import { SUPERSCRIPT_DIGITS } from '../../src-shared/text/numbers.ts';
import type { RichText } from '../../src-shared/text/rich-text.ts';

const METRIC_MATH: Partial<Record<Metric, string>> = {
  gradientNorm: String.raw`$\|\nabla F(x)\|$`,
  objective: '$F(x)$',
  suboptimality: '$F(x) - F^*$',
  relativeDistance: String.raw`$\|x\| / \|x^0\|$`,
  distance: String.raw`$\|x - x^*\|$`,
  residual: String.raw`mean $\|R_i x - R_i x^*\|^2$`,
  tableResidual: String.raw`mean $\|y_i - R_i x^*\|^2$`,
};
const PHRASES = new Map([
  ...Object.entries(METRIC_MATH).map(([name, math]) => [METRIC_LABELS[name as Metric], math] as const),
  ['log₁₀', String.raw`$\log_{10}$`],
  [' / ‖x⁰ − x*‖', String.raw`$/\,\|x^0 - x^*\|$`],
  [' / ‖∇F(x⁰)‖', String.raw`$/\,\|\nabla F(x^0)\|$`],
  ['‖Rx‖', String.raw`$\|Rx\|$`],
  ['θ/n', String.raw`$\theta/n$`],
  ['λL', String.raw`$\lambda L$`],
]);

const GREEK_NAMES =
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho varsigma sigma tau upsilon varphi chi psi omega';
const MATH: Record<string, string> = {
  ...Object.fromEntries(
    GREEK_NAMES.split(' ').map((name, index) => [String.fromCharCode(0x3b1 + index), `\\${name}`]),
  ),
  ...{ Γ: '\\Gamma', Δ: '\\Delta', Θ: '\\Theta', Λ: '\\Lambda', Σ: '\\Sigma', Φ: '\\Phi', Ω: '\\Omega' },
  ...{ '∇': '\\nabla', '‖': '\\|', '−': '-', '×': '\\times', '·': '\\cdot', '∞': '\\infty', '°': '^\\circ' },
  ...{ '≤': '\\le', '≥': '\\ge', '≈': '\\approx', '±': '\\pm', '→': '\\to', '<': '<', '>': '>', '|': '|' },
};

/** Braces keep a bracket from being read as an option, and a dash or an accent from joining its neighbour. */
const TEXT: Record<string, string> = {
  ...Object.fromEntries([...'#$%&_{}'].map((character) => [character, `\\${character}`])),
  ...Object.fromEntries([...'[]*`'].map((character) => [character, `{${character}}`])),
  ...{ '\\': '\\textbackslash{}', '^': '\\textasciicircum{}', '~': '\\textasciitilde{}', '"': "{''}" },
  ...{ '–': '--', '—': '---', '’': "'", '‘': '{`}', '“': '{``}', '”': "{''}", '…': '\\dots{}' },
  ...{ ß: '\\ss{}', ø: '\\o{}', Ø: '\\O{}', æ: '\\ae{}', Æ: '\\AE{}', ł: '\\l{}', Ł: '\\L{}' },
};

/** By combining mark, from U+0300. */
const ACCENTS: Record<number, string> = {
  0: '`',
  1: "'",
  2: '^',
  3: '~',
  4: '=',
  6: 'u',
  7: '.',
  8: '"',
  10: 'r',
  11: 'H',
  12: 'v',
  39: 'c',
};

function characterOf(character: string): string {
  if (TEXT[character]) return TEXT[character];
  if (MATH[character]) return `$${MATH[character]}$`;
  if (/[ -~]/.test(character)) return character;
  if (/[\s\p{Cc}]/u.test(character)) return ' ';
  const [, letter, mark] = /^([a-z])(\p{M})$/iu.exec(character.normalize('NFD')) ?? [];
  const accent = mark && ACCENTS[mark.charCodeAt(0) - 0x300];
  // pdflatex stops at a character that it has no font for, so the rest are named.
  const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
  return accent ? `\\${accent}{${letter}}` : `{[U+${code}]}`;
}

function mathOf(formula: string): string {
  const exponent = (raised: string): string =>
    [...raised].map((digit) => (digit === '⁻' ? '-' : SUPERSCRIPT_DIGITS.indexOf(digit))).join('');
  const math = formula
    .replace(/([\d.]+)e(-?\d+)/, (_, factor, power) => `${factor === '1' ? '' : `${factor}×`}10^{${power}}`)
    .replace(/[⁻⁰¹²³⁴-⁹]+/, (raised) => `^{${exponent(raised)}}`)
    .replaceAll(',', '{,}')
    .replace(/[θλγε−×]/g, (symbol) => `${MATH[symbol]} `.replace('- ', '-'));
  return `$${math}$`;
}

const NUMBER = String.raw`\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?`;
const FORMULA = [
  String.raw`[θλγεqn] = −?(?:${NUMBER}(?: ?n|/L)?|n)`,
  String.raw`(?<!\.)−?\d+(?:\.\d+)?(?:n|/L)`,
  String.raw`−?\d(?:\.\d+)?e-?\d+`,
  String.raw`−?(?:[\d.]+×)?10[⁻⁰¹²³⁴-⁹]+`,
].join('|');
const TOKEN = new RegExp(
  `${[...PHRASES.keys()].map((phrase) => phrase.replace(/[()*]/g, '\\$&')).join('|')}|(?<!\\w)(${FORMULA})(?!\\w)|.`,
  'gsu',
);

/** Any text as LaTeX that prints it and does nothing else. The lab's own formulas are set as mathematics. */
export function latex(text: RichText): string {
  if (Array.isArray(text)) return text.map(latex).join('');
  if (typeof text !== 'string') return `$${text.latex}$`;
  return text
    .normalize()
    .replace(
      TOKEN,
      (token, formula) => PHRASES.get(token) ?? (formula ? mathOf(formula) : characterOf(token)),
    );
}
