import { asciiSigns, isNumber } from '../numbers.ts';

/** A line's label and entries, without its comment. A blank line or a comment has none. */
export function tokensOf(line: string): string[] {
  const text = asciiSigns(line).split('#', 1)[0].trim().replace(/\s+/g, ' ');
  if (/^(%|\/\/)/.test(text)) return [];
  // A spreadsheet that has saved the file leaves quotes, and its separator between and after the entries.
  const cells = withoutTrailingSeparators(text).replace(/^"([^"]*)"$/, '$1');
  return cells
    .replace(/ ?: ?/g, ':')
    .replace(/[,;] ?(?=\d+:)/g, ' ')
    .split(' ')
    .filter(Boolean);
}

function withoutTrailingSeparators(text: string): string {
  let end = text.length;
  while (end > 0 && ',; '.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

export function isEntry(token: string): boolean {
  return /^(\d+|qid):[^:]*$/.test(token);
}

/** Whether the line is a LibSVM row with an entry, sound or not. */
export function looksLikeRow(line: string): boolean {
  const [first = '', second = ''] = tokensOf(line.slice(0, 200));
  return /^[+-]?[\d.,]+([ed][+-]?\d+)?$/i.test(first) && /^(\d+|qid):/.test(second);
}

/** Whether the line starts with a label and nothing but entries whose values are numbers. */
export function isSoundRow(line: string): boolean {
  const [label = '', ...entries] = tokensOf(line.slice(0, 200));
  if (line.length > 200 && entries.length > 1) entries.pop();
  const isSound = (token: string): boolean =>
    isEntry(token) && (token.startsWith('qid') || isNumber(token.slice(token.indexOf(':') + 1)));
  // In "0.5,12:30,1" the commas divide cells, so none of them is a decimal comma.
  return isNumber(label) && entries.every(isSound) && !/^\S*,\d+:\d+,\d+\s*$/.test(line);
}
