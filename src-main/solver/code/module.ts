import { Console } from 'node:console';
import { writeSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { Writable } from 'node:stream';
import { Script } from 'node:vm';
import { parse, type Identifier, type ImportDeclaration, type Literal, type Program } from 'acorn';
import type { Code } from '../../../src-shared/text/code.ts';
import { baseName } from '../../../src-shared/text/names.ts';
import { codeFault } from './fault.ts';

type Statement = Program['body'][number];

const nameOf = (node: Identifier | Literal): string => ('name' in node ? node.name : String(node.value));

/** Standard output may be JSON for another program, and a thread that is ended loses what it has not yet written. */
const toStandardError = new Writable({
  write(chunk: Buffer, _, done) {
    try {
      writeSync(2, chunk);
    } catch {
      // A desktop app may have no standard error.
    }
    done();
  },
});

export function programOf({ file, source = '' }: Code): Program {
  try {
    return parse(source, {
      ecmaVersion: 'latest',
      sourceType: 'module',
      locations: true,
      allowAwaitOutsideFunction: false,
    });
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number } };
    const hint = /\.m?js$/i.test(file) ? '' : ` ${baseName(file)} must be plain JavaScript.`;
    throw codeFault({ file, line: loc?.line ?? 1 }, `${message.replace(/ \(\d+:\d+\)$/, '')}.${hint}`);
  }
}

function importCode({ source, specifiers }: ImportDeclaration): string {
  const bindings = specifiers.map((one) => {
    const member = one.type === 'ImportSpecifier' ? `[${JSON.stringify(nameOf(one.imported))}]` : '';
    return `const ${one.local.name} = $require(${source.raw})${member};`;
  });
  return bindings.join('');
}

/** Each name that a statement exports, with the variable that has its value. */
function exportsOf(node: Statement): [string, string][] {
  if (node.type === 'ExportDefaultDeclaration') {
    const { declaration } = node;
    return [['default', (declaration.type === 'FunctionDeclaration' && declaration.id?.name) || '$default']];
  }
  if (node.type !== 'ExportNamedDeclaration') return [];
  const variables = node.declaration?.type === 'VariableDeclaration' ? node.declaration.declarations : [];
  return [
    ...variables.flatMap(({ id }): [string, string][] =>
      id.type === 'Identifier' ? [[id.name, id.name]] : [],
    ),
    ...node.specifiers.map(({ exported, local }): [string, string] => [nameOf(exported), nameOf(local)]),
  ];
}

/** The module as the body of a function, with every line where it was. */
function bodyOf(code: Code): string {
  const { file, source = '' } = code;
  const { body } = programOf(code);
  let [imports, text, at] = ['', '', 0];
  for (const node of body) {
    if (!/^(Import|Export)/.test(node.type)) continue;
    if ('source' in node && node.source) {
      if (node.type !== 'ImportDeclaration' || !isBuiltin(String(node.source.value))) {
        throw codeFault(
          { file, line: node.loc?.start.line },
          `only this one file is stored with an experiment, so it cannot import ${node.source.raw}. Copy what it needs into it.`,
        );
      }
      imports += importCode(node);
    }
    const end = ('declaration' in node && node.declaration?.start) || node.end;
    const isUnnamed = exportsOf(node)[0]?.[1] === '$default';
    // What is left of the statement is its line breaks, and the bracket of `export default (…)`.
    const kept = source.slice(at, node.start);
    const rest = source
      .slice(node.start, end)
      .replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, (comment) => comment.replace(/[^\n]/g, ''));
    text += `${kept};${isUnnamed ? 'const $default =' : ''}${rest.replace(/[^\n(]/g, '')}`;
    text += isUnnamed ? `${source.slice(end, node.end)};` : '';
    at = isUnnamed ? node.end : end;
  }
  const exported = body.flatMap(exportsOf).map(([name, local]) => `${JSON.stringify(name)}: ${local}`);
  return `${imports}{${(text + source.slice(at)).replace(/^#!/, '//')}\n;return { ${exported.join(', ')} }}`;
}

/** Refuses a file for a fault that its text alone shows. Nothing of it is run. */
export function checkText(code: Code): void {
  bodyOf(code);
  if (
    !programOf(code)
      .body.flatMap(exportsOf)
      .some(([name]) => name === 'default')
  )
    throw codeFault(code, 'it has no default export. Write: export default function (…) { … }');
}

const scripts = new Map<string, Script>();

/**
 * Runs a user's file, and returns its exports. Each call runs it afresh, so no run sees what another left in a
 * top-level variable. Node's own loader can do neither that nor forget a module.
 */
export function evaluate(code: Code): Record<string, unknown> {
  const key = `${code.file}\n${code.source}`;
  const script =
    scripts.get(key) ??
    new Script(`(function ($require, console) {'use strict';${bodyOf(code)}})`, { filename: code.file });
  scripts.set(key, script);
  return script.runInThisContext()(createRequire(import.meta.url), new Console(toStandardError));
}

/** The function that a file must export as its default. */
export function mainOf(
  { file }: Code,
  exports: Record<string, unknown>,
  form: string,
): (given: unknown) => unknown {
  if (typeof exports.default === 'function') return exports.default as (given: unknown) => unknown;
  const fault = 'default' in exports ? 'its default export is not a function' : 'it has no default export';
  throw codeFault({ file }, `${fault}. Write: export default function ${form}`);
}
