import path from 'node:path';
import type { Method } from '../../../src-shared/methods/methods.ts';
import type { Problem } from '../../../src-shared/problems/problem.ts';
import { mapFiles } from '../../../src-shared/sweeps/held-code.ts';
import { LONGEST_SOURCE } from '../../../src-shared/text/code.ts';
import { formatBytes } from '../../../src-shared/text/numbers.ts';
import { decodeText } from '../../datasets/encoding.ts';
import { SourceFile } from '../../datasets/source-file.ts';
import { FileFault, locate } from '../../datasets/wording.ts';

/** The text of a file of a user's code. Its line ends are made alike, as they make no new version. */
export function readSource(file: string): string {
  let opened: SourceFile | undefined;
  try {
    opened = new SourceFile(file);
    if (opened.size > LONGEST_SOURCE) {
      throw new FileFault(
        `a file of code may have ${formatBytes(LONGEST_SOURCE)} at most. Is this a dataset?`,
      );
    }
    const text = decodeText(opened.bytesAt(0, opened.size));
    if (text.includes('\0')) throw new FileFault('this is not a text file. Choose a JavaScript file.');
    return text.replace(/\r\n?/g, '\n');
  } catch (error) {
    throw locate(error, file);
  } finally {
    opened?.close();
  }
}

/** A method or a problem, with an absolute path and the source for each of its files. A source that it has is kept. */
export function withSource<Part extends Method | Problem>(part: Part): Part {
  return mapFiles(part, (code) => {
    const file = path.resolve(code.file);
    return { file, source: code.source ?? readSource(file) };
  });
}
