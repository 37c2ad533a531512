// Runs after `npm install svag-lab`. The Node that svag brings for itself declares a `node` command, which npm links
// into the user's node_modules/.bin, where it would replace their own Node in all their npm scripts.
import { existsSync, readFileSync, readlinkSync, rmSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const modules = path.dirname(root);

function manifestOf(folder) {
  const file = path.join(folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

/** Where a command leads: it is a link, or on Windows a short script. */
function targetOf(command) {
  try {
    return process.platform === 'win32' ? readFileSync(command, 'utf8') : readlinkSync(command);
  } catch {
    return '';
  }
}

if (path.basename(modules) === 'node_modules') {
  const { dependencies, devDependencies, optionalDependencies } = manifestOf(path.dirname(modules));
  const theirs = { ...dependencies, ...devDependencies, ...optionalDependencies };
  const ours = Object.keys(manifestOf(root).optionalDependencies).filter((name) => !(name in theirs));
  for (const name of ['node', 'node.cmd', 'node.ps1']) {
    const command = path.join(modules, '.bin', name);
    if (
      targetOf(command)
        .split(/[/\\]/)
        .some((part) => ours.includes(part))
    )
      rmSync(command);
  }
}
