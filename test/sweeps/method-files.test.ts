import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError, MethodError, runSweep } from '../../src-main/library.ts';
import { RESOURCES_FOLDER, ROOT } from '../../src-main/paths.ts';
import { testCli } from '../support/cli.ts';
import { testLab } from '../support/lab.ts';
import { expectClose } from '../support/reference.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sampleData } from '../support/stored.ts';

const example = (name) => path.join(RESOURCES_FOLDER, 'examples', name);
const heart = { kind: 'linear', dataset: example('heart_scale'), l2: 0.01 };
const SAGA = readFileSync(example('saga.js'), 'utf8');
const short = { theta: 'n', seeds: 2, epochs: 4 };

describe('SAGA as a file', () => {
  test.each([
    ['logistic regression with γ in the table', { ...heart, l2Mode: 'stored' }],
    [
      'the lasso with a test set',
      { ...heart, l2: 0, loss: 'least-squares', prox: { l1: 0.02 }, holdOut: 0.2 },
    ],
    ['the rotation', { kind: 'rotation', n: 30 }],
    ['an operator file', { kind: 'operators', file: example('game.js') }],
  ])('matches the built-in one on %s', async (_, problem) => {
    const reference = problem.kind !== 'operators';
    const sweep = { ...short, problem, methods: ['svag', example('saga.js')], pointsPerEpoch: 3, reference };
    const { runs, iterations } = await runSweep(sweep, { workers: 1 });
    for (const [builtIn, own] of [runs.slice(0, 2), runs.slice(2)]) {
      const { evaluations, passes, ...metrics } = own.trace;
      expect([...evaluations]).toEqual(iterations);
      expect(passes.at(-1)).toBe(sweep.epochs);
      expect(Object.keys(metrics).sort()).toEqual(
        Object.keys(builtIn.trace)
          .filter((name) => name !== 'tableResidual')
          .sort(),
      );
      for (const name of Object.keys(metrics)) expectClose(metrics[name], builtIn.trace[name], 1e-9);
      expectClose(own.x, builtIn.x, 1e-9, 1e-14);
    }
  });

  test('has the same bits on any number of workers and when extended, whatever becomes of the file', async () => {
    const lab = testLab({ workers: 1 });
    const file = path.join(lab.folder, 'mine.js');
    // A top-level variable would carry over from run to run if the module were kept.
    writeFileSync(file, `let runs = 0;\n${SAGA.replace('  return (i)', '  step /= ++runs;\n  return (i)')}`);
    const sweep = { ...short, problem: heart, methods: [{ file }] };
    const { runs } = await runSweep({ ...sweep, seeds: 5 }, { workers: 3 });

    const { id } = await lab.run(sweep);
    writeFileSync(file, 'throw new Error("edited")');
    await lab.call('experiments.extend', { id, seeds: 4 });
    await lab.context.finished(id);
    rmSync(file);
    await lab.call('experiments.extend', { id, seeds: 5 });
    expect((await lab.context.finished(id)).status).toBe('done');
    expect(lab.context.traces(id)[0].runs.map(({ trace }) => trace)).toEqual(runs.map(({ trace }) => trace));
  });
});

test('two versions of a file are two series, with two labels', async () => {
  const lab = testLab({ workers: 1 });
  const file = path.join(lab.folder, 'mine.js');
  const ids = [];
  for (const source of [SAGA, SAGA.replace('step *', '0.5 * step *')]) {
    writeFileSync(file, source);
    ids.push((await lab.run({ ...short, problem: heart, methods: ['svag', file] })).id);
  }
  expect(lab.context.experiment(ids[1]).runsReused).toBe(2);
  const figure = await lab.call('comparisons.figure', { comparison: { experiments: ids } });
  const labels = JSON.stringify(figure).match(/mine \([0-9a-f]{6}\)/g);
  expect(new Set(labels).size).toBe(2);
});

describe('a file that fails', () => {
  const THROWS = 'export default () => (i, factor, k) => {\n  if (k === 300) null.x;\n};';

  test.each(['0.5/L', 'tuned'])(
    'names its line and iteration, and costs the others nothing, at the step %s',
    async (step) => {
      const lab = testLab();
      const file = path.join(lab.folder, 'bad.js');
      writeFileSync(file, THROWS);
      const { id, status, error } = await lab.run({
        ...short,
        step,
        problem: heart,
        methods: [file, 'svag', example('saga.js')],
      });
      expect(status).toBe('failed');
      expect(error).toMatch(/bad\.js, line 2, at iteration 300 of seed \d+: Cannot read/);
      const finished = lab.context.traces(id).filter(({ runs }) => runs.length === 2);
      expect(finished.map(({ method }) => method.name)).toEqual(['svag', 'file']);
    },
  );

  test("rejects the library's call, with the other runs", async () => {
    const methods = [{ file: 'bad.js', source: THROWS }, 'gd'];
    const error = await runSweep({ ...short, problem: heart, methods }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(MethodError);
    expect(error).toBeInstanceOf(InputError);
    expect(error.results[0].runs.map(({ method }) => method.name)).toEqual(['gd', 'gd']);
  });

  test('by looping for ever can be cancelled', async () => {
    const lab = testLab();
    const [file, mark] = ['loop.js', 'begun'].map((name) => path.join(lab.folder, name));
    writeFileSync(
      file,
      "import fs from 'node:fs';\nexport default ({ settings }) => () => { fs.writeFileSync(settings.mark, 'x'); for (;;); };",
    );
    const sweep = { ...short, problem: heart, methods: { file, settings: { mark } } };
    const { id } = await lab.call('experiments.start', { sweep });
    await expect.poll(() => readFileSync(mark), { timeout: 20_000 }).toBeDefined();
    await lab.call('experiments.cancel', { id });
    expect((await lab.context.finished(id)).status).toBe('cancelled');
  });
});

describe('an operator file', () => {
  const sweepOn = (source) => ({ ...short, problem: { kind: 'operators', file: 'ops.js', source } });

  test('is measured by the norm of its mean, and "bound" follows what it says it is', async () => {
    const source = (gradients) =>
      `export default () => ({ operators: [1, 2, 6].map((c) => (x) => [x[0] - c]), x0: [0], L: 1, gradients: ${gradients} });`;
    const results = [];
    for (const gradients of [false, true])
      results.push(await runSweep({ ...sweepOn(source(gradients)), theta: 1, step: 'bound' }));
    expect(results.map(({ runs }) => runs[0].step)).toEqual([1 / 4, 1 / 2]);
    const [{ trace, x }] = results[0].runs;
    expectClose([trace.gradientNorm[0], trace.gradientNorm.at(-1)], [3, Math.abs(x[0] - 3)], 1e-12);
  });

  test.each([
    [
      'export default () => { const c = Math.random(); return { operators: [(x) => [x[0] - c]], x0: [0], L: 1 }; };',
      /from a fixed seed/,
    ],
    [
      'let calls = 0;\nexport default () => ({ x0: [1], L: 1, operators: [(x) => ++calls > 4 ? oops : x] });',
      /ops\.js, line 2, at iteration \d.*oops/,
    ],
  ])('is refused by its threads: %s', (source, message) =>
    expect(runSweep(sweepOn(source))).rejects.toThrow(message),
  );

  test('gives a stability map', async () => {
    const lab = testLab();
    const problem = { kind: 'operators', file: example('game.js'), settings: { n: 10, mu: 1 } };
    const { id } = await lab.run({
      problem,
      theta: [1, 'n'],
      step: ['0.01/L', '100/L'],
      seeds: 1,
      epochs: 20,
      view: 'map',
    });
    const { status } = lab.context.experiment(id);
    expect([status, lab.context.traces(id).map(({ runs }) => runs[0].status)]).toEqual([
      'done',
      ['done', 'done', 'diverged', 'diverged'],
    ]);
    expect(await lab.call('maps.get', { id })).toMatchObject({ theorems: ['operator'] });
  });
});

test('reading a sweep file runs none of its code', async () => {
  const lab = testLab();
  const source = `import fs from 'node:fs'; fs.writeFileSync(${JSON.stringify(path.join(lab.folder, 'ran'))}, '');`;
  writeFileSync(path.join(lab.folder, 'a.js'), source);
  writeFileSync(path.join(lab.folder, 'a.yaml'), 'problem: { kind: operators, file: a.js }\nmethods: a.js');
  const { problem, methods } = await lab.call('sweeps.read', { path: path.join(lab.folder, 'a.yaml') });
  expect([problem.source, methods[0].source]).toEqual([source, source]);
  expect(() => readFileSync(path.join(lab.folder, 'ran'))).toThrow('ENOENT');
});

test('docs/own-method.md works as printed', async () => {
  const page = readFileSync(path.join(ROOT, 'docs', 'own-method.md'), 'utf8');
  const cli = testCli({ folder: scratchFolder() });
  // A small file stands in for the real one, which takes minutes. The lab knows a format by its content.
  cli.write('news20.bz2', sampleData({ rows: 60 }));
  for (const [, name, text] of page.matchAll(/`([\w.]+)`\.[^`]*(?:`[^`]+`[^`]*)?```(?:js|yaml)\n(.*?)```/gs))
    cli.write(name, text);
  for (const command of /```sh\n(.*?)\n```/s.exec(page)[1].split('\n')) {
    expect(await cli.svag(...command.split(' ').slice(1))).toMatchObject({ status: 0 });
  }
  expect(readFileSync(cli.file('race.pdf'), 'latin1')).toMatch(/^%PDF/);
  await cli.svag('export', 1, '--format', 'svg', '--out', 'race.svg');
  for (const label of ['anchored', 'SAGA', 'SVRG', 'SARAH', 'Point-SAGA', 'passes over the data']) {
    expect(readFileSync(cli.file('race.svg'), 'utf8')).toContain(label);
  }
  await cli.svag('export', 1, '--format', 'csv', '--out', 'race.csv');
  expect(readFileSync(cli.file('race.csv'), 'utf8')).toMatch(/^anchored,/m);
});
