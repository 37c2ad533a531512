import type { Method } from '../methods/methods.ts';
import { termFiles } from '../problems/losses.ts';
import type { Problem } from '../problems/problem.ts';
import type { Code } from '../text/code.ts';
import type { Sweep } from './sweep.ts';

/** A file of a user's code, as a sweep holds it. */
export interface HeldCode {
  file: string;
  source: string;
}

export interface ReviewedCode extends HeldCode {
  /** Whether this user has run it before, or has agreed to. */
  isTrusted: boolean;
}

/** A method file or an operator file itself, or a problem's loss file and penalty file. */
export function filesOf(part: Method | Problem): Code[] {
  if ('file' in part) return [part];
  return 'dataset' in part ? termFiles(part) : [];
}

/** The method or the problem with each of its files changed. `key` is "loss" or "penalty" for such a file. */
export function mapFiles<Part extends Method | Problem>(
  part: Part,
  change: (code: Code, key?: string) => Partial<Code>,
): Part {
  if ('file' in part) return { ...part, ...change(part) };
  if (!('dataset' in part)) return part;
  const { loss, penalty } = part;
  return {
    ...part,
    ...(typeof loss === 'object' && { loss: { ...loss, ...change(loss, 'loss') } }),
    ...(penalty && { penalty: { ...penalty, ...change(penalty, 'penalty') } }),
  };
}

/** The distinct code of these methods and problems. A source that is yet to be read is empty. */
export function codeIn(parts: (Method | Problem)[]): HeldCode[] {
  const held = parts.flatMap(filesOf).map(({ file, source = '' }) => ({ file, source }));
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

/** The files of a sweep's problem, and then its method files. */
export const codeOf = ({ problem, methods }: Pick<Sweep, 'problem' | 'methods'>): Code[] =>
  [problem, ...methods].flatMap(filesOf);
