import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT } from '../../src-main/paths.ts';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Runs `work`, and returns its value and the seconds that it took. */
export async function timed(work) {
  const start = performance.now();
  const value = await work();
  return { value, seconds: (performance.now() - start) / 1000 };
}

/** Runs a program to its end and returns what it printed. */
export function execute(program, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    ...options,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error?.message ?? stderr}`);
  return stdout;
}

/** Runs the command line that is built in a folder. */
export const svagIn = (root, ...args) =>
  execute(process.execPath, [path.join(root, 'out', 'svag.js'), ...args]);

export const svag = (...args) => svagIn(ROOT, ...args);

/** The first Python that has scikit-learn. */
export function python() {
  const found = [process.env.PYTHON, 'python3', '/usr/bin/python3'].find(
    (name) => name && spawnSync(name, ['-c', 'import sklearn']).status === 0,
  );
  if (!found)
    throw new Error("The benchmark needs scikit-learn: install it with pip, or Debian's python3-sklearn.");
  return found;
}

const workFolders = [];
process.on('exit', () => workFolders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder that is removed when the benchmark ends. */
export function workFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'svag-bench-'));
  workFolders.push(folder);
  return folder;
}

/** Prints objects with the same keys as a Markdown table. */
export function printTable(rows) {
  const columns = Object.keys(rows[0]);
  const cell = (value) => (typeof value === 'number' ? Number(value.toPrecision(3)).toString() : value);
  const lines = [
    columns,
    columns.map(() => '---'),
    ...rows.map((row) => columns.map((key) => cell(row[key]))),
  ];
  console.log(lines.map((line) => `| ${line.join(' | ')} |`).join('\n') + '\n');
}

/** Says whether a target was met. A miss is reported; only a wrong result fails a benchmark. */
export function printTarget(target, measured, isMet) {
  console.log(`${isMet ? 'met   ' : 'MISSED'}  ${target}: ${measured}`);
}
