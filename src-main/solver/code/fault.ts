import type { Code } from '../../../src-shared/text/code.ts';
import { detailOf, InputError, messageOf } from '../../../src-shared/text/errors.ts';
import { words, type Words } from '../../../src-shared/text/messages.ts';

interface Place {
  file: string;
  line?: number;
  /** How far the run had come. */
  when?: string;
}

/** A fault in a method file or an operator file. */
export function codeFault({ file, line, when }: Place, cause: Words, options?: ErrorOptions): InputError {
  const place = [file, line && `line ${line}`, when].filter(Boolean).join(', ');
  return new InputError(
    { code: 'user-code', args: { file, line }, words: words`${place}: ${cause}` },
    options,
  );
}

/** The innermost place in one of `files` that the error passed through. */
function placeOf(error: unknown, files: Code[]): Place {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  for (const frame of stack.split('\n')) {
    const code = files.find(({ file }) => frame.includes(`${file}:`));
    const line = code && /^\d+/.exec(frame.slice(frame.lastIndexOf(`${code.file}:`) + code.file.length + 1));
    if (line) return { file: code.file, line: Number(line[0]) };
  }
  return { file: files[0].file };
}

/** Cures for common slips. V8 names what is missing in the text of its error alone. */
const HINTS: [RegExp, string][] = [
  [/^(module|exports|require) is not defined/, 'Use import and export default.'],
  [/^Cannot read properties of undefined \(reading '(dot|slope|squaredNorm)'/, 'Only a dataset has rows.'],
];

/** Runs `work`, and gives an exception in the user's `files` its file and line. `when` says how far the run had come. */
export function located<Result>(files: Code[], work: () => Result, when?: () => string): Result {
  try {
    return work();
  } catch (error) {
    if (files.length === 0 || detailOf(error).code === 'user-code') throw error;
    const hint = HINTS.find(([pattern]) => pattern.test(messageOf(error)))?.[1];
    const cause = messageOf(error) + (hint ? `. ${hint}` : '');
    throw codeFault({ ...placeOf(error, files), when: when?.() }, cause, { cause: error });
  }
}
