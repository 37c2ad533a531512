import { quoted } from '../../../src-shared/text/validation.ts';
import { FileFault } from '../wording.ts';

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

export interface Token {
  text: string;
  /** A quoted "?" or "{" is text like any other. */
  isQuoted: boolean;
}

export interface Attribute {
  name: string;
  type: 'number' | 'text';
  /** Of a nominal attribute, in their declared order. */
  values?: string[];
  isDate?: boolean;
}

/** A line's words, braces and commas, without its comment. */
export function tokensOf(text: string, line: number): Token[] {
  const tokens: Token[] = [];
  const next = /[{},%'"]|[^\s{},%]+/g;
  for (let match; (match = next.exec(text)) && match[0] !== '%';) {
    const [word] = match;
    if (word !== "'" && word !== '"') {
      tokens.push({ text: word, isQuoted: false });
      continue;
    }
    let end = next.lastIndex;
    while (end < text.length && text[end] !== word) end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) throw new FileFault('a quote opens here and is never closed.', line);
    const inner = text
      .slice(next.lastIndex, end)
      .replace(/\\(.)/gs, (_, letter: string) => ESCAPES[letter] ?? letter);
    tokens.push({ text: inner, isQuoted: true });
    next.lastIndex = end + 1;
  }
  return tokens;
}

export function is(token: Token | undefined, mark: string): boolean {
  return token !== undefined && !token.isQuoted && token.text === mark;
}

/** The tokens between the commas. Where there is no comma, blanks divide them. */
export function itemsOf(tokens: Token[], isBlankEnough = true): Token[][] {
  if (isBlankEnough && !tokens.some((token) => is(token, ','))) return tokens.map((token) => [token]);
  const items: Token[][] = [[]];
  for (const token of tokens) {
    if (is(token, ',')) items.push([]);
    else items[items.length - 1].push(token);
  }
  return items;
}

/** Empty for a missing value. Words that lack their quotes are joined. */
export function cellOf(item: Token[]): string {
  if (item.length === 1) return is(item[0], '?') ? '' : item[0].text;
  return item.map(({ text }) => text).join(' ');
}

/** From the tokens after "@attribute". */
export function attributeOf([name, kind, ...rest]: Token[], line: number): Attribute {
  if (is(kind, '{')) {
    // The attribute's weight may follow, in braces of its own.
    const end = rest.findIndex((token) => is(token, '}'));
    if (end < 0) throw new FileFault('the list of values is not closed with "}".', line);
    return { name: name.text, type: 'text', values: itemsOf(rest.slice(0, end)).map(cellOf) };
  }
  if (/^(numeric|real|integer)/i.test(kind?.text ?? '')) return { name: name.text, type: 'number' };
  if (/^(string|date)$/i.test(kind?.text ?? ''))
    return { name: name.text, type: 'text', isDate: kind.text.toLowerCase() === 'date' };
  throw new FileFault(
    `the attribute's type is ${kind ? quoted(kind.text) : 'missing'}. It must be numeric, string, date or a list of values in braces.`,
    line,
  );
}
