// How the lab's thread fares while sweeps run and are stored: how long a request can wait.
import assert from 'node:assert/strict';
import path from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { labWithContext } from '../support/context.ts';
import { dataFile } from '../support/data.ts';
import { printTable, printTarget, timed, workFolder } from './measure.ts';

const folder = workFolder();
const linear = (name, settings) => ({ kind: 'linear', dataset: dataFile(name), ...settings });
const steps = (count) => Array.from({ length: count }, (_, at) => at + 1);

const SWEEPS = {
  'a9a, 100 seeds': { problem: linear('a9a'), seeds: 100, epochs: 5, pointsPerEpoch: 2 },
  'news20, 500 kB of weights a run': {
    problem: linear('news20.bz2', { positiveLabels: steps(10) }),
    seeds: 100,
    epochs: 2,
  },
  'a 40 × 40 map': {
    problem: { kind: 'rotation', n: 100 },
    theta: steps(40),
    step: steps(40).map((at) => at / 400),
    seeds: 1,
    epochs: 100,
  },
  '40,000 tiny runs': { problem: { kind: 'rotation', n: 20 }, seeds: 10_000, epochs: 10 },
};

async function inNewLab(work) {
  const lab = labWithContext({ database: path.join(workFolder(), 'lab.db'), cacheFolder: folder });
  try {
    return await work(lab);
  } finally {
    await lab.close();
  }
}

async function stalls(lab, sweep) {
  await lab.call('problems.describe', { problem: sweep.problem });
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await sleep(5);
  const { value, seconds } = await timed(async () =>
    lab.context.finished((await lab.call('experiments.start', { sweep })).id),
  );
  await sleep(5);
  delays.disable();
  assert.equal(value.status, 'done');
  assert.equal(lab.context.store.runs.specs(value.id).length, value.runsTotal);
  return { runs: String(value.runsTotal), seconds, 'longest stall, ms': delays.max / 1e6 };
}

/** From Run to a curve that has left its first point, with the file not read before; then from Cancel to the stop. */
async function startAndCancel(lab) {
  const sweep = { problem: linear('a9a'), seeds: 100, epochs: 10_000 };
  const comparison = { experiments: [1] };
  const curve = await timed(async () => {
    await lab.call('experiments.start', { sweep });
    const drawn = async () =>
      (await lab.call('comparisons.figure', { comparison })).panels[0]?.curves[0]?.y.length > 1;
    while (!(await drawn())) await sleep(20);
  });
  const cancel = await timed(() => lab.call('experiments.cancel', { id: 1 }));
  assert.deepEqual([lab.context.experiment(1).status, lab.isBusy()], ['cancelled', false]);
  return { curve: curve.seconds, cancel: cancel.seconds };
}

const { curve, cancel } = await inNewLab(startAndCancel);
const rows = [];
for (const [name, sweep] of Object.entries(SWEEPS))
  rows.push({ sweep: name, ...(await inNewLab((lab) => stalls(lab, sweep))) });
printTable(rows);

const longest = Math.max(...rows.map((row) => row['longest stall, ms']));
printTarget("the lab's thread never blocks for more than 50 ms", `${longest.toFixed(0)} ms`, longest <= 50);
printTarget('the first curve on a9a within a second', `${curve.toFixed(2)} s`, curve < 1);
printTarget('a cancel within a second', `${cancel.toFixed(3)} s`, cancel < 1);
