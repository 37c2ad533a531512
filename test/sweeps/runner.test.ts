import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src-shared/text/errors.ts';
import { planRuns } from '../../src-shared/sweeps/plan.ts';
import { runKey } from '../../src-shared/sweeps/run.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { RESOURCES_FOLDER } from '../../src-main/paths.ts';
import { batchesOf, shardOf } from '../../src-main/sweeps/schedule.ts';
import { runInMemory } from '../support/engine.ts';
import { scratchFolder } from '../support/scratch.ts';

const dataset = path.join(RESOURCES_FOLDER, 'examples', 'heart_scale');

describe('the pool', () => {
  test('one, two and three workers give the same bits', async () => {
    const sweep = {
      problem: { dataset, l2: 1e-3 },
      methods: ['svag', 'il-svrg'],
      step: ['0.5/L', 0.01],
      seeds: 1,
    };
    const { runs } = await runInMemory(sweep, { workers: 1 });
    expect(runs).toHaveLength(10);
    for (const workers of [2, 3]) expect((await runInMemory(sweep, { workers })).runs).toEqual(runs);
  });

  test('a diverged run stops and keeps its trace, and the others go on', async () => {
    const sweep = {
      problem: { dataset, loss: 'least-squares' },
      theta: 'n',
      step: ['0.3/L', '4/L'],
      seeds: 1,
    };
    const [sound, diverged] = (await runInMemory(sweep)).runs;
    expect([sound.status, sound.trace.gradientNorm.length]).toEqual(['done', 51]);
    expect(diverged.status).toBe('diverged');
    expect(diverged.trace.gradientNorm.length).toBeLessThan(51);
    expect(diverged.trace.gradientNorm[0]).toBe(sound.trace.gradientNorm[0]);
    expect(diverged.trace.gradientNorm.at(-1)).not.toBeLessThan(1e12);
  });

  test('a tolerance ends a run at the first point that reaches it', async () => {
    const sweep = { problem: { dataset, l2: 1e-2 }, seeds: 1 };
    const { runs: full } = await runInMemory(sweep);
    const { runs: early } = await runInMemory({ ...sweep, tolerance: 1e-4 });
    early.forEach(({ trace }, at) => {
      const whole = full[at].trace.gradientNorm;
      expect(trace.gradientNorm).toEqual(whole.slice(0, whole.findIndex((norm) => norm <= 1e-4) + 1));
    });
  });

  test('an unfinished run shows its trace so far, and can be aborted', async () => {
    const controller = new AbortController();
    let seen;
    const onProgress = (fraction, unfinished) => {
      seen = { fraction, points: unfinished[0].trace.gradientNorm.length };
      controller.abort(new Error('enough'));
    };
    const sweep = { problem: { dataset }, seeds: 1, epochs: 1_000_000 };
    await expect(runInMemory(sweep, { signal: controller.signal, onProgress })).rejects.toThrow('enough');
    expect(seen.fraction).toBeGreaterThan(0);
    expect(seen.fraction).toBeLessThan(1);
    expect(seen.points).toBeGreaterThan(0);
  });

  test('a stored table past the memory limit is refused, with the way out', async () => {
    const wide = path.join(scratchFolder(), 'wide');
    writeFileSync(wide, '1 1:1\n-1 1000000:1\n'.repeat(500));
    const run = runInMemory({ problem: { dataset: wide, l2: 1, l2Mode: 'stored' } });
    await expect(run).rejects.toThrow(InputError);
    await expect(run).rejects.toThrow(/needs 1\d\.\d\d GiB of memory.*l2Mode "exact"/);
  });
});

describe('batches', () => {
  const plan = (sweep) =>
    planRuns(sweepSchema.parse({ problem: { kind: 'rotation', n: 1000 }, ...sweep }), {
      n: 1000,
      L: 1,
      meanL: 1,
    });
  const sizes = (batches) => batches.map(({ length }) => length);

  test('one seed is split between the workers, and many seeds are not', () => {
    expect(sizes(batchesOf(plan({ seeds: 1 }), 8, 2))).toEqual([2, 2]);
    expect(sizes(batchesOf(plan({ seeds: 3 }), 8, 2))).toEqual([4, 4, 4]);
    expect(sizes(batchesOf(plan({ seeds: 1, step: [1, 2, 3] }), 8, 1))).toEqual([6, 6]);
  });

  test('shards hold every run once, in whole batches', () => {
    const runs = plan({ seeds: 5, methods: ['svag', 'svrg'] });
    const shards = [0, 1, 2].map((index) => shardOf(runs, index, 3));
    expect(shards.flat().map(runKey).sort()).toEqual(runs.map(runKey).sort());
    expect(shards.flatMap((shard) => batchesOf(shard))).toHaveLength(batchesOf(runs).length);
  });
});
