/*
 * Reads `$…$` in a title or a label that the user typed. The LaTeX of a formula is written anew from what was
 * recognised, and is never copied from the user's text, so it always compiles and can do nothing but print.
 */
import {
  BLACKBOARD,
  blackboardLatex,
  BRACKETS,
  CHARACTERS,
  COMMANDS,
  OPERATORS,
  RELATIONS,
  SUBSCRIPTS,
  SUPERSCRIPTS,
} from './math-symbols.ts';
import { spansOf, type Formula, type RichText, type Span } from './rich-text.ts';

/** Pandoc's rule, which leaves "from $5 to $6" alone: no space inside either dollar sign, and no digit after the second. */
export const DOLLARS = /(?<![\\$])\$(?![\s$])([^$]*[^\s$])\$(?![\d$])/g;

const TOKENS = /\\(?:text|textrm|operatorname)\s*\{[\w .,:()-]*\}|\\[a-zA-Z]+|\\.|'+|\S/gsu;
const FUNCTIONS = /^\\(log|ln|exp|min|max|arg|inf|sup|lim|det|dim|sin|cos|tan|tanh|Pr)$/;
const ALPHABETS = /^\\math(rm|it|bf|sf|cal)$/;
const SPACES = /^(\\[,;: ]|\\q?quad|~)$/;

/** The combining character of each accent. */
const ACCENTS = new Map(
  Object.entries({
    hat: 0x302,
    widehat: 0x302,
    tilde: 0x303,
    widetilde: 0x303,
    bar: 0x304,
    overline: 0x304,
    dot: 0x307,
  }).map(([name, code]) => [`\\${name}`, String.fromCharCode(code)]),
);

/** Other spellings, most of which need amsmath. */
const SYNONYMS = new Map([
  ...COMMANDS,
  ...Object.entries({ '\\lVert': '\\|', '\\rVert': '\\|', '\\lvert': '|', '\\rvert': '|' }),
  ...Object.entries({ '\\tfrac': '\\frac', '\\dfrac': '\\frac' }),
]);

/** TeX has a limit on nested groups. */
const DEEPEST = 8;

class NotMathematics extends Error {}

/** A part of a formula. Its kind decides the spaces around it. */
interface Part extends Required<Formula> {
  kind?: 'operator' | 'relation' | 'function' | 'opening' | 'comma';
  isFraction?: boolean;
}

function symbol(text: string, latex: string, kind?: Part['kind']): Part {
  return { text, latex, kind, spans: [{ text }] };
}

/** The parts side by side. A string is printed, but has no LaTeX. */
function joined(parts: (Part | string)[], latex?: string): Part {
  const all = parts.map((part) => (typeof part === 'string' ? symbol(part, '') : part));
  const afterCommand = (before: string, next: string): string =>
    before + (/\\[a-z]+$/i.test(before) && /^[a-z]/i.test(next) ? ' ' : '') + next;
  return {
    text: all.map(({ text }) => text).join(''),
    latex: latex ?? all.map((part) => part.latex).reduce(afterCommand, ''),
    spans: all.flatMap(({ spans }) => spans),
  };
}

const inBrackets = (part: Part): Part => joined(['(', part, ')']);

/** Outside LaTeX a fraction has a slash, so beside a factor it needs brackets: "(1/2)L" is not "1/2L". */
function withClearFractions(parts: Part[]): Part[] {
  const endsFactor = (part?: Part): boolean => Boolean(part && !part.kind);
  const beginsFactor = (part?: Part): boolean =>
    Boolean(part && !/^[)\]}⟩⌋⌉]/.test(part.text) && [undefined, 'opening', 'function'].includes(part.kind));
  return parts.map((part, at) =>
    part.isFraction && (endsFactor(parts[at - 1]) || beginsFactor(parts[at + 1])) ? inBrackets(part) : part,
  );
}

/** Spaces the parts much as TeX does: "a − b = −c". */
function spaced(parts: Part[]): (Part | string)[] {
  const isInfix = (at: number): boolean =>
    parts[at].kind === 'relation' || (parts[at].kind === 'operator' && at > 0 && !parts[at - 1].kind);
  return parts.flatMap((part, at) => {
    if (!at) return [part];
    const [before, kind] = [parts[at - 1].kind, part.kind];
    const isApart =
      ((isInfix(at) || isInfix(at - 1)) && !(before === 'relation' && kind === 'relation')) ||
      before === 'comma' ||
      (before === 'function' && kind !== 'opening') ||
      (kind === 'function' && !before);
    return isApart ? [' ', part] : [part];
  });
}

const bracketed = (part: Part): (Part | string)[] =>
  /^([\d.]+|\P{M}\p{M}*)$/u.test(part.text.replace(/[\p{Lm}\p{No}]/gu, '')) ? [part] : ['(', part, ')'];

/** Plain text has Unicode's small characters where there are any, and otherwise "x_best". */
function scriptOf(mark: string, inner: Part): Part {
  const script: Span['script'] = mark === '^' ? 'sup' : 'sub';
  const latex = `${mark}{${inner.latex}}`;
  const raised = { '*': '*', '⋆': '*', '′': '′', '∘': '°', '⊤': 'ᵀ' }[inner.text];
  if (script === 'sup' && raised) return symbol(raised, latex);
  const tight = inner.text.replaceAll(' ', '');
  const small = [...tight].map((one) => (script === 'sup' ? SUPERSCRIPTS : SUBSCRIPTS).get(one));
  const spelt = mark + (/^[\p{L}\d.]+$|^.$/u.test(tight) ? tight : `(${tight})`);
  return { text: small.every(Boolean) ? small.join('') : spelt, latex, spans: [{ text: tight, script }] };
}

function symbolOf(token: string): Part {
  if (/^[a-zA-Z\d.!?/|)\]]$/.test(token)) return symbol(token, token);
  if (/^[([]$/.test(token)) return symbol(token, token, 'opening');
  if (/^[,;]$/.test(token)) return symbol(token, token, 'comma');
  if (/^[=<>:]$/.test(token)) return symbol(token, token, 'relation');
  if (/^[-+*]$/.test(token)) return symbol(token.replace('-', '−'), token, 'operator');
  if (FUNCTIONS.test(token)) return symbol(token.slice(1), token, 'function');
  if (SPACES.test(token)) return symbol(' ', token);
  if (token === '\\!') return symbol('', token);
  const character = CHARACTERS.get(token);
  if (!character) throw new NotMathematics();
  if (/[{⟨⌊⌈]/.test(character)) return symbol(character, token, 'opening');
  return symbol(
    character,
    token,
    RELATIONS.has(token) ? 'relation' : OPERATORS.has(token) ? 'operator' : undefined,
  );
}

/** `\text` needs amsmath to shrink in a subscript, and `\mathrm` does not. */
function wordsOf(token: string): Part {
  const words = token.slice(token.indexOf('{') + 1, -1);
  const latex = words.replace(/[ _]/g, '\\$&').replaceAll('-', '\\mbox{-}');
  return symbol(words, `\\mathrm{${latex}}`, token.startsWith('\\operatorname') ? 'function' : undefined);
}

class Parser {
  readonly #tokens: string[];

  constructor(source: string) {
    this.#tokens = (source.match(TOKENS) ?? []).map((token) => SYNONYMS.get(token) ?? token);
  }

  /** Reads up to and including the token `end`, or without one, all that is left. */
  sequence(depth: number, end?: string): Part {
    const parts: Part[] = [];
    while (this.#tokens[0] !== end) parts.push(this.#scripted(depth));
    this.#tokens.shift();
    return joined(spaced(withClearFractions(parts)));
  }

  #next(): string {
    const token = this.#tokens.shift();
    if (token === undefined) throw new NotMathematics();
    return token;
  }

  /** A prime counts as the superscript, of which TeX allows one. */
  #scripted(depth: number): Part {
    const isAtScript = (): boolean => /^[_^']/.test(this.#tokens[0] ?? '');
    const atom = isAtScript() ? symbol('', '{}') : this.#atom(depth);
    const base = atom.isFraction && isAtScript() ? inBrackets(atom) : atom;
    const scripts = new Map<string, Part>();
    while (isAtScript()) {
      const token = this.#next();
      const mark = token === '_' ? '_' : '^';
      if (scripts.has(mark)) throw new NotMathematics();
      scripts.set(
        mark,
        token === mark ? scriptOf(mark, this.#argument(depth)) : symbol('′'.repeat(token.length), token),
      );
    }
    // TeX looks through the braces of {\hat x^2}^3, and would find a second superscript.
    const hidesScript = scripts.size && /\p{M}/u.test(base.text) && /[_^']/.test(base.latex);
    return { ...base, ...joined([base, symbol('', hidesScript ? '{}' : ''), ...scripts.values()]) };
  }

  #argument(depth: number): Part {
    if (this.#tokens[0] !== '{') return this.#atom(depth + 1);
    this.#next();
    return this.sequence(depth + 1, '}');
  }

  #bracket(): Part {
    const token = this.#next();
    if (!BRACKETS.has(token) && !/^[()[\]|.]$/.test(token)) throw new NotMathematics();
    return token === '.' ? symbol('', token) : symbolOf(token);
  }

  #atom(depth: number): Part {
    if (depth > DEEPEST) throw new NotMathematics();
    const token = this.#next();
    if (token === '{') {
      const inner = this.sequence(depth + 1, '}');
      return joined([inner], `{${inner.latex}}`);
    }
    if (/^\\\w+\s*\{/.test(token)) return wordsOf(token);
    if (token === '\\left') {
      const [left, inner, right] = [this.#bracket(), this.sequence(depth + 1, '\\right'), this.#bracket()];
      return joined([symbol('', token), left, inner, symbol('', '\\right'), right]);
    }
    if (token === '\\frac') {
      const [over, under] = [this.#argument(depth), this.#argument(depth)];
      const latex = `\\frac{${over.latex}}{${under.latex}}`;
      return { ...joined([...bracketed(over), '/', ...bracketed(under)], latex), isFraction: true };
    }
    if (token === '\\sqrt' && this.#tokens[0] === '[') throw new NotMathematics();
    const takesArgument =
      ['\\sqrt', '\\mathbb'].includes(token) || ACCENTS.has(token) || ALPHABETS.test(token);
    return takesArgument ? applied(token, this.#argument(depth)) : symbolOf(token);
  }
}

function applied(command: string, inner: Part): Part {
  const latex = `${command}{${inner.latex}}`;
  if (command === '\\sqrt') return joined(['√', ...bracketed(inner)], latex);
  const [first, ...rest] = spansOf(inner);
  if (
    ACCENTS.has(command) &&
    first &&
    !first.script &&
    /^\p{L}$/u.test(first.text) &&
    rest.every(({ script }) => script)
  ) {
    const text = first.text + ACCENTS.get(command);
    return { text: inner.text.replace(first.text, text), latex, spans: [{ text }, ...rest] };
  }
  if (command === '\\mathbb' && BLACKBOARD.has(inner.latex))
    return symbol(BLACKBOARD.get(inner.latex) ?? '', blackboardLatex(inner.latex));
  // The calligraphic font has only capitals.
  const isPrintable = ALPHABETS.test(command) && (command !== '\\mathcal' || /^[A-Z]+$/.test(inner.text));
  if (!isPrintable) throw new NotMathematics();
  return joined([inner], latex);
}

function formulaOf(source: string): Formula | null {
  try {
    const whole = new Parser(source).sequence(0);
    const [{ text, latex }, spans] = [whole, spansOf(whole)];
    return text.trim() ? { text, latex, ...(spans.some(({ script }) => script) && { spans }) } : null;
  } catch (error) {
    if (error instanceof NotMathematics) return null;
    throw error;
  }
}

/** A typed text with its formulas. Whatever is not recognised stays as it was typed, with its dollar signs. */
export function typedText(source: string): RichText {
  const parts: RichText[] = [];
  let from = 0;
  for (const { 0: whole, 1: inner, index } of source.matchAll(DOLLARS)) {
    const formula = formulaOf(inner);
    if (!formula) continue;
    parts.push(source.slice(from, index), formula);
    from = index + whole.length;
  }
  return from ? [...parts, source.slice(from)].filter((part) => part !== '') : source;
}
