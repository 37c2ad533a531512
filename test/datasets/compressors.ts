import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { available } from '../support/data.ts';
import { onPath } from '../support/programs.ts';

const through =
  (program) =>
  (content, ...flags) =>
    spawnSync(program, flags, { input: content, maxBuffer: 2 ** 28 }).stdout;

export const COMPRESSORS = {
  gzip: (content) => gzipSync(content),
  bzip2: through('bzip2'),
  xz: through('xz'),
};

export const hasCompressors = available(
  ['bzip2', 'xz'].every((program) => onPath(program)),
  'bzip2 and xz',
);
