// Iterations per second of a whole `svag run` with an L1 term, and of scikit-learn's SAGA with the same, taken in turn.
import assert from 'node:assert/strict';
import { median, printTable, printTarget, workFolder } from './measure.ts';
import { assertClose, problemIn, timeCommand } from './problems.ts';
import { scikit } from './scikit.ts';

const ROUNDS = 3;
const [SEEDS, EPOCHS] = [10, 50];
const folder = workFolder();

async function measure(name) {
  const problem = { ...problemIn(folder, name), normalizeRows: true, prox: { l1: 1e-4 } };
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { saga, version } = scikit({ ...problem, epochs: EPOCHS, solvers: ['saga'] });
    const { seconds, runs, rows } = await timeCommand(folder, { problem, seeds: SEEDS, epochs: EPOCHS });
    const ends = rows.filter(({ epoch }) => epoch === EPOCHS);
    assert.equal(saga.epochs, EPOCHS);
    assert.equal(ends.length, 4 * SEEDS);
    for (const { objective } of ends) assertClose(objective, saga.objective, 1e-4);
    rounds.push({ theirs: saga.seconds, ours: seconds / runs, iterations: ends[0].iteration, version });
  }
  const [{ iterations, version }] = rounds;
  const ns = (key) => (1e9 * median(rounds.map((round) => round[key]))) / iterations;
  return {
    data: name,
    [`scikit-learn ${version} SAGA`]: ns('theirs'),
    'svag run': ns('ours'),
    'times SAGA': ns('theirs') / ns('ours'),
  };
}

const table = [await measure('a9a'), await measure('news20')];
console.log(`Nanoseconds for each run and iteration on one core; the median of ${ROUNDS} rounds.\n`);
printTable(table);
for (const { data, 'times SAGA': times } of table)
  printTarget(`at least 4 times L1 SAGA on ${data}`, times.toFixed(2), times >= 4);
