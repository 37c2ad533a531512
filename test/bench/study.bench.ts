// The tables of docs/study.md, from docs/study.yaml. Nothing here is timed: the figures are the same on every machine.
// `node test/bench/study.bench.ts FILE.db` keeps the experiments.
import { copyFileSync, readdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { openLab } from '../../src-main/api/lab.ts';
import { ROOT } from '../../src-main/paths.ts';
import { EXAMPLES_FOLDER } from '../../src-main/sweeps/examples.ts';
import { readSweepOrStudy } from '../../src-main/sweeps/sweep-file.ts';
import { formatCell, isAmongBest } from '../../src-shared/figures/ranking.ts';
import { sweepsOf } from '../../src-shared/sweeps/study.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { dataFile } from '../support/data.ts';
import { median, printTable, workFolder } from './measure.ts';

const [SAG, SAGA] = ['θ = 1 (SAG)', 'θ = n (SAGA)'];
/** For the largest step that still converges. */
const LADDER = { theta: [1, '0.01n', '0.1n', '0.3n', 'n'], seeds: 3, pointsPerEpoch: 1 };

const folder = workFolder();
for (const name of readdirSync(dataFile('.')))
  symlinkSync(dataFile(name), path.join(folder, name.replace(/\.crlf$/, '')));
copyFileSync(path.join(EXAMPLES_FOLDER, 'heart_scale'), path.join(folder, 'heart_scale'));
copyFileSync(path.join(ROOT, 'docs', 'study.yaml'), path.join(folder, 'study.yaml'));
const lab = openLab({ database: process.argv[2] ?? path.join(folder, 'lab.db') });

async function ranked(sweep) {
  const { id } = await lab.finished((await lab.call('experiments.start', { sweep })).id);
  const { groups } = await lab.call('comparisons.ranking', { comparison: { experiments: [id] } });
  return { ...groups[0], L: lab.experiment(id).facts.L };
}

/** Climbs from the tuned step by factors of √2, until a step misses the tolerance on some seed. */
async function largestStep(sweep, theta, tuned) {
  const step = (rung) => `${Number((tuned * Math.SQRT2 ** rung).toPrecision(6))}/L`;
  for (let rung = 1; ; rung += 2) {
    const { rows } = await ranked({
      ...sweep,
      ...LADDER,
      theta: [theta],
      step: [step(rung), step(rung + 1)],
    });
    const missed = rows.sort((a, b) => a.step - b.step).findIndex(({ reached, runs }) => reached < runs);
    if (missed >= 0) return tuned * Math.SQRT2 ** (rung + missed - 1);
  }
}

const problems = [];
for (const sweep of sweepsOf(await readSweepOrStudy(path.join(folder, 'study.yaml')))) {
  const { title, rows, L } = await ranked(sweep);
  const byName = Object.fromEntries(
    rows.toSorted((a, b) => a.theta - b.theta).map((row) => [row.candidate, row]),
  );
  const steps = Object.fromEntries(rows.map((row) => [row.candidate, row.step * L]));
  const largest = {};
  for (const theta of LADDER.theta) {
    const name = { 1: SAG, n: SAGA }[theta] ?? `θ = ${theta}`;
    largest[name] = await largestStep(sweep, theta, steps[name]);
  }
  const shared = await ranked({ ...sweep, theta: ['0.1n', 'n'], step: ['0.5/L'] });
  const atShared = Object.fromEntries(shared.rows.map((row) => [row.candidate, row.cost?.value ?? Infinity]));
  problems.push({ title, byName, steps, largest, sharedGain: atShared[SAGA] / atShared['θ = 0.1n'] });
}
await lab.close();

const names = Object.keys(problems[0].byName);
const byColumn = (cell) => Object.fromEntries(names.map((name) => [name, cell(name)]));
const costOf = ({ byName }, name) => byName[name].cost?.value ?? Infinity;
function spread(values) {
  if (values.some(Number.isNaN)) return '';
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((value) =>
    formatNumber(value),
  );
  return `${middle} (${least} to ${most})`;
}

printTable(
  problems.map(({ title, byName, steps }) => ({
    problem: title,
    ...byColumn((name) => {
      const cost = formatCell(byName[name]);
      return `${isAmongBest(byName[name]) ? `**${cost}**` : cost} (${formatNumber(steps[name], 2)})`;
    }),
  })),
);
printTable(
  problems.map(({ title, largest, sharedGain }) => ({
    problem: title,
    ...largest,
    'gain of 0.1n at 0.5/L': sharedGain,
  })),
);

const least = (one) => Math.min(...names.map((name) => costOf(one, name)));
const MEASURES = {
  'Times sooner than SAGA': (one, name) => costOf(one, SAGA) / costOf(one, name),
  'Times sooner than SAG': (one, name) => costOf(one, SAG) / costOf(one, name),
  'Cost over the lowest': (one, name) => costOf(one, name) / least(one),
  'Tuned step over SAGA’s': ({ steps }, name) => steps[name] / steps[SAGA],
  'Largest step over SAGA’s': ({ largest }, name) => largest[name] / largest[SAGA],
};
printTable(
  names.map((name) => ({
    θ: name,
    'Best or tied on': problems.filter(({ byName }) => isAmongBest(byName[name])).length,
    ...Object.fromEntries(
      Object.entries(MEASURES).map(([title, measure]) => [
        title,
        spread(problems.map((one) => measure(one, name))),
      ]),
    ),
  })),
);
