import { open } from 'node:fs/promises';
import { homedir } from 'node:os';
import type { Method } from '../../src-shared/methods/methods.ts';
import type { Problem } from '../../src-shared/problems/problem.ts';
import { mapFiles } from '../../src-shared/sweeps/held-code.ts';
import { isStudy, studySchema, type Study } from '../../src-shared/sweeps/study.ts';
import { sweepSchema, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { formatBytes } from '../../src-shared/text/numbers.ts';
import { quoted, validate } from '../../src-shared/text/validation.ts';
import { decodeText } from '../datasets/encoding.ts';
import { withFile, type SourceFile } from '../datasets/source-file.ts';
import { FileFault } from '../datasets/wording.ts';
import { withSource } from '../solver/code/source.ts';
import { parseSweepText } from './sweep-file-syntax.ts';
import path from 'node:path';

const PATH_KEYS = ['dataset', 'test'];
const LARGEST_FILE = 64 * 2 ** 20;
const EXAMPLE = 'The shortest sweep is { "problem": { "dataset": "a9a" } }.';

const HEAD_BYTES = 2 ** 16;
/** The key of a sweep's problem, or of its weights, which can be long enough to push the problem past `HEAD_BYTES`. */
const SIGN = /(?<![a-z\d])(problems?|weights)\W{0,4}:\s*([{[#&]|-\s|\W?\w+\W?:)/;

/** A sweep file may have any name, so without one of the usual endings its first lines tell it from data. */
export async function isSweepFile(file: string): Promise<boolean> {
  if (/\.(json[c5]?|ya?ml)$/i.test(file)) return true;
  const handle = await open(file).catch(() => null);
  try {
    const { buffer, bytesRead } = (await handle?.read(Buffer.alloc(HEAD_BYTES))) ?? {};
    // Dropping the zero bytes lets the pattern match UTF-16 too.
    return SIGN.test(buffer?.toString('latin1', 0, bytesRead).replaceAll('\0', '') ?? '');
  } catch {
    // The data's reader names the cause.
    return false;
  } finally {
    await handle?.close();
  }
}

/** Reads a JSON or YAML file. Its paths come back absolute, its code is read, and its name defaults to the file's. */
export async function readSweepOrStudy(file: string): Promise<Sweep | Study> {
  return (await readSweepFields(file)).source;
}

/** The same, with the file's `fields` as they were written, which tell a given key from a default. */
export async function readSweepFields(
  file: string,
): Promise<{ source: Sweep | Study; fields: Record<string, unknown> }> {
  const fields = await withFile(file, readFields);
  return {
    source: { name: path.parse(file).name, ...(await sweepOrStudyOf(fields, file, path.dirname(file))) },
    fields,
  };
}

export async function readSweepFile(file: string): Promise<Sweep> {
  const read = await readSweepOrStudy(file);
  if (!isStudy(read)) return read;
  throw new InputError(
    `${file} has "problems", which makes it a study. Only a sweep with one "problem" will do here.`,
  );
}

/** Reads a sweep file's fields, given as an object. Its paths are relative to `folder`, and `where` names it in a message. */
export async function sweepOrStudyOf(given: object, where?: string, folder = '.'): Promise<Sweep | Study> {
  const fields: Record<string, unknown> = { ...given };
  const placeOf = (field: string): string => [where, field].filter(Boolean).join(', ');
  const resolve = (field: string, written: string): string => pathFrom(folder, placeOf(field), written);
  if (fields.problem !== undefined && fields.problems !== undefined) {
    throw new InputError(`${placeOf('problems')}: give either "problem" or "problems", not both.`);
  }
  if (typeof fields.weights === 'string') {
    const { readWeights } = await import('./sweep-file-weights.ts');
    fields.weights = await readWeights(resolve('weights', fields.weights));
  }

  function withPaths<Part extends Problem | Method>(part: Part, field: string): Part {
    const paths = Object.entries(part)
      .filter(([key, value]) => PATH_KEYS.includes(key) && value !== undefined)
      .map(([key, value]) => [key, resolve(`${field}.${key}`, value as string)]);
    const resolved = mapFiles(part, ({ file }, key) => ({
      file: resolve([field, key, 'file'].filter(Boolean).join('.'), file),
    }));
    return withSource({ ...resolved, ...Object.fromEntries(paths) });
  }
  const methodsOf = ({ methods }: Sweep | Study): Method[] =>
    methods.map((one, at) => withPaths(one, `methods[${at}]`));

  if (fields.problems === undefined) {
    delete fields.problems;
    const sweep = validate(sweepSchema, { ...fields, problem: spelledOut(fields.problem) }, where);
    return { ...sweep, problem: withPaths(sweep.problem, 'problem'), methods: methodsOf(sweep) };
  }
  delete fields.problem;
  if (Array.isArray(fields.problems)) fields.problems = fields.problems.map(spelledOut);
  const study = validate(studySchema, fields, where);
  const problems = study.problems.map((one, at) => withPaths(one, `problems[${at}]`));
  return { ...study, problems, methods: methodsOf(study) };
}

export const isCodePath = (text: unknown): text is string =>
  typeof text === 'string' && /\.m?js$/i.test(text);

/** The problem with its `kind`, and with `loss: huber.js` written out as `loss: { file: huber.js }`. */
function spelledOut(problem: unknown): unknown {
  if (!isGroup(problem)) return problem;
  const { kind, file, loss, penalty } = problem;
  return {
    ...problem,
    kind: kind ?? (isCodePath(file) ? 'operators' : 'linear'),
    ...(isCodePath(loss) && { loss: { file: loss } }),
    ...(isCodePath(penalty) && { penalty: { file: penalty } }),
  };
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

function pathFrom(folder: string, place: string, written: string): string {
  if (/\p{Cc}/u.test(written)) {
    throw new InputError(
      `${place}: in ${quoted(written)} a backslash has turned the next letter into a control character. Write the path with "/".`,
    );
  }
  return /^~[/\\]/.test(written) ? path.join(homedir(), written.slice(2)) : path.resolve(folder, written);
}
