import { messageOf } from '../../src-shared/text/errors.ts';
import { quoted } from '../../src-shared/text/validation.ts';
import { FileFault } from '../datasets/wording.ts';

/** An unclosed string matches too; otherwise each quote in it would start the search again. */
const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"?`;
const JSON_STRINGS = new RegExp(String.raw`${STRING}(\s*:)?`, 'g');
const JSON_COMMENTS = new RegExp(
  String.raw`(${STRING}|'[^'\n]*')|(?<=^|[\s,{}[\]"\d])(?://.*|/\*[^]*?(?:\*/|$))`,
  'g',
);
const PASTED = new RegExp(String.raw`(${STRING})|[“„]([^“„”"\n]*)[”“]|[‘‚]([^‘‚’\n]*)[’‘]|[^\S\n\t ]`, 'g');

/** The value that a JSON or YAML text holds. */
export async function parseSweepText(text: string): Promise<unknown> {
  const lines = text.replace(/\r\n?/g, '\n');
  // Clean JSON, the usual case, starts sooner without the YAML parser.
  return parseCleanJson(lines) ?? parseYaml(tidy(lines));
}

/** Undefined for a text that is not JSON, or names a key twice. */
function parseCleanJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return countKeys(text) === countKeys(JSON.stringify(value)) ? value : undefined;
  } catch {
    return undefined;
  }
}

function countKeys(json: string): number {
  return [...json.matchAll(JSON_STRINGS)].filter(([, colon]) => colon).length;
}

/** Undoes what pasting does to quotes and spaces, and drops code fences and JSON's comments. Lines stay in place. */
function tidy(text: string): string {
  const plain = text
    .replace(/^```\w* *$/gm, '')
    .replace(PASTED, (_, kept?: string, double?: string, single?: string) => {
      const inner = double ?? single;
      return kept ?? (inner === undefined ? ' ' : `"${inner}"`);
    });
  if (!/^\s*[{/]/.test(plain)) return plain;
  return plain.replace(JSON_COMMENTS, (match, kept?: string) => kept ?? match.replace(/[^\n]/g, ''));
}

async function parseYaml(text: string): Promise<unknown> {
  // Bundled, a CommonJS package has only its default export.
  const { parseDocument, LineCounter } = (await import('yaml')).default;
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true, logLevel: 'error' });
  const [error] = document.errors;
  if (error) {
    const rest = text.slice(error.pos[0]).split('\n', 1)[0];
    throw new FileFault(explain(error.code, error.message, rest), lineCounter.linePos(error.pos[0]).line);
  }
  try {
    return document.toJS();
  } catch (cause) {
    throw new FileFault(`${messageOf(cause).slice(0, 200)}. Put quotes around a value that starts with "*".`);
  }
}

function explain(code: string, message: string, rest: string): string {
  switch (code) {
    case 'DUPLICATE_KEY':
      return `the key ${quoted(rest.split(':', 1)[0].replace(/["']/g, '').trim())} appears twice. Keep one of them.`;
    case 'BAD_DQ_ESCAPE':
      return `a backslash in double quotes starts an escape, as at ${quoted(rest)}. Write a path with "/", or double each backslash.`;
    case 'MULTIPLE_DOCS':
      return 'a second document starts here. Put each sweep in a file of its own.';
    case 'TAB_AS_INDENT':
      return 'this line is indented with a tab. YAML needs spaces.';
    default:
      return `this is not valid JSON or YAML${rest.trim() && ` at ${quoted(rest)}`}: ${message.slice(0, 200)}.`;
  }
}
