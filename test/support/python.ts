import { spawnSync } from 'node:child_process';

/** The first Python that has NumPy. */
export const PYTHON = [process.env.PYTHON, 'python3', '/usr/bin/python3'].find(
  (name) => name && spawnSync(name, ['-c', 'import numpy']).status === 0,
);
