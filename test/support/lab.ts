import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './scratch.ts';
import { sampleData } from './stored.ts';
import { labWithContext } from './context.ts';

/** A lab on a new database in a scratch folder, closed when the test ends. `events` collects all that it emits. */
export function testLab({ folder = scratchFolder(), name = 'lab.db', workers = 2 } = {}) {
  const database = path.join(folder, name);
  const lab = labWithContext({ database, workers, cacheFolder: path.join(folder, 'cache') });
  const events = [];
  lab.subscribe((event) => events.push(event));
  onTestFinished(() => lab.close());

  /** Runs a sweep to its end, and returns its summary. */
  const run = async (sweep, options = {}) =>
    lab.context.finished((await lab.call('experiments.start', { sweep, ...options })).id);
  return { ...lab, folder, database, events, run };
}

/** A sweep on a small two-class dataset, which is written to `folder`. */
export function smallSweep(folder, settings = {}) {
  const dataset = path.join(folder, 'small.svm');
  writeFileSync(dataset, sampleData());
  return { problem: { kind: 'linear', dataset, l2: 0.01 }, seeds: 3, epochs: 5, ...settings };
}

/** Settings under which a sweep outlasts any test. */
export const ENDLESS = {
  problem: { kind: 'rotation', n: 1_000_000 },
  seeds: 100,
  epochs: 10_000,
  theta: 'n',
};
