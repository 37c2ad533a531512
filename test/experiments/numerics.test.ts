// A failure here means that this build rounds differently from the last. If that is meant, raise NUMERICS, and then
// run this file with --update. Updating alone would let the runs of two builds mix in silence.
// The case "tuned" also changes with the search. That needs no new mark, as an experiment keeps the steps that it chose.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { toBlob } from '../../src-main/store/blobs.ts';
import { runSweep } from '../../src-main/sweeps/run-sweep.ts';
import { BUILT_IN_NAMES, CATALOGUE_NAMES } from '../../src-shared/methods/methods.ts';
import { NUMERICS } from '../../src-shared/sweeps/numerics.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sampleData } from '../support/stored.ts';

function lines(entriesOf) {
  const rows = Array.from({ length: 600 }, (_, i) => `${(i * i) % 7 < 3 ? 1 : -1} ${entriesOf(i).join(' ')}`);
  return `${rows.join('\n')}\n`;
}

/** Between them they take each of the kernel's row layouts, and each of its ways to a trace point. */
const DATA = {
  dense: sampleData({ rows: 1500, features: 14 }),
  ones: lines((i) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map((field) => `${3 * field + 1 + ((i * (field + 1) + (i >> field)) % 3)}:1`),
  ),
  wide: lines((i) =>
    [0, 1, 2].map((field) => `${300 * field + 1 + ((i * (7 + field)) % 300)}:${1 + (i % 4) / 4}`),
  ),
};

const METHODS = [
  ...BUILT_IN_NAMES,
  { name: 'svag', batch: 4 },
  { name: 'svag', sampling: 'shuffle', table: 'gradients' },
  { name: 'svag', sampling: 'smoothness' },
];

const CASES = {
  logistic: { problem: { dataset: 'dense', holdOut: 0.2, standardizeFeatures: true }, reference: true },
  'squared hinge': {
    problem: { dataset: 'ones', loss: 'squared-hinge', intercept: true },
    pointsPerEpoch: 2,
  },
  'least squares': {
    problem: { dataset: 'wide', loss: 'least-squares', normalizeRows: true },
    step: '0.5/Lfull',
  },
  'sparse L1': { problem: { dataset: 'wide', prox: { l1: 1e-3 } }, reference: true },
  'dense box': { problem: { dataset: 'dense', scaleFeatures: true, prox: { l2: 0.1, lower: 0 } } },
  'stored L2': { problem: { dataset: 'ones', l2Mode: 'stored' }, methods: ['svag', 'asvag'] },
  tuned: { problem: { dataset: 'ones' }, methods: 'svag', step: 'tuned', tolerance: 1e-3, epochs: 10 },
  catalogue: { problem: { dataset: 'wide' }, methods: CATALOGUE_NAMES },
  rotation: { problem: { kind: 'rotation', n: 30 }, step: '0.05/L' },
};

it.each(Object.keys(CASES))(`the bits of %s are those of numerics ${NUMERICS}`, async (name) => {
  const { problem, ...settings } = structuredClone(CASES[name]);
  if (problem.dataset) {
    const dataset = path.join(scratchFolder(), 'data');
    writeFileSync(dataset, DATA[problem.dataset]);
    Object.assign(problem, { dataset, l2: 1e-3 });
  }
  const { runs } = await runSweep(
    { problem, methods: METHODS, theta: [1, 'n'], seeds: 1, epochs: 3, ...settings },
    { workers: 1 },
  );
  const hashes = Object.entries(Object.groupBy(runs, ({ method }) => method.name)).map(([method, own]) => {
    const hash = createHash('sha256');
    for (const { trace, x } of own) {
      for (const column of Object.keys(trace).sort()) hash.update(toBlob(trace[column]));
      hash.update(toBlob(x));
    }
    return [method, hash.digest('hex').slice(0, 12)];
  });
  // One snapshot for each method, so that a new method changes none.
  for (const [method, hash] of hashes) expect(hash).toMatchSnapshot(method);
});
