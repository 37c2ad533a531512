import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { runTrial } from '../../src-main/sweeps/trial.ts';
import { spell } from '../../src-shared/text/messages.ts';
import { smallSweep, testLab } from '../support/lab.ts';

function checkingLab() {
  const lab = testLab();
  const file = path.join(lab.folder, 'mine.js');
  const { problem } = smallSweep(lab.folder);
  async function tried(source, entry = {}) {
    writeFileSync(file, source);
    const trial = { kind: 'method', method: { file, ...entry }, problem, step: 'tuned' };
    const { fault } = await lab.call('code.try', { trial });
    return fault && spell(fault).replace(file, 'mine.js');
  }
  return { ...lab, file, problem, tried };
}

const SGD = `export default ({ x, step, settings: { tau }, gradient }) => {
  const g = new Float64Array(x.length);
  return (i, _, k) => {
    gradient(i, x, g);
    rows: for (let j = 0; j < x.length; j++) if (g[j]) do {
      x[j] -= tau * step * g[j]
      continue rows
    } while (true); else continue
  };
};`;

it('finds the faults of a text without running it', async () => {
  const { call } = testLab();
  const faultOf = async (source) => (await call('code.parse', { file: 'mine.js', source })).fault;
  expect(await faultOf('throw 1;\nconst f = () => {};\nexport { f as default };')).toBeNull();
  expect(await faultOf('\nexport default (;')).toMatchObject({ args: { file: 'mine.js', line: 2 } });
  expect(spell(await faultOf('export function f() {}'))).toContain('it has no default export');
  expect(spell(await faultOf("import './other.js';"))).toContain('line 1: only this one file');
});

it('tries a method file at its first settings, and names the line of an exception or a NaN', async () => {
  const { tried } = checkingLab();
  expect(await tried(SGD, { tune: { tau: ['1/n', 1] } })).toBeNull();
  expect(await tried(SGD)).toMatch(/^mine\.js, line 6: x is NaN after the first step/);
  const late = SGD.replace('gradient(i, x, g)', 'if (k < 50) return; gradient(i, x, g)');
  expect(await tried(late)).toMatch(/^mine\.js, line 6: x is NaN after the first step/);
  expect(await tried(SGD.replace('gradient(i, x, g)', 'if (k) oops()'))).toBe(
    'mine.js, line 4, at iteration 1: oops is not defined',
  );
  expect(await tried(`process.exit(3);${SGD}`)).toContain('it ended the thread');
});

it('names the endless loop, and not a loop around it or within it', async () => {
  const source = `export default () => {
    for (const round of [1, 2])
      while (round)
        for (let j = 0; j < 9; j++);
  };`;
  const code = { file: 'mine.js', source, settings: {} };
  const check = await runTrial({ kind: 'operators', code }, new AbortController().signal, 1);
  expect(check).toMatchObject({ isTimeout: true, fault: { args: { line: 3 } } });
});

it('tries a loss file and a penalty file without a dataset', async () => {
  const { call, file } = checkingLab();
  async function faultOf(kind, source) {
    writeFileSync(file, source);
    return (await call('code.try', { trial: { kind, file } })).fault;
  }
  const square = 'export default () => ({ smoothness: 2, value: (w) => w * w,\nslope: (w) => 2 * w });';
  expect(await faultOf('loss', square)).toBeNull();
  expect(await faultOf('penalty', square.replace('2 * w', '2 * v'))).toMatchObject({ args: { line: 2 } });
});

it('tries no code that a new sweep would refuse, and does not take a trial for trust', async () => {
  const { call, folder, file, problem, tried } = checkingLab();
  const mark = path.join(folder, 'ran');
  const source = `import fs from 'node:fs'; fs.writeFileSync(${JSON.stringify(mark)}, '');${SGD}`;
  const refused = (trial) => expect(call('code.try', { trial })).rejects.toThrow('not agreed to run');
  await tried(SGD);
  await refused({ kind: 'method', method: { file, source }, problem });
  for (const kind of ['operators', 'loss', 'penalty']) await refused({ kind, file, source });
  await refused({ kind: 'method', method: { file }, problem: { kind: 'operators', file, source } });
  expect(existsSync(mark)).toBe(false);
  writeFileSync(file, '');
  await refused({ kind: 'method', method: { file, source: SGD }, problem });
});
