import type { Method } from '../methods/methods.ts';
import type { Problem } from '../problems/problem.ts';
import type { Code } from '../text/code.ts';
import type { Sweep } from './sweep.ts';

/** A method file or an operator file, as a sweep holds it. */
export interface HeldCode {
  file: string;
  source: string;
}

export interface ReviewedCode extends HeldCode {
  /** Whether this user has run it before, or has agreed to. */
  isTrusted: boolean;
}

/** The distinct code of these methods and problems. A source that is yet to be read is empty. */
export function codeIn(parts: (Method | Problem)[]): HeldCode[] {
  const held = parts.flatMap((part) =>
    'file' in part ? { file: part.file, source: part.source ?? '' } : [],
  );
  return [...new Map(held.map((code) => [code.source, code])).values()];
}

/** With every line end as one, and with the characters spelt out that could hide or reorder text on a screen. */
export function revealed(source: string): string {
  return source
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replace(
      /(?![\n\t])[\p{Cc}\p{Default_Ignorable_Code_Point}]/gu,
      (sign) => `\\u{${sign.codePointAt(0)?.toString(16)}}`,
    );
}

/** A sweep's operator file and method files. */
export const codeOf = ({ problem, methods }: Pick<Sweep, 'problem' | 'methods'>): Code[] =>
  [problem, ...methods].filter((part) => 'file' in part);
