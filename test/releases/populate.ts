import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { sampleData } from '../support/stored.ts';

const problem = { dataset: 'small.svm', l2: 0.01 };
const small = { problem, theta: ['sag', 'saga'], seeds: 2, epochs: 4 };

/** The sweeps of a recorded database, by their experiments' ids. */
export const SWEEPS = {
  1: {
    ...small,
    name: 'Sweep',
    methods: ['svag', 'asvag', 'svrg'],
    step: ['0.5/L', '90/L'],
    reference: true,
    problem: { ...problem, loss: 'squared-hinge' },
  },
  2: {
    name: 'Map',
    problem: { kind: 'rotation', n: 10 },
    theta: [1, 'n'],
    step: ['0.05/L', '2/L'],
    seeds: 1,
    epochs: 20,
    view: 'map',
  },
  3: { ...small, name: 'Tuning', seeds: 4, epochs: 30, tolerance: 1e-3 },
  4: { ...small, name: 'Half of its shards', seeds: 4, problem: { ...problem, prox: { l1: 0.01 } } },
  5: { ...small, name: 'Table', problem: { dataset: 'table.csv', l2: 0.01, scaleFeatures: true } },
  6: { ...small, name: 'Deleted', seeds: [7] },
  7: { ...small, name: 'Killed', seeds: 3 },
  8: {
    ...small,
    name: 'Tuned, on a table of uneven scales',
    problem: { dataset: 'uneven.csv', l2: 0.01, standardizeFeatures: true, holdOut: 0.2 },
    step: 'tuned',
  },
  9: { ...small, name: 'Its method file fails', methods: ['svag', { file: 'failing.js' }] },
};

const EDITS = {
  title: 'Edited',
  series: [{ label: 'θ = n (SAGA)', name: 'Unbiased', color: '#123456' }],
  order: ['θ = n (SAGA)', 'θ = 1 (SAG)'],
};

export function writeDatasets(folder) {
  writeFileSync(path.join(folder, 'small.svm'), sampleData({ rows: 60, features: 5 }));
  // The first release takes the identifier for a feature.
  const rows = Array.from({ length: 40 }, (_, i) => [
    i + 1,
    (i * 7) % 11,
    ((i * 5) % 13) / 4,
    (i * i) % 7 < 2 ? 'yes' : 'no',
  ]);
  writeFileSync(path.join(folder, 'table.csv'), `id,width,depth,label\n${rows.join('\n')}\n`);
  const uneven = rows.map(([, width, depth, label]) => [1000 * width, depth, label]);
  writeFileSync(path.join(folder, 'uneven.csv'), `width,depth,label\n${uneven.join('\n')}\n`);
  writeFileSync(
    path.join(folder, 'failing.js'),
    "export default () => () => {\n  throw new Error('No.');\n};\n",
  );
}

/** Fills the data folder's database with one of each thing that a user can have in it. */
export async function populate(svag) {
  const file = (id) => svag.write(`${id}.json`, SWEEPS[id]);
  await svag.json('run', file(1));
  await svag.json('run', file(2));
  await svag.json('tune', file(3));
  await svag.json('run', file(4), '--shard', '0/2', '--db', 'shard.db');
  await svag.json('merge', 'shard.db');
  await svag.json('run', file(5));
  await svag.json('run', file(6));

  const { call, kill } = await svag.serve();
  try {
    await call('experiments.update', { id: 1, notes: 'A note, with θ.', tags: ['kept'] });
    await call('comparisons.save', { name: 'Edited', comparison: { experiments: [3], edits: EDITS } });
    await call('comparisons.save', { name: 'Saved', comparison: { experiments: [1, 5], facet: 'dataset' } });
    await call('experiments.delete', { ids: [6] });
    await call('experiments.start', { sweep: SWEEPS[7] });
  } finally {
    await kill();
  }
  await svag.json('run', file(8));
  await svag.json('run', file(9)).catch(() => {});
}
