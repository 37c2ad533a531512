import { InputError, LabError } from '../../src-shared/text/errors.ts';
import { grouped } from '../../src-shared/text/numbers.ts';
import { namesSetting, setting, words, type Message, type Words } from '../../src-shared/text/messages.ts';
import type { ReadOptions } from '../../src-shared/problems/dataset.ts';
import { flagOf } from '../../src-shared/text/names.ts';

export const CUT_OFF = 'The file may be cut off; download or copy it again.';

/** A fault in a file, from code that need not know the file's name. */
export class FileFault extends LabError {
  line?: number;

  constructor(message: Words | Message, line?: number) {
    super(message);
    this.line = line;
  }
}

const SYSTEM_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path.',
  ENOTDIR: 'there is no such file. Check the path.',
  ENAMETOOLONG: 'the path is too long.',
  ERR_INVALID_ARG_VALUE: 'this is not a valid path.',
  ELOOP: 'this link leads back to itself.',
  EISDIR: 'this is a folder. Choose a file in it.',
  EACCES: 'you do not have permission to read this file.',
  EPERM: 'you do not have permission to read this file.',
  EBUSY: 'another program has locked this file. Close it there first.',
};

/** What to throw for an error that came of reading `path`. */
export function locate(error: unknown, path: string): unknown {
  const cause = SYSTEM_FAULTS[(error as NodeJS.ErrnoException | undefined)?.code ?? ''];
  const fault = cause ? new FileFault(cause) : error;
  if (!(fault instanceof FileFault)) return error;
  const { line, detail } = fault;
  return new InputError({
    code: detail.code ?? 'bad-file',
    args: { file: path, line },
    words: words`${path}${line ? `, line ${line}` : ''}: ${detail.words}`,
    remedies: line || namesSetting(detail.words) ? ['change-reading'] : [],
  });
}

export function option(key: keyof ReadOptions): Words {
  return setting(key, `the read option "${key}" (${flagOf(key)})`);
}

/** The items divided by commas, with a count in place of those that would make it long. */
export function listed(items: string[], most = 8): string {
  const rest = items.length - most;
  return rest > 1 ? `${items.slice(0, most).join(', ')} and ${grouped(rest)} more` : items.join(', ');
}

export function damaged(format: string, sign: string): FileFault {
  return new FileFault(
    `the ${format === 'zip archive' ? format : `${format} data`} is truncated or corrupt (${sign}). Download or copy the file again.`,
  );
}
