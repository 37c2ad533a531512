// What a test set of half the training set's size adds to a whole `svag run`.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { median, printTable, printTarget, workFolder } from './measure.ts';
import { problemIn, REAL_SETS, timeCommand } from './problems.ts';

const ROUNDS = 3;
const SWEEP = { seeds: 20, epochs: 30 };
const folder = workFolder();

async function measure(name) {
  const problem = problemIn(folder, name);
  // Only their number and shape matter here, so the test rows are every second training row.
  const lines = readFileSync(problem.dataset, 'utf8').trimEnd().split('\n');
  const test = `${problem.dataset}.half`;
  writeFileSync(test, `${lines.filter((_, i) => i % 2).join('\n')}\n`);

  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const alone = await timeCommand(folder, { problem, ...SWEEP });
    const scored = await timeCommand(folder, { problem: { ...problem, test }, ...SWEEP });
    const [last, lastAlone] = [scored.rows.at(-1), alone.rows.at(-1)];
    assert.equal(last.objective, lastAlone.objective);
    assert.ok(last.test_loss < Math.LN2 && last.test_error < 0.5);
    rounds.push([alone.seconds, scored.seconds]);
  }
  const [alone, scored] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  return { data: name, 'without, s': alone, 'with, s': scored, ratio: scored / alone };
}

const table = [];
for (const name of Object.keys(REAL_SETS)) table.push(await measure(name));
console.log(`Four θ, ${SWEEP.seeds} seeds and ${SWEEP.epochs} epochs; the median of ${ROUNDS} rounds.\n`);
printTable(table);
const worst = Math.max(...table.map(({ ratio }) => ratio));
printTarget('a test set adds at most a quarter', worst.toFixed(2), worst <= 1.25);
