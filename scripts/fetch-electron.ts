import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { electronPackage, findElectron, hasDisplay } from '../src-main/hosts/cli/electron.ts';

const PATIENCE_MS = 15_000;

function bytesIn(folder: string): number {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names.reduce((sum, name) => sum + statSync(path.join(folder, name)).size, 0);
  } catch {
    return 0;
  }
}

/**
 * Runs the installer in the `electron` package's folder, and answers whether it succeeded. A slow download may take
 * its time, but one that stalls, as behind a firewall that drops packets, is given up.
 */
export async function fetchElectron(folder: string, patience = PATIENCE_MS): Promise<boolean> {
  const scratch = mkdtempSync(path.join(tmpdir(), 'svag-electron-'));
  const installer = spawn(process.execPath, [path.join(folder, 'install.js')], {
    stdio: 'ignore',
    env: { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch },
  });
  let seen = 0;
  const watch = setInterval(() => {
    const bytes = bytesIn(scratch) + bytesIn(path.join(folder, 'dist'));
    if (bytes === seen) installer.kill();
    seen = bytes;
  }, patience);
  const [status] = await once(installer, 'exit');
  clearInterval(watch);
  rmSync(scratch, { recursive: true, force: true });
  return status === 0;
}

/** Downloads Electron's binary if it is missing and there is a display to use it on. */
export async function ensureElectron(): Promise<void> {
  const folder = electronPackage();
  if (!folder || !hasDisplay() || findElectron()) return;
  console.error('Downloading Electron…');
  await fetchElectron(folder);
}
