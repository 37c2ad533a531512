// The paper's trace panels as whole processes on one worker, in this build and in the first release, taken in turn.
import assert from 'node:assert/strict';
import { PANELS } from '../../src-main/paper/panels.ts';
import { ROOT } from '../../src-main/paths.ts';
import { median, printTable, printTarget, workFolder } from './measure.ts';
import { problemIn, timeCommand } from './problems.ts';
import { buildRelease, RELEASE } from './release.ts';

const ROUNDS = 3;
const EPOCHS = 100;
/** A panel has 100, which on the larger sets would take most of an hour in all. */
const SEEDS = { 'breast-cancer_scale': 100, mushrooms: 50, a9a: 20, 'mnist.scale': 3 };
const MUST_GAIN = ['3e', '3f'];
const folder = workFolder();
const release = buildRelease();

async function measure({ id, title, set, sweep }) {
  const [{ dataset }, seeds] = [problemIn(folder, set), SEEDS[set]];
  const { loss, l2, positiveLabels } = sweep({ dataset, seeds, epochs: EPOCHS }).problem;
  const input = { problem: { dataset, loss, l2, positiveLabels }, seeds, epochs: EPOCHS };
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const before = await timeCommand(folder, input, 1, release);
    const now = await timeCommand(folder, input, 1, ROOT);
    assert.equal(now.rows.length, 4 * seeds * (EPOCHS + 1));
    now.rows.forEach(({ gradient_norm: norm }, at) =>
      assert.ok(Math.abs(norm - before.rows[at].gradient_norm) <= 1e-9 * norm + 1e-12),
    );
    rounds.push([before.seconds, now.seconds]);
  }
  const [before, now] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  return { panel: id, title, seeds, [`${RELEASE}, s`]: before, 'now, s': now, 'times as fast': before / now };
}

const table = [];
for (const panel of PANELS.filter(({ set }) => set in SEEDS)) table.push(await measure(panel));
console.log(`Four θ and ${EPOCHS} epochs; the median of ${ROUNDS} rounds.\n`);
printTable(table);
for (const { panel, title, 'times as fast': gain } of table)
  if (MUST_GAIN.includes(panel))
    printTarget(`${title}: at least 1.3 times as fast`, gain.toFixed(2), gain >= 1.3);
const least = Math.min(...table.map((row) => row['times as fast']));
printTarget('no panel slower', least.toFixed(2), least >= 1);
