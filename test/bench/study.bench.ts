// The tables of docs/study.md, from docs/study.yaml, and the θ and step that each comparison names against a full grid.
// Nothing here is timed: the figures are the same on every machine. `node test/bench/study.bench.ts FILE.db` keeps the runs.
import { copyFileSync, readdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { openLab } from '../../src-main/api/lab.ts';
import { ROOT } from '../../src-main/paths.ts';
import { stepAt } from '../../src-main/sweeps/search.ts';
import { formatCell, isAmongBest } from '../../src-shared/figures/ranking.ts';
import { COMPARED_THETAS } from '../../src-shared/sweeps/set-up.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { dataFile } from '../support/data.ts';
import { geometricMean, median, printTable, printTarget, svag, workFolder } from './measure.ts';

/** The grid has every θ at the steps from 1/(16L) to 128/L, √2 apart, on seeds that the comparison has not seen. */
const GRID = {
  rungs: Array.from({ length: 23 }, (_, at) => at - 8),
  seeds: Array.from({ length: 9 }, (_, at) => 1000 + at),
};
/** A grid takes some ten times the work of a comparison, so the problems above this many non-zeros times passes have none. */
const MOST_WORK = 1e7;

const folder = workFolder();
for (const source of ['.', '../tables'])
  for (const name of readdirSync(dataFile(source)).filter((name) => !name.endsWith('.md')))
    symlinkSync(dataFile(`${source}/${name}`), path.join(folder, name));
const [study, database] = [path.join(folder, 'study.yaml'), process.argv[2] ?? path.join(folder, 'lab.db')];
copyFileSync(path.join(ROOT, 'docs', 'study.yaml'), study);
const { experiments } = JSON.parse(svag('compare', study, '--db', database, '--json'));

const lab = openLab({ database });
const rankingOf = (ids) => lab.call('comparisons.ranking', { comparison: { experiments: ids } });
const problems = [];
for (const { id, dataset, answer } of experiments) {
  const rows = (await rankingOf([id])).groups[0].rows.toSorted((a, b) => a.theta - b.theta);
  problems.push({ ...lab.experiment(id), dataset, answer, rows });
}
const byTheta = (cell) => Object.fromEntries(COMPARED_THETAS.map((theta, at) => [theta, cell(at)]));
printTable(
  problems.map(({ dataset, answer, rows, sweep, facts }) => ({
    file: dataset,
    loss: sweep.problem.loss,
    verdict: answer.verdict,
    tolerance: formatNumber(sweep.tolerance, 2),
    ...byTheta((at) => {
      const cost = formatCell(rows[at]);
      return `${isAmongBest(rows[at]) ? `**${cost}**` : cost} (${formatNumber(rows[at].step * facts.L, 2)})`;
    }),
  })),
);

const converged = problems.filter(({ answer }) => answer.best);
/** A θ that did not get there is counted at the budget, which flatters it. */
const costOf = ({ rows, sweep }, at) => rows[at].cost?.value ?? sweep.passes;
const spread = (values) =>
  `${formatNumber(median(values))} (${formatNumber(Math.min(...values))} to ${formatNumber(Math.max(...values))})`;
printTable(
  COMPARED_THETAS.map((theta, at) => ({
    θ: theta,
    'Best on': converged.filter(({ rows }) => rows[at].verdict === 'best').length,
    'Best or tied on': converged.filter(({ rows }) => isAmongBest(rows[at])).length,
    'Cost over the best': geometricMean(converged.map((one) => costOf(one, at) / one.answer.best.passes)),
    'Times faster than SAGA': spread(converged.map((one) => costOf(one, 5) / costOf(one, at))),
    'Step over SAGA’s': spread(converged.map(({ rows }) => rows[at].step / rows[5].step)),
  })),
);
console.log((await rankingOf(problems.map(({ id }) => id))).headline, '\n');

async function lowestCost({ sweep, answer }, theta, step) {
  const { problem, tolerance, pointsPerEpoch } = sweep;
  // A series that needs half as much again as the named one cannot be the grid's best.
  const passes = Math.ceil(1.5 * answer.best.passes) + 4;
  const grid = {
    problem,
    theta,
    step,
    tolerance,
    passes,
    pointsPerEpoch,
    seeds: GRID.seeds,
    keepWeights: 'none',
  };
  const { id } = await lab.finished((await lab.call('experiments.start', { sweep: grid })).id);
  return (await rankingOf([id])).groups[0].rows[0];
}

const checks = [];
for (const one of converged.filter(({ facts, answer }) => facts.nonzeros * answer.best.passes <= MOST_WORK)) {
  const { dataset, facts, answer } = one;
  const named = await lowestCost(one, answer.best.theta, answer.best.step);
  const best = await lowestCost(
    one,
    COMPARED_THETAS,
    GRID.rungs.map((rung) => stepAt(rung, facts.L)),
  );
  const describe = ({ theta, step }) =>
    `${formatNumber(theta / facts.n, 2)}n at ${formatNumber(step * facts.L)}/L`;
  checks.push({
    file: dataset,
    named: describe(named),
    'the grid’s best': describe(best),
    ratio: (named.cost?.value ?? Infinity) / best.cost.value,
  });
}
await lab.close();
printTable(checks);
const within = checks.filter(({ ratio }) => ratio <= 1.1).length;
printTarget(
  'Every file gets a converged answer',
  `${converged.length} of ${problems.length}`,
  converged.length === problems.length,
);
printTarget(
  'On twelve files, the named θ costs at most 1.1 times the best of a grid',
  `${within} of ${checks.length}`,
  within >= 12,
);
