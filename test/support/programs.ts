import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

function allOnPath(name) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.resolve(folder, name)).filter(existsSync);
}

/** The full path of the first of these programs that is on the PATH. */
export const onPath = (...names) => names.flatMap(allOnPath)[0];

/** A Node 20 on the PATH, behind the newer one that npm puts first. Its tests use signals, which Windows lacks. */
export function findNode20() {
  if (process.platform === 'win32') return undefined;
  return allOnPath('node').find((file) => String(execFileSync(file, ['--version'])).startsWith('v20.'));
}
