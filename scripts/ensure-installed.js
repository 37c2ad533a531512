// Lets `npm start`, `test` and `pack` work on a fresh clone. Plain JavaScript, since it runs before the newer Node is there.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';

const OLD_NODE = '.old-node-';

const packagesOf = (file) => JSON.parse(readFileSync(file, 'utf8')).packages;

function isInstalled() {
  if (!existsSync('node_modules/.package-lock.json')) return false;
  const installed = packagesOf('node_modules/.package-lock.json');
  return Object.entries(packagesOf('package-lock.json')).every(
    ([folder, { version, optional, devOptional }]) =>
      !folder.includes('node_modules') ||
      (folder in installed ? installed[folder].version === version : optional || devOptional),
  );
}

/** npm empties node_modules, where this very Node may lie. Windows lets a running program be moved, but not deleted. */
function stepAside() {
  const isInside = path.relative('node_modules', process.execPath).startsWith('node-');
  if (process.platform === 'win32' && isInside) renameSync(process.execPath, `${OLD_NODE}${process.pid}.exe`);
}

for (const name of readdirSync('.').filter((name) => name.startsWith(OLD_NODE))) {
  try {
    rmSync(name);
  } catch {
    // It is still running.
  }
}

if (!isInstalled()) {
  stepAside();
  console.error('Installing the dependencies…');
  // No dependency needs its install script, and better-sqlite3's would ask for a compiler that it does not use.
  const command = 'npm ci --global=false --include=dev --include=optional --ignore-scripts --loglevel=error';
  process.exitCode = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] }).status ?? 1;
}
