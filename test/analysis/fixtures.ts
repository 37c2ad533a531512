import { spawnSync } from 'node:child_process';
import { buildFigure } from '../../src-main/analysis/figure/build-figure.ts';
import { buildRanking } from '../../src-main/analysis/ranking/build-ranking.ts';
import { Random } from '../../src-main/solver/random.ts';
import { comparisonSchema } from '../../src-shared/figures/comparison.ts';
import { methodSchema } from '../../src-shared/methods/methods.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';

export const N = 1000;

export const AWKWARD_NAMES = [
  '=1+1',
  '<script>alert(1)</script>',
  '50%_a',
  '"a", \\b{ & $c$ #~^ ]]>\né 中 😀',
];

/** A run from its gradient norms. */
export function run(values, { status = 'done', seed = undefined, ...columns } = {}) {
  const trace = Object.entries({ gradientNorm: values, ...columns }).map(([name, list]) => [
    name,
    Float64Array.from(list),
  ]);
  return { seed, status, trace: Object.fromEntries(trace) };
}

export function series(theta, runs, { method = { name: 'svag' }, step = 0.5 } = {}) {
  const numbered = runs.map((one, index) => ({ ...one, seed: one.seed ?? index }));
  return { method: methodSchema.parse(method), theta, step, runs: numbered };
}

/** An experiment on N rows with L = 1, made of the given series. */
export function source(
  all,
  { id = 1, name = `experiment ${id}`, problem = {}, sweep = {}, optimum = undefined, ...rest } = {},
) {
  const parsed = sweepSchema.parse({ problem: { kind: 'linear', dataset: 'data', ...problem }, ...sweep });
  const facts = {
    key: JSON.stringify(problem),
    n: N,
    L: 1,
    meanL: 1,
    datasetHash: 'abc',
    positiveLabels: [1],
  };
  const experiment = {
    id,
    name,
    dataset: parsed.problem.dataset,
    status: 'done',
    tags: [],
    sweep: parsed,
    facts,
    series: all,
    ...rest,
  };
  return { experiment, series: all, optimum };
}

export const refTo = (one, experiment = 1) => ({ experiment, series: seriesKey(one) });

function comparing(build) {
  return (sources, options = {}) =>
    build(
      comparisonSchema.parse({ experiments: sources.map(({ experiment }) => experiment.id), ...options }),
      sources,
    );
}
export const figureOf = (sources, options) => comparing(buildFigure)(sources, { centre: 'mean', ...options });
export const rankingOf = comparing(buildRanking);

/** From 1, losing a decade every `epochs` epochs. */
export const descent = (epochs, points = 51) =>
  Array.from({ length: points }, (_, epoch) => 10 ** (-epoch / epochs));

export function normals(seed) {
  const random = new Random(seed);
  return () => Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform());
}

/** What a program printed. It must succeed. */
export function output(program, args, cwd) {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}${stdout.slice(-1500)}`);
  return stdout;
}

/** Rows by column name, for CSV without quoted cells. */
export function rowsOf(csv) {
  const [header, ...rows] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(header.map((name, column) => [name, cells[column]])));
}

export async function exported(lab, id, format, { comparison = {}, ...options } = {}) {
  const request = { comparison: { experiments: [id].flat(), ...comparison }, format, ...options };
  const { content, encoding } = await lab.call('comparisons.export', request);
  return encoding === 'base64' ? Buffer.from(content, 'base64') : content;
}
