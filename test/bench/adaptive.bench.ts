// Whether adaptive θ beats the best fixed θ. It counts epochs, so the machine does not matter.
import { runSweep } from '../../src-main/library.ts';
import { median, printTable, workFolder } from './measure.ts';
import { problemIn, REAL_SETS } from './problems.ts';

const THETAS = [1, '0.001n', '0.003n', '0.01n', '0.03n', '0.1n', '0.3n', 'n'];
const ADAPTIVE = { adaptive: {}, 'ε = 1e-30': { epsilon: 1e-30 }, scaleStep: { scaleStep: true } };
const [EPOCHS, TOLERANCE] = [150, 1e-6];
const folder = workFolder();

/** The median over seeds of the epochs to the tolerance, and of the last gradient norm. */
function summarise(runs) {
  const norms = runs.map(({ trace }) => trace.gradientNorm);
  const epochs = median(norms.map((norm) => (norm.at(-1) <= TOLERANCE ? norm.length - 1 : Infinity)));
  const last = median(norms.map((norm) => norm.at(-1)));
  return { epochs, last, text: Number.isFinite(epochs) ? `${epochs}` : `(${last.toExponential(1)})` };
}

const table = [];
for (const [name, { l2 = 1e-3 }] of Object.entries(REAL_SETS)) {
  for (const loss of ['logistic', 'squared-hinge']) {
    const problem = { ...problemIn(folder, name), loss, l2, normalizeRows: name === 'news20' };
    const run = (choice) => runSweep({ problem, seeds: 15, epochs: EPOCHS, tolerance: TOLERANCE, ...choice });
    const { runs } = await run({ theta: THETAS });
    const fixed = [...Map.groupBy(runs, ({ theta }) => theta).values()].map(summarise);
    const best = fixed.toSorted((a, b) => a.epochs - b.epochs || a.last - b.last)[0];
    const row = {
      problem: `${name}, ${loss}`,
      SAG: fixed[0].text,
      SAGA: fixed.at(-1).text,
      'best fixed θ': `${best.text} at ${THETAS[fixed.indexOf(best)]}`,
    };
    for (const [column, settings] of Object.entries(ADAPTIVE)) {
      row[column] = summarise((await run({ methods: { name: 'asvag', ...settings } })).runs).text;
    }
    table.push(row);
  }
}
console.log(`Median epochs to ‖∇F‖ ≤ ${TOLERANCE}; in brackets, the norm after ${EPOCHS} epochs.\n`);
printTable(table);
