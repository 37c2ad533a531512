import {
  BLACKBOARD,
  blackboardLatex,
  COMMANDS,
  SUBSCRIPTS,
  SUPERSCRIPTS,
} from '../../src-shared/text/math-symbols.ts';
import type { RichText } from '../../src-shared/text/rich-text.ts';

/** The characters that LaTeX prints only as mathematics. */
const MATH = new Map([
  ...COMMANDS,
  ...[...BLACKBOARD].map(([letter, character]) => [character, blackboardLatex(letter)] as const),
  ...Object.entries({
    '<': '<',
    '>': '>',
    '|': '|',
    '°': '{}^\\circ',
    '′': "{}'",
    µ: '\\mu',
    '½': '\\frac12',
  }),
  // These Greek letters have no command, because they look like Latin ones.
  ...[...'ΑΒΕΖΗΙΚΜΝΟΡΤΧο'].map((letter, index) => [letter, `\\mathrm{${'ABEZHIKMNOPTXo'[index]}}`] as const),
]);

const anyOf = (characters: Iterable<string>): string => `[${[...characters].join('')}]`;
const [RAISED, LOWERED] = [SUPERSCRIPTS, SUBSCRIPTS].map((scripts) => anyOf(scripts.values()));

/** A symbol with its subscript or superscript, either of those alone, or any other character with its accents. */
const PIECES = new RegExp(
  `(?=${anyOf(MATH.keys())}|${RAISED}|${LOWERED})(${anyOf(MATH.keys())})?(?:(${RAISED}+)|(${LOWERED}+))?|.\\p{M}*`,
  'gsu',
);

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
  if (/^[ -~]$/.test(character)) return character;
  if (/^[\s\p{Cc}]$/u.test(character)) return ' ';
  const [, letter, mark] = /^([a-z])(\p{M})$/iu.exec(character.normalize('NFD')) ?? [];
  const accent = mark && ACCENTS[mark.charCodeAt(0) - 0x300];
  if (accent) return `\\${accent}{${letter}}`;
  const parts = [...character];
  if (parts.length > 1) return parts.map(escaped).join('');
  // pdflatex stops at a character that it has no font for, so such a character is printed as its code.
  return `{[U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]}`;
}

function scriptOf(mark: string, small = ''): string {
  const plain = [...small.normalize('NFKC')].map((character) => MATH.get(character) ?? character);
  return small && `${mark}{${plain.join(' ').replace(/(?<![a-z]) /gi, '')}}`;
}

function escaped(text: string): string {
  return text.replace(PIECES, (piece, symbol?: string, raised?: string, lowered?: string) => {
    if (!(symbol ?? raised ?? lowered)) return characterOf(piece);
    const [base, script] = [MATH.get(symbol ?? '') ?? '', scriptOf('^', raised) + scriptOf('_', lowered)];
    return `$${script && base.startsWith('{}') ? `{${base}}` : base}${script}$`;
  });
}

/** LaTeX that prints the text and does nothing else. A formula is set as mathematics, and a string is only escaped. */
export function latex(text: RichText): string {
  if (Array.isArray(text)) return text.map(latex).join('');
  return typeof text === 'string' ? escaped(text.normalize()) : `$${text.latex}$`;
}
