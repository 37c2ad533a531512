import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The files on a command line, as absolute paths. Under `electron .` the first argument is the app itself. */
export function filesIn(argv: string[], namesTheApp: boolean): string[] {
  return argv
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .slice(namesTheApp ? 1 : 0)
    .map((file) => (file.startsWith('file://') ? fileURLToPath(file) : path.resolve(file)));
}
