import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { proxiesIn, routeAdvice } from '../src-main/paper/proxy.ts';
import { electronPackage, findElectron, hasDisplay } from '../src-main/hosts/cli/electron.ts';

const PATIENCE_MS = 15_000;

/** Loaded before the installer, which itself would report no more than "fetch failed". */
const TELL_CAUSE = `import { subscribe } from 'node:diagnostics_channel';
  for (const name of ['client:connectError', 'request:error'])
    subscribe('undici:' + name, ({ error }) => console.error(error.errors?.[0].message ?? error.message));`;

function proxyVariables(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const { httpProxy, httpsProxy } = proxiesIn(env);
  if (!httpProxy && !httpsProxy) return {};
  return { ELECTRON_GET_USE_PROXY: '1', http_proxy: httpProxy, https_proxy: httpsProxy };
}

function bytesIn(folder: string): number {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names.reduce((sum, name) => sum + statSync(path.join(folder, name)).size, 0);
  } catch {
    return 0;
  }
}

/**
 * Runs the installer in the `electron` package's folder, and answers with why it failed, or null. A slow download may take
 * its time, but one that stalls, as behind a firewall that drops packets, is given up.
 */
export async function fetchElectron(
  folder: string,
  patience = PATIENCE_MS,
  env = process.env,
): Promise<string | null> {
  const scratch = mkdtempSync(path.join(tmpdir(), 'svag-electron-'));
  const preload = `--import=data:text/javascript,${encodeURIComponent(TELL_CAUSE)}`;
  const installer = spawn(process.execPath, ['--no-warnings', preload, path.join(folder, 'install.js')], {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...env, ...proxyVariables(env), TMPDIR: scratch, TEMP: scratch, TMP: scratch },
  });
  let complaints = '';
  installer.stderr.on('data', (text) => (complaints += text));
  let seen = 0;
  const watch = setInterval(() => {
    const bytes = bytesIn(scratch) + bytesIn(path.join(folder, 'dist'));
    if (bytes === seen) installer.kill();
    seen = bytes;
  }, patience);
  const [status] = await once(installer, 'close');
  clearInterval(watch);
  rmSync(scratch, { recursive: true, force: true });
  if (status === 0) return null;
  const cause = installer.killed ? 'it stood still' : complaints.trim().split('\n')[0] || `status ${status}`;
  return `Electron's download failed: ${cause.replace(/\.$/, '')}. ${routeAdvice(env)}; ELECTRON_MIRROR names another server.`;
}

/** Downloads Electron's binary if it is missing and there is a display to use it on. */
export async function ensureElectron(): Promise<void> {
  const folder = electronPackage();
  if (!folder || !hasDisplay() || findElectron()) return;
  console.error('Downloading Electron…');
  const failure = await fetchElectron(folder);
  if (failure) console.error(failure);
}
