// The paper's two stability maps, as `svag paper` makes them: whole process, stored, and drawn.
import assert from 'node:assert/strict';
import path from 'node:path';
import { openLab } from '../../src-main/api/lab.ts';
import { PlainRun } from '../../src-main/solver/plain-run.ts';
import { ROTATION_START, rotationOperators } from '../../src-main/solver/rotation.ts';
import { samplerFor } from '../../src-main/solver/sampling.ts';
import { State } from '../../src-main/solver/state.ts';
import { MAP_EPOCHS } from '../../src-shared/theory/stability-map.ts';
import { printTable, printTarget, svag, timed, workFolder } from './measure.ts';

const WORKERS = 2;
const folder = workFolder();
const database = path.join(folder, 'lab.db');

/** Every cell has a value, and a few across the map are what the plain implementation gives. */
function check({ n, method, thetas, steps, values }) {
  assert(thetas.length >= 40 && steps.length >= 40 && !values.flat().includes(null));
  const rows = new Uint32Array(MAP_EPOCHS * n);
  samplerFor('uniform', n, 0, {}).fill(rows);
  // prettier-ignore
  for (const [column, row] of [[1, 2], [10, 9], [21, 25], [38, 14]]) {
    const state = new State(rotationOperators({ kind: 'rotation', n, angleDegrees: 179 }), ROTATION_START);
    new PlainRun(state, { method, theta: thetas[column], step: steps[row], seed: 0 }, false).visit(rows, null);
    assert(Math.abs(Math.log10(Math.hypot(...state.x)) - values[row][column]) < 1e-9);
  }
}

const results = [];
for (const panel of ['1a', '1b']) {
  const options = ['--data', folder, '--out', folder, '--db', database, '--workers', String(WORKERS)];
  const { value, seconds } = await timed(() => svag('paper', '--only', panel, ...options, '--json'));
  const lab = openLab({ database });
  const map = await lab.call('maps.get', { id: JSON.parse(value).written[0].experiment });
  await lab.close();
  check(map);
  results.push({ n: String(map.n), cells: `${map.thetas.length} × ${map.steps.length}`, seconds });
}

printTable(results);
const total = results.reduce((sum, { seconds }) => sum + seconds, 0);
printTarget(`Both maps in under a minute on ${WORKERS} workers`, `${total.toFixed(1)} s`, total < 60);
