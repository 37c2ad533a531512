// The limits that Linux may put on a process, and that Node does not tell. Elsewhere these files are not there.
import { readFileSync } from 'node:fs';
import path from 'node:path';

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
