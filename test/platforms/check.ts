// `node test/platforms/check.ts [windows] [arm64]`, after a build: the command line gives the bits of Linux x64 there.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BUILD_FOLDER, RESOURCES_FOLDER } from '../../src-main/paths.ts';
import { workFolder } from '../bench/measure.ts';
import { arm, native, windows } from './machines.ts';
import { checkCommandScript, checkReinstall } from './windows.ts';

const dataset = 'hjärta 心.libsvm';
const small = { seeds: 2, epochs: 5 };
const SWEEPS = [
  { problem: { dataset, l2: 1e-3 }, theta: ['sag', 'saga'], seeds: 40, epochs: 200, step: ['0.05/L'] },
  {
    ...small,
    problem: { dataset, loss: 'squared-hinge', l2: '1/n', holdOut: 0.2 },
    methods: ['svag', 'asvag', 'svrg', 'sgd', 'fista', 'sarah', 'page', { name: 'svag', batch: 4 }],
  },
  { ...small, problem: { dataset: 'gles ü.gz', normalizeRows: true, prox: { l1: 1e-3 } }, epochs: 2 },
  {
    ...small,
    problem: { dataset, loss: 'least-squares' },
    methods: ['svag', { file: 'métode.js' }],
    theta: ['saga'],
    step: 'tuned',
  },
  { ...small, problem: { kind: 'rotation', n: 20, angleDegrees: 70 } },
];

/** Answers with each sweep's traces and weights. Where `isCut`, the first sweep is killed midway and resumed. */
async function sweepOn({ node, pathOf, start, run }, root, isCut) {
  const cwd = path.join(root, 'Åsa Müller θ');
  mkdirSync(cwd, { recursive: true });
  for (const [from, to] of [
    ['heart_scale', dataset],
    ['synthetic.gz', 'gles ü.gz'],
    ['saga.js', 'métode.js'],
  ])
    cpSync(path.join(RESOURCES_FOLDER, 'examples', from), path.join(cwd, to));
  const options = { cwd, SVAG_HOME: pathOf(path.join(cwd, 'données')) };
  const words = (...args) => [node, pathOf(path.join(BUILD_FOLDER, 'svag.js')), ...args];
  const svag = (...args) => run(words(...args), options);
  SWEEPS.forEach((sweep, at) => writeFileSync(path.join(cwd, `försök ${at}.json`), JSON.stringify(sweep)));

  if (isCut) {
    const { child, ended } = start(words('run', 'försök 0.json', '--workers', 1), options);
    const log = path.join(cwd, 'données', 'lab.db-wal');
    // Wine's locks are not Linux's, so the database is left unopened. Its log grows with each stored run.
    while (child.exitCode === null && !(existsSync(log) && readFileSync(log).length > 900_000))
      await sleep(5);
    child.kill('SIGKILL');
    await ended;
    const [{ status, runsDone, runsTotal }] = JSON.parse(await svag('list', '--json'));
    assert.equal(status, 'interrupted');
    assert.ok(runsDone > 0 && runsDone < runsTotal, `${runsDone} of ${runsTotal} runs were stored`);
    await svag('resume', 1);
  }
  const results = [];
  for (const at of SWEEPS.keys()) {
    if (at > 0 || !isCut) await svag('run', `försök ${at}.json`);
    await svag('export', at + 1, '--format', 'csv', '--out', 'spår.csv');
    results.push(readFileSync(path.join(cwd, 'spår.csv'), 'utf8'));
  }
  await svag('export', 1, '--format', 'weights', '--out', 'vikter é.csv');
  await svag('export', 2, '--format', 'pdf', '--out', 'figur ß.pdf');
  assert.match(readFileSync(path.join(cwd, 'figur ß.pdf'), 'latin1'), /^%PDF/);
  return [...results, readFileSync(path.join(cwd, 'vikter é.csv'), 'utf8')];
}

const root = workFolder();
const at = (...names) => path.join(root, ...names);
const expected = await sweepOn(native(at('x64')), at('x64'), false);

async function compare(machine, folder) {
  const results = await sweepOn(machine, folder, true);
  results.forEach((text, index) => {
    const [lines, wanted] = [text.split('\n'), expected[index].split('\n')];
    assert.ok(wanted.length > 10);
    wanted.forEach((line, row) =>
      assert.equal(lines[row], line, `${machine.name}, export ${index}:\n${lines[row]}\n${line}`),
    );
    assert.equal(lines.length, wanted.length);
  });
  console.log(
    `${machine.name}: ${SWEEPS.length} sweeps, one of them killed and resumed, have the bits of Linux x64.`,
  );
}

const CHECKS = {
  arm64: () => compare(arm(at('arm')), at('arm')),
  async windows() {
    const wine = await windows(at('windows'));
    try {
      await compare(wine, at('windows'));
      await checkReinstall(wine, at('windows', 'clone'));
      await checkCommandScript(wine, at('windows', 'setup'));
    } finally {
      await wine.close();
    }
  },
};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS))
  await CHECKS[name]();
