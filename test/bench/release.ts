import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../src-main/paths.ts';
import { execute, workFolder } from './measure.ts';

/** Version 0.1.0. */
export const RELEASE = 'b561b87';

/** Builds the release's command line from the git history, and returns its folder. SVAG_RELEASE names one that is built. */
export function buildRelease(commit = RELEASE) {
  if (process.env.SVAG_RELEASE) return path.resolve(process.env.SVAG_RELEASE);
  const folder = workFolder();
  const archive = path.join(folder, 'sources.tar');
  execute('git', ['archive', '--output', archive, commit], { cwd: ROOT });
  execute('tar', ['-xf', archive], { cwd: folder });
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  execute(process.execPath, [path.join('scripts', 'build.ts')], { cwd: folder });
  return folder;
}
