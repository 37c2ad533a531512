// A user's file, rewritten so that a trial can name the line of a fault that throws nothing: an endless loop, or a NaN.
// Every line stays where it was. No experiment runs this code.
import type { AnyNode } from 'acorn';
import type { Code } from '../../../src-shared/text/code.ts';
import { programOf } from './module.ts';

type Wrapping = [before: string, after: string];

const isNode = (value: unknown): value is AnyNode =>
  typeof value === 'object' && value !== null && 'type' in value && 'start' in value;

/** The code with text around each node for which `wrap` gives some. */
function wrapped<Part extends Code>(
  code: Part,
  wrap: (node: AnyNode, line: number, parent?: AnyNode) => Wrapping | undefined,
): Part {
  const { source = '' } = code;
  const insertions: [at: number, text: string][] = [];
  function visit(node: AnyNode, parent?: AnyNode): void {
    const wrapping = wrap(node, node.loc?.start.line ?? 0, parent);
    if (wrapping) insertions.push([node.start, wrapping[0]]);
    // `{ a = 1 }` in a pattern has one node in two places.
    for (const child of new Set(Object.values(node).flat())) if (isNode(child)) visit(child, node);
    if (wrapping) insertions.push([node.end, wrapping[1]]);
  }
  visit(programOf(code));
  insertions.sort((a, b) => a[0] - b[0]);
  const pieces = insertions.map(([at, text], k) => source.slice(insertions[k - 1]?.[0] ?? 0, at) + text);
  return { ...code, source: pieces.join('') + source.slice(insertions.at(-1)?.[0] ?? 0) };
}

/** Which loops are running. Another thread can read it while this one is stuck. */
export interface LoopLog {
  lines: number[];
  /** For each loop, the count of all entries into loops when it was entered, or 0 while it is not running. */
  entries: Float64Array;
}

/** A label must stay in front of its loop, so the two count as one statement. */
function isLoop(node: AnyNode): boolean {
  return node.type === 'LabeledStatement' ? isLoop(node.body) : /^(For|While|DoWhile)/.test(node.type);
}

/** The code, with loops that keep the log. It costs nothing within a loop. */
export function withLoopLog<Part extends Code>(code: Part): { code: Part; log: LoopLog } {
  const lines: number[] = [];
  const logging = wrapped(code, (node, line, parent) => {
    if (!isLoop(node) || parent?.type === 'LabeledStatement') return undefined;
    const entry = `$svagLoops.entries[${lines.push(line) - 1}]`;
    return [` try { ${entry} = ++$svagLoops.count; `, ` } finally { ${entry} = 0; }`];
  });
  const entries = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT * lines.length));
  Object.assign(globalThis, { $svagLoops: { entries, count: 0 } });
  return { code: logging, log: { lines, entries } };
}

function isArithmetic(node: AnyNode): boolean {
  if (node.type === 'AssignmentExpression') return node.operator !== '=';
  if (node.type !== 'CallExpression') return node.type === 'BinaryExpression';
  const owner = node.callee.type === 'MemberExpression' ? node.callee.object : undefined;
  return owner?.type === 'Identifier' && owner.name === 'Math';
}

/** The line whose arithmetic first gives NaN when `run` runs the code, if any does. */
export function lineOfFirstNaN<Part extends Code>(code: Part, run: (code: Part) => void): number | undefined {
  let first: number | undefined;
  function $svagSeen(line: number, value: unknown): unknown {
    if (Number.isNaN(value)) first ??= line;
    return value;
  }
  Object.assign(globalThis, { $svagSeen });
  run(wrapped(code, (node, line) => (isArithmetic(node) ? [` $svagSeen(${line}, `, ')'] : undefined)));
  return first;
}
