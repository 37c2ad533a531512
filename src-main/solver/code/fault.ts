import type { Code } from '../../../src-shared/text/code.ts';
import { InputError, messageOf } from '../../../src-shared/text/errors.ts';

/** The innermost place in one of `files` that the error passed through. */
function placeOf(error: unknown, files: Code[]): string {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  for (const frame of stack.split('\n')) {
    const code = files.find(({ file }) => frame.includes(`${file}:`));
    const line = code && /^\d+/.exec(frame.slice(frame.lastIndexOf(`${code.file}:`) + code.file.length + 1));
    if (line) return `${code.file}, line ${line[0]}`;
  }
  return files[0].file;
}

/** Runs `work`, and gives an exception in the user's `files` its file and line. `when` says how far the run had come. */
export function located<Result>(files: Code[], work: () => Result, when?: () => string): Result {
  try {
    return work();
  } catch (error) {
    const isPlaced = error instanceof InputError && files.some(({ file }) => error.message.startsWith(file));
    if (isPlaced || files.length === 0) throw error;
    const place = [placeOf(error, files), when?.()].filter(Boolean).join(', ');
    const hint = /^(module|exports|require) is not defined/.test(messageOf(error))
      ? '. Use import and export default.'
      : '';
    throw new InputError(`${place}: ${messageOf(error)}${hint}`, { cause: error });
  }
}
