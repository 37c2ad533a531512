import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { createSolver, InputError } from '../../src-main/library.ts';
import { evaluate } from '../../src-main/solver/code/module.ts';
import { loadProblem } from '../../src-main/solver/code/problem.ts';
import { readSource } from '../../src-main/solver/code/source.ts';
import { Random } from '../../src-main/solver/random.ts';
import { versionOf } from '../../src-shared/text/code.ts';
import { scratchFolder } from '../support/scratch.ts';

const operators = [1, 2, 6].map((c) => (x) => [x[0] - c, x[1]]);
const solverOf = (source, options = {}) =>
  createSolver({ operators, x0: [0, 1], step: 0.1, method: { file: 'mine.js', source }, ...options });

describe('a module', () => {
  test.each([
    'export default function f() { return 7 }',
    'export default function () { return 7 }\n[1].length',
    'export default () => 7',
    'export default /* (a comment) */ (() => 7);',
    'export default (function named() { return 7; });',
    'const f = () => 7\nexport { f as default }',
    'const seven = f();\nexport default function f() { return 7 }',
    'export const a = 3, b = 4; export function sum() { return a + b }\nexport default sum',
    '#!/usr/bin/env node\nexport default () => 7 // no line end',
    "import path, { sep as s } from 'node:path'; import * as os from 'os';\nexport default () => (path.sep === s && os.EOL ? 7 : 0)",
    'const console = 7, text = `\nexport default 1`;\nexport default () => console + text.length - 17',
  ])('%j gives its default export', (source) => {
    expect(evaluate({ file: 'a.js', source }).default()).toBe(7);
  });

  test('is the same version however an editor saved it, and another after any edit', () => {
    const file = path.join(scratchFolder(), 'a.js');
    const text = '// θ\nexport default 1;\n';
    for (const bytes of [
      `\ufeff${text}`,
      text.replaceAll('\n', '\r\n'),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
    ]) {
      writeFileSync(file, bytes);
      expect(readSource(file)).toBe(text);
    }
    const versions = Array.from({ length: 20_000 }, (_, k) => versionOf({ source: `const a = ${k};` }));
    expect(new Set(versions).size).toBe(versions.length);
  });
});

describe('a method', () => {
  test('is given the rows, the side stream, θ and counted gradients', () => {
    const seen = [];
    const method = ({ n, L, x, theta, settings, gradient, fullGradient, random }) => {
      const [one, all] = [x.slice(), x.slice()];
      gradient(2, one, one);
      fullGradient(all, all);
      seen.push({ n, L, theta, settings, one: [...one], all: [...all], drawn: random() });
      return (...args) => seen.push(args);
    };
    const solver = createSolver({
      operators,
      x0: [0, 1],
      L: 1,
      theta: 2,
      step: 1,
      seed: 5,
      method,
      settings: { a: 1 },
    });
    solver.advance(2);
    const rows = new Random(5);
    expect(seen).toEqual([
      {
        n: 3,
        L: 1,
        theta: 2,
        settings: { a: 1 },
        one: [-6, 1],
        all: [-3, 1],
        drawn: new Random([5, 1]).uniform(),
      },
      [rows.below(3), 1, 0],
      [rows.below(3), 1, 1],
    ]);
    expect(solver.evaluations).toBe(4);
  });

  test.each([
    ['export function method() {}', /mine\.js: it has no default export/],
    ['export default { step() {} }', /default export is not a function/],
    ['module.exports = () => () => {};', /line 1: module is not defined\. Use import and export default/],
    ['\nexport default () => {\n  let = = 1;\n}', /mine\.js, line 3: /],
    ["\nimport { dot } from './helpers.js';", /line 2: only this one file is stored.*'\.\/helpers\.js'/],
    ['export default () => {}', /mine\.js: the method must return a plain function/],
    ['export default () => async () => {}', /must return a plain function/],
    [
      'export default ({ x, gradient }) => (i) => {\n gradient(i, x, [0]) }',
      /line 2, at iteration 0: .*"out" must have 2 numbers.*has 1/,
    ],
    ['export default ({ x, gradient }) => (i) => gradient(i, x)', /"out" must have 2 numbers.*is undefined/],
    [
      'export default ({ n, x, gradient }) => () => gradient(n, x, x)',
      /"i" must be a row from 0 to 2, but is 3/,
    ],
    ['export default ({ fullGradient, x }) => () => fullGradient([], x)', /"at" must have 2 numbers/],
    ['export default ({ prox, x }) => () => prox(x)', /"step" must be a number/],
    ['export default (given) => () => { given.x = [1, 2]; }', /read only property 'x'/],
    [
      'export default () => (i, f, k) => { if (k === 3) throw "enough"; }',
      /mine\.js, at iteration 3: enough/,
    ],
    ['export const takesTheta = 1 < 2;\nexport default () => () => {}', /export const takesTheta = true/],
  ])('%j is refused', (source, message) => {
    const attempt = () => solverOf(source).advance(5);
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(message);
  });

  test.each([
    ['export const takesTheta = true;', 2],
    ['// export const takesTheta = true;', 3],
    ['/*\nexport const takesTheta = true;\n*/', 3],
  ])('with %j has θ = %d', (line, theta) => {
    const solver = solverOf(`${line}\nexport default ({ x, theta }) => () => x.fill(theta)`, { theta: 2 });
    expect(solver.advance(1)[0]).toBe(theta);
  });
});

test.each([
  ['', /it has no default export/],
  ['export default async () => ({})', /cannot be async/],
  ['export default () => ({ operators: [(x) => x], x0: [1] })', /ops\.js, L: missing/],
  [
    'export default () => ({ operators: [(x) => x, () => [1]], x0: [1, 2], L: 1 })',
    /operators\[1\] must return 2 numbers/,
  ],
  ['export default () => ({ operators: [(x) => x.fill(0)], x0: [1], L: 1 })', /changed its argument/],
  ['export default ({ a }) => ({ operators: [(x) => [a * x[0]]], x0: [1], L: 1 })', /give NaN at x0/],
])('the operator file %j is refused', (source, message) => {
  expect(() => loadProblem({ kind: 'operators', file: 'ops.js', settings: {}, source })).toThrow(message);
});
