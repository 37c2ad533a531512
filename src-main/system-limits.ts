// The limits that Linux may put on a process, and that Node does not tell. Elsewhere these files are not there.
import { readFileSync } from 'node:fs';
import path from 'node:path';

const NODE_ADDRESSES = 1.75 * 2 ** 30;

function textOf(file: string): string {
  try {
    return process.platform === 'linux' ? readFileSync(file, 'utf8') : '';
  } catch {
    return '';
  }
}

/** The bytes that `ulimit -v` allows. */
export function addressLimit(): number {
  return Number(/^Max address space +(\d+)/m.exec(textOf('/proc/self/limits'))?.[1] ?? Infinity);
}

/**
 * The pages of 64 KiB that a WebAssembly memory may have. It reserves addresses for all of them at once, and under
 * `ulimit -v` there must be room for Node itself, the data's memory and the readers'.
 */
export function mostWasmPages(): number {
  const share = (addressLimit() - NODE_ADDRESSES) / 3;
  return Math.min(2 ** 16, Math.max(2 ** 10, Math.floor(share / 2 ** 16)));
}

/** The tightest memory limit of this process's cgroup and those above it. Slurm sets a job's on one above. */
export function cgroupLimit(root = '/'): number {
  const groups = textOf(path.join(root, 'proc/self/cgroup')).matchAll(/^\d+:(|memory):(\/.*)$/gm);
  const limits = [...groups].flatMap(([, controller, group]) => {
    const files = controller ? ['memory.limit_in_bytes'] : ['memory.max', 'memory.high'];
    const names = group.split('/');
    return names.flatMap((_, depth) =>
      files.map((file) =>
        textOf(path.join(root, 'sys/fs/cgroup', controller, ...names.slice(0, depth + 1), file)),
      ),
    );
  });
  return Math.min(...limits.map((text) => Number(text) || Infinity));
}
