import { SUPERSCRIPT_DIGITS } from '../../src-shared/text/numbers.ts';
import type { RichText } from '../../src-shared/text/rich-text.ts';

const GREEK_NAMES =
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho varsigma sigma tau upsilon varphi chi psi omega';
const MATH: Record<string, string> = {
  ...Object.fromEntries(
    GREEK_NAMES.split(' ').map((name, index) => [String.fromCharCode(0x3b1 + index), `\\${name}`]),
  ),
  ...Object.fromEntries([...SUPERSCRIPT_DIGITS].map((raised, digit) => [raised, `^${digit}`])),
  '⁻': '^-',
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

/** LaTeX that prints the text and does nothing else. A formula is set as mathematics, and a string is only escaped. */
export function latex(text: RichText): string {
  if (Array.isArray(text)) return text.map(latex).join('');
  return typeof text === 'string' ? [...text.normalize()].map(characterOf).join('') : `$${text.latex}$`;
}
