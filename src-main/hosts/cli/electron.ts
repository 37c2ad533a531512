import { spawn, type ChildProcess } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ROOT } from '../../paths.ts';

export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  return ['darwin', 'win32'].includes(process.platform)
    ? !SSH_CONNECTION
    : Boolean(DISPLAY || WAYLAND_DISPLAY);
}

export function electronPackage(): string | null {
  try {
    return path.dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return null;
  }
}

/** Electron's binary, if it is there. Importing the package would tell too, but starts a download when it is not. */
export function findElectron(): string | null {
  if (process.versions.electron) return process.execPath;
  const folder = electronPackage();
  if (!folder) return null;
  const pathFile = path.join(folder, 'path.txt');
  const binary = path.join(
    process.env.ELECTRON_OVERRIDE_DIST_PATH || path.join(folder, 'dist'),
    existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron',
  );
  return existsSync(binary) ? binary : null;
}

export function electronArguments(isPackaged: boolean): string[] {
  // Chromium refuses to start its sandbox as root.
  return [...(isPackaged ? [] : [ROOT]), ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
}

export function spawnApp(
  electron: string,
  files: string[],
  stderr: 'inherit' | 'pipe' = 'inherit',
): ChildProcess {
  // The installed app's `svag` is the app's own binary, told by this variable to be Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  return spawn(electron, [...electronArguments('electron' in process.versions), ...files], {
    stdio: ['inherit', 'inherit', stderr],
    env,
  });
}
