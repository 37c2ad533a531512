import path from 'node:path';
import type { Method } from '../../src-shared/methods/methods.ts';
import type { Problem } from '../../src-shared/problems/problem.ts';
import { isStudy, type Study } from '../../src-shared/sweeps/study.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { SWEEP_FILE } from './job-scripts.ts';

/** Copies of the sweep and of its method and operator files, so that editing one cannot split the shards. */
export function sweepFilesOf(folder: string, source: Sweep | Study): { file: string; text: string }[] {
  const copies: { file: string; text: string }[] = [];
  function copied<Part extends Method | Problem>(part: Part): Part {
    if (!('file' in part) || part.source === undefined) return part;
    // A method is called by its file's name, which two files may share.
    const file = path.join(folder, 'code', String(copies.length + 1), path.basename(part.file));
    copies.push({ file, text: part.source });
    return { ...part, file };
  }
  const methods = source.methods.map(copied);
  const problems = isStudy(source)
    ? { problems: source.problems.map(copied) }
    : { problem: copied(source.problem) };
  const text = `${JSON.stringify({ ...source, methods, ...problems }, null, 2)}\n`;
  return [{ file: path.join(folder, SWEEP_FILE), text }, ...copies];
}
