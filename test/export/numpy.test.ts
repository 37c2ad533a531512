import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { BUILT_IN_NAMES } from '../../src-shared/methods/methods.ts';
import { convergenceOf } from '../../src-shared/sweeps/trace.ts';
import { available, dataFile, hasData } from '../support/data.ts';
import { testLab } from '../support/lab.ts';
import { PYTHON } from '../support/python.ts';
import { expectClose } from '../support/reference.ts';
import { sampleData } from '../support/stored.ts';
import { AWKWARD_NAMES, exported, output, refTo, rowsOf } from '../analysis/fixtures.ts';

/** One Python for many scripts, as importing NumPy takes longer than they do. */
const RUN_EACH =
  'import runpy, sys\nwhile sys.argv[1:]:\n path, *rest = sys.argv[1:]; del sys.argv[1:]; runpy.run_path(path); sys.argv += rest';
const ROWS = 60;
const TEXT = sampleData({ rows: ROWS });
const WEIGHTS = Array.from({ length: ROWS }, (_, row) => 1 + (row % 3));

function write({ folder }, name, content) {
  writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

/** Runs the sweep, then the script of each of its runs. */
async function expectReproduced(lab, sweep) {
  const { id, error } = await lab.run({ theta: '0.1n', seeds: [3], epochs: 5, pointsPerEpoch: 2, ...sweep });
  expect(error).toBeNull();
  const all = lab.context.traces(id);
  const scripts = [];
  for (const series of all) {
    const script = await exported(lab, id, 'numpy', { series: refTo(series, id), seed: 3 });
    scripts.push(write(lab, `run${scripts.length || ''}.py`, script));
  }
  const tables = output(PYTHON, ['-c', RUN_EACH, ...scripts]).split(/^(?=iteration)/m);
  expect(tables).toHaveLength(all.length);
  all.forEach(({ runs: [{ trace }] }, index) => {
    const column = (name) => rowsOf(tables[index]).map((row) => Number(row[name]));
    expectClose(
      column(trace.gradientNorm ? 'gradient_norm' : 'relative_distance'),
      convergenceOf(trace),
      1e-9,
    );
    if (trace.objective) expectClose(column('objective'), trace.objective, 1e-9);
  });
  return id;
}

function reproduce(problem, sweep = {}, content = TEXT) {
  const lab = testLab({ workers: 1 });
  return expectReproduced(lab, {
    problem: { kind: 'linear', dataset: write(lab, 'data', content), l2: 0.01, ...problem },
    ...sweep,
  });
}

describe.skipIf(!available(PYTHON, 'Python with NumPy'))('the NumPy script gives its run to 1e-9', () => {
  it('for every built-in method', () => reproduce({}, { methods: BUILT_IN_NAMES }));

  it('for mini-batches, with weights and a proximal term', () =>
    reproduce(
      { prox: { l1: 0.01 } },
      {
        weights: WEIGHTS,
        methods: [
          ...['svag', 'asvag', 'svrg', 'l-svrg', 'il-svrg', 'q-saga', 'sarah', 'page'].map((name) => ({
            name,
            batch: 7,
          })),
          ...['svag', 'asvag', 'sarah'].map((name) => ({ name, batch: 4, sampling: 'weights' })),
          { name: 'sgd', batch: 7, decay: 1 },
          { name: 'page', q: 0.1, sampling: 'smoothness' },
          { name: 'fista', step: '1/Lfull' },
        ],
      },
    ));

  it("for every method's settings, samplings and starting tables, with γ in the table", () =>
    reproduce(
      { loss: 'squared-hinge', l2Mode: 'stored' },
      {
        weights: WEIGHTS,
        methods: [
          { name: 'svag', sampling: 'weights', table: 'gradients' },
          { name: 'asvag', scaleStep: true, epsilon: 1e-3, sampling: 'shuffle' },
          { name: 'svrg', stage: 37, sampling: 'smoothness' },
          { name: 'l-svrg', q: 0.1, table: 'gradients' },
          { name: 'il-svrg', q: 0.05, sampling: 'shuffle' },
          { name: 'l-svrg', sampling: 'cyclic', batch: 7 },
          { name: 'svag', sampling: 'shuffle-once' },
          { name: 'q-saga', q: 20 },
          { name: 'q-saga', q: 20, replacement: true },
          { name: 'sgd', decay: 0.5, sampling: 'weights' },
        ],
      },
    ));

  it('with proximal steps', async () => {
    const methods = ['svag', { name: 'sgd', decay: 1 }, { name: 'asvag', scaleStep: true }];
    await reproduce({ loss: 'least-squares', prox: { l1: 0.05, l2: 0.1 } }, { methods });
    await reproduce({ prox: { lower: 0.05, upper: 0.4 }, read: { features: 14 } });
  });

  it('with scaled features, normalised rows and an intercept, and an empty row', () =>
    reproduce(
      { scaleFeatures: true, normalizeRows: true, intercept: true, positiveLabels: [-1] },
      {},
      `${TEXT}+1\n-1 3:0\n`,
    ));

  it('for a run that stops at the tolerance, and one that diverges', () =>
    reproduce(
      { loss: 'least-squares' },
      { theta: 'n', step: ['0.5/L', '8/L'], tolerance: 0.01, epochs: 40 },
    ));

  it('for the rotation, whatever the experiment is called', () =>
    expectReproduced(testLab({ workers: 1 }), {
      name: `${AWKWARD_NAMES.join(' ')} """ {exit(1)}`,
      problem: { kind: 'rotation', n: 20, angleDegrees: 150 },
      methods: ['svag', { name: 'asvag', scaleStep: true }, { name: 'l-svrg', sampling: 'smoothness' }],
    }));

  it('from compressed and oddly written files', async () => {
    const xz = 'import lzma, sys; sys.stdout.buffer.write(lzma.compress(sys.stdin.buffer.read()))';
    const fromZero = TEXT.replace(/(\d+):/g, (_, index) => `${index - 1}: `).replaceAll('\n', ' # 9:9\r\n');
    await reproduce({}, {}, gzipSync(`# a comment\n${fromZero}`));
    await reproduce({}, {}, spawnSync(PYTHON, ['-c', xz], { input: TEXT }).stdout);
    await reproduce({}, {}, spawnSync(PYTHON, ['-c', xz.replaceAll('lzma', 'bz2')], { input: TEXT }).stdout);
    await reproduce({}, {}, Buffer.from(`\ufeff${TEXT}`, 'utf16le'));
  });

  it('from a table with a title, row names, decimal commas and text labels', () => {
    const rows = WEIGHTS.map((weight, row) => `r${row};${weight},5;${row % 4 ? 'yes' : 'no'};0,${row + 11}`);
    return reproduce({}, {}, ['Measurements', ';a;class;b', ...rows].join('\n'));
  });

  it.skipIf(!hasData)('on real data', () =>
    expectReproduced(testLab({ workers: 1 }), {
      problem: { kind: 'linear', dataset: dataFile('breast-cancer_scale'), loss: 'squared-hinge', l2: 1e-3 },
      epochs: 30,
    }),
  );

  it('from a file that has moved, and refuses another file', async () => {
    const lab = testLab({ workers: 1 });
    const dataset = write(lab, 'data', TEXT);
    const id = await expectReproduced(lab, { problem: { kind: 'linear', dataset } });
    const before = output(PYTHON, ['run.py'], lab.folder);
    rmSync(dataset);
    write(lab, 'run.py', await exported(lab, id, 'numpy'));
    expect(output(PYTHON, ['run.py', write(lab, 'moved', TEXT)], lab.folder)).toBe(before);
    const changed = write(lab, 'changed', TEXT.replace('+1', '-1'));
    expect(() => output(PYTHON, ['run.py', changed], lab.folder)).toThrow('is not the data of this run');
  });
});

it('refuses a script for a method file, and says why', async () => {
  const lab = testLab({ workers: 1 });
  const methods = write(lab, 'still.js', 'export default () => () => {};');
  const { id } = await lab.run({ problem: { kind: 'rotation', n: 2 }, methods, seeds: 1, epochs: 1 });
  await expect(exported(lab, id, 'numpy')).rejects.toThrow('still.js is JavaScript');
});
