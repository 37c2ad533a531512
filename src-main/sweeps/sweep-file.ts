import { homedir } from 'node:os';
import path from 'node:path';
import { InputError } from '../../src-shared/text/errors.ts';
import { sweepSchema, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import { quoted, validate } from '../../src-shared/text/validation.ts';
import { decodeText } from '../datasets/encoding.ts';
import { withFile, type SourceFile } from '../datasets/source-file.ts';
import { FileFault } from '../datasets/wording.ts';
import { formatBytes } from '../../src-shared/text/numbers.ts';
import { parseSweepText } from './sweep-file-syntax.ts';

const LARGEST_FILE = 64 * 2 ** 20;
const EXAMPLE = 'The shortest sweep is { "problem": { "dataset": "a9a" } }.';

/** Reads a JSON or YAML sweep file. Its dataset's path comes back absolute, and its name defaults to the file's. */
export async function readSweepFile(file: string): Promise<Sweep> {
  const fields = await withFile(file, readFields);
  if (isGroup(fields.problem)) fields.problem.kind ??= 'linear';
  if (typeof fields.weights === 'string') {
    const { readWeights } = await import('./sweep-file-weights.ts');
    fields.weights = await readWeights(pathFrom(file, 'weights', fields.weights));
  }
  const sweep = validate(sweepSchema, fields, file);
  if (sweep.problem.kind === 'linear')
    sweep.problem.dataset = pathFrom(file, 'problem.dataset', sweep.problem.dataset);
  return { name: path.parse(file).name, ...sweep };
}

async function readFields(source: SourceFile): Promise<Record<string, unknown>> {
  if (source.size > LARGEST_FILE) {
    throw new FileFault(`a sweep file may have ${formatBytes(LARGEST_FILE)} at most. Is this a dataset?`);
  }
  const text = decodeText(source.bytesAt(0, source.size));
  if (/^\s*[+-]?[\d.]+[ \t]+\d+:|\0/.test(text)) {
    throw new FileFault(`this looks like a dataset, not a sweep file. ${EXAMPLE}`);
  }
  const value = await parseSweepText(text);
  if (!isGroup(value)) throw new FileFault(`this file holds no sweep. ${EXAMPLE}`);
  return value;
}

function isGroup(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function pathFrom(file: string, field: string, written: string): string {
  if (/\p{Cc}/u.test(written)) {
    throw new InputError(
      `${file}, ${field}: in ${quoted(written)} a backslash has turned the next letter into a control character. Write the path with "/".`,
    );
  }
  return /^~[/\\]/.test(written)
    ? path.join(homedir(), written.slice(2))
    : path.resolve(path.dirname(file), written);
}
