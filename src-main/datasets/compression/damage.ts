import { FileFault } from '../wording.ts';

export function damaged(format: string, sign: string): FileFault {
  return new FileFault(
    `the ${format === 'zip archive' ? format : `${format} data`} is truncated or corrupt (${sign}). Download or copy the file again.`,
  );
}
