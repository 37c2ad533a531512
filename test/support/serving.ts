import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { BUILD_FOLDER } from '../../src-main/paths.ts';

/** Starts a `svag` command that ends up serving, and waits for its address. `ended` gives its status and stderr. */
export async function startServing(args, { env, cwd, node = process.execPath }) {
  const child = spawn(node, [path.join(BUILD_FOLDER, 'svag.js'), ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  // "close" waits for the pipes, and so for every process that has inherited them.
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, stderr }));
  const [line] = await Promise.race([once(child.stdout, 'data'), ended.then(() => [''])]);
  const [address] = String(line).match(/http:[^\s"]+/) ?? [];
  if (!address) throw new Error(`svag printed no address:\n${stderr}`);
  return { url: new URL(address), ended, stop: (signal = 'SIGTERM') => (child.kill(signal), ended) };
}
