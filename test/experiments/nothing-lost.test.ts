// Random sequences of commands on two labs that exchange experiments. SVAG_SEQUENCES=2000 plays more of them.
import fc from 'fast-check';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { openDatabase } from '../../src-main/store/addon.ts';
import { toBlob } from '../../src-main/store/blobs.ts';
import { runSweep } from '../../src-main/sweeps/run-sweep.ts';
import { Thread } from '../../src-main/threads/thread.ts';
import { runKey } from '../../src-shared/sweeps/run.ts';
import { labWithContext } from '../support/context.ts';
import { scratchFolder } from '../support/scratch.ts';

const SEQUENCES = Number(process.env.SVAG_SEQUENCES ?? 40);
const [MOST_SEEDS, MOST_EPOCHS] = [5, 8];
/** The first step never ends by itself, and the others diverge after a few epochs. */
const STEPS = ['0.1/L', '300/L', '1e4/L'];
const SWEEP = { problem: { kind: 'rotation', n: 5 }, theta: 'n' };
/** A length counts epochs, or else passes. SVRG does more than one pass an epoch, so a run can end past its budget. */
const sweepOf = (length, inPasses) => ({
  ...SWEEP,
  ...(inPasses ? { methods: 'svrg', passes: length } : { epochs: length }),
});

const upTo = (max) => fc.integer({ min: 1, max });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const command = (weight, name, fields = {}) => ({
  weight,
  arbitrary: fc.record({ name: fc.constant(name), side: fc.nat(1), choice: fc.nat(11), ...fields }),
});
/** A seed is one batch, and the work is cancelled as this batch is about to begin. */
const cancelAt = fc.option(upTo(3), { nil: undefined, freq: 3 });
const [seeds, epochs, step] = [upTo(MOST_SEEDS), upTo(MOST_EPOCHS), fc.subarray(STEPS, { minLength: 1 })];
const COMMANDS = fc.oneof(
  command(2, 'run', { seeds, epochs, step, cancelAt, fresh: fc.boolean(), inPasses: fc.boolean() }),
  command(8, 'extend', { epochs, seeds: maybe(seeds), step: maybe(step), cancelAt }),
  command(2, 'resume', { recompute: fc.boolean(), cancelAt }),
  command(1, 'age'),
  command(1, 'delete'),
  command(1, 'restore'),
  command(1, 'compact'),
  command(2, 'pack'),
  command(2, 'merge'),
);

/** Every stored run, hidden or not. It is read with plain SQL, so that no fault of the store can cover up a loss. */
function runsIn({ database }) {
  return database
    .prepare(
      `SELECT uid, experiments.id AS experiment, deleted_at IS NOT NULL AS isTrashed, key || '|' || seed AS key,
         is_set_aside AS isHidden, epochs, hex(data) AS trace, hex(x) AS x
       FROM runs JOIN series ON series.id = series_id JOIN experiments ON experiments.id = experiment_id
       LEFT JOIN traces ON traces.run_id = coalesce(holder_id, runs.id) AND metric = 'relativeDistance'
       LEFT JOIN iterates ON iterates.run_id = coalesce(holder_id, runs.id) ORDER BY runs.id`,
    )
    .all();
}

/** A run lives on with its bits, or in a longer run whose trace begins with them. */
const livesOn = (run, heir) =>
  heir.key === run.key &&
  heir.trace.startsWith(run.trace) &&
  (heir.trace.length > run.trace.length || heir.x === run.x);

function expectKept(runs, now, isNewHome = () => false) {
  const isKept = (run) => now.some((heir) => (heir.uid === run.uid || isNewHome(heir)) && livesOn(run, heir));
  expect(runs.filter((run) => !isKept(run))).toEqual([]);
}

/** The bits of every run that can occur, by length and key, from the library. */
async function rightBits() {
  const hex = (values) => toBlob(values).toString('hex').toUpperCase();
  const bits = new Map();
  for (let epochs = 1; epochs <= MOST_EPOCHS; epochs++) {
    for (const inPasses of [false, true]) {
      const { runs } = await runSweep(
        { ...sweepOf(epochs, inPasses), step: STEPS, seeds: MOST_SEEDS },
        { workers: 1 },
      );
      for (const run of runs)
        bits.set(`${epochs} ${runKey(run)}`, [hex(run.trace.relativeDistance), hex(run.x)]);
    }
  }
  return bits;
}

/** What the lab shows of each listed experiment is counted right, and has the bits of an unbroken sweep. */
function expectShownRight(side, bits) {
  const runs = runsIn(side);
  for (const { id, status, runsDone, runsTotal } of side.lab.list()) {
    const { epochs } = side.lab.experiment(id).sweep;
    const shown = runs.filter(({ experiment, isHidden }) => experiment === id && !isHidden);
    expect(shown.map(({ trace, x }) => [trace, x])).toEqual(
      shown.map(({ key }) => bits.get(`${epochs} ${key}`)),
    );
    expect(runsDone).toBe(shown.length);
    expect(status).toMatch(/^(done|cancelled|interrupted)$/);
    if (status === 'done') expect(runsDone).toBe(runsTotal);
  }
}

/** Is called as each batch is about to begin. */
let onBatch = () => {};

async function work({ lab }, route, request, cancelAt, seen) {
  let batches = 0;
  onBatch = () => {
    if (++batches === cancelAt) void lab.context.cancel(id);
  };
  const { id } = await lab.call(route, request);
  const { status } = await lab.finished(id);
  if (status === 'cancelled' && cancelAt > 1) seen.add('a cancellation in the middle');
}

/** Stands for an update of the lab: the stored runs become those of a version that rounds differently. */
function age({ database }) {
  database.exec(`UPDATE runs SET numerics = 1, conditions = NULL;
    UPDATE experiments SET runs_by_numerics = json_object('1', runs_done) WHERE runs_done > 0`);
}

async function play({ name, side: at, choice, cancelAt, fresh, inPasses, ...settings }, sides, seen) {
  const [side, other] = [sides[at], sides[1 - at]];
  const { lab } = side;
  const trash = async () => (await lab.call('trash.list', {})).experiments;
  const pool = name === 'restore' ? await trash() : lab.list();
  const id = pool[choice % pool.length]?.id;
  if (!id && name !== 'run' && name !== 'compact') return;
  const [before, theirs] = [runsIn(side), runsIn(other)];
  const goesBack = name === 'extend' && settings.epochs < lab.experiment(id).sweep.epochs;
  const known = new Set([...lab.list(), ...(await trash())].map(({ id }) => id));

  if (name === 'run') {
    const { epochs: length, ...rest } = settings;
    await work(
      side,
      'experiments.start',
      { sweep: { ...sweepOf(length, inPasses), ...rest }, fresh },
      cancelAt,
      seen,
    );
  }
  if (name === 'resume') await work(side, 'experiments.resume', { id, ...settings }, cancelAt, seen);
  if (name === 'extend') {
    await work(side, 'experiments.extend', { id, ...settings }, cancelAt, seen).catch((error) => {
      if (!goesBack || !/^Experiment \d+ has .*(epoch|pass)/.test(error.message)) throw error;
      expect(runsIn(side)).toEqual(before);
    });
  }
  if (goesBack && lab.experiment(id).sweep.epochs === settings.epochs) {
    const hidden = before.filter(({ experiment, isHidden }) => experiment === id && isHidden);
    expect(Math.min(...hidden.map((run) => run.epochs)), 'nothing to go back to').toBeLessThanOrEqual(
      settings.epochs,
    );
  }
  if (name === 'age') age(side);
  if (name === 'delete' || name === 'restore') await lab.call(`experiments.${name}`, { ids: [id] });
  if (name === 'compact') await lab.call('trash.empty', {});
  if (name === 'pack' || name === 'merge') {
    const file = name === 'pack' ? path.join(side.folder, 'parcel.svag') : side.file;
    if (name === 'pack') await lab.call('experiments.pack', { ids: [id], path: file });
    await other.lab.merge([file]);
    const sent = before.filter((run) => (name === 'pack' ? run.experiment === id : !run.isTrashed));
    expectKept(sent, runsIn(other));
    if (sent.some(({ isHidden }) => isHidden)) seen.add(`a ${name} with hidden runs`);
  }

  const after = runsIn(side);
  const isTakenBack = (run) => goesBack && run.isTrashed && !known.has(run.experiment);
  expectKept(
    before.filter(({ isTrashed }) => name !== 'compact' || !isTrashed),
    after,
    isTakenBack,
  );
  expectKept(theirs, runsIn(other));
  if (after.some(isTakenBack))
    seen.add(`longer runs taken back from ${lab.experiment(id).sweep.passes ? 'passes' : 'epochs'}`);
  const strays = after.filter(
    (run) => run.isTrashed && before.some((was) => was.uid === run.uid && !was.isTrashed),
  );
  expect(strays.filter(({ experiment }) => name !== 'delete' || experiment !== id)).toEqual([]);
}

function openSide(folder, name) {
  const file = path.join(folder, name);
  const lab = labWithContext({ database: file, workers: 1, cacheFolder: path.join(folder, 'cache') });
  return { lab, folder, file, database: openDatabase(file) };
}

it('no sequence of commands loses or changes a finished run', { timeout: 3000 * SEQUENCES }, async () => {
  // The batches run in this thread, as the command line's small ones do. So a cancellation can be placed exactly.
  Thread.spareBriefJobs(() => (onBatch(), true));
  onTestFinished(() => Thread.spareBriefJobs(undefined));
  const [bits, seen, root] = [await rightBits(), new Set(), scratchFolder()];
  const first = { name: 'run', side: 0, choice: 0, seeds: 3, epochs: 3, step: STEPS };

  const sequences = fc.array(COMMANDS, { maxLength: 40, size: 'max' });
  const property = fc.asyncProperty(sequences, fc.boolean(), async (commands, inPasses) => {
    const folder = path.join(root, 'labs');
    const sides = [openSide(folder, 'ours.db'), openSide(folder, 'theirs.db')];
    try {
      for (const one of [{ ...first, inPasses }, ...commands]) {
        await play(one, sides, seen);
        for (const side of sides) expectShownRight(side, bits);
      }
    } finally {
      for (const { database } of sides) database.close();
      await Promise.all(sides.map(({ lab }) => lab.close()));
      rmSync(folder, { recursive: true });
    }
  });
  await fc.assert(property, { seed: 24, numRuns: SEQUENCES });
  expect([...seen].sort()).toEqual([
    'a cancellation in the middle',
    'a merge with hidden runs',
    'a pack with hidden runs',
    'longer runs taken back from epochs',
    'longer runs taken back from passes',
  ]);
});
