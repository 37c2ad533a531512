import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { syntheticText } from '../../scripts/make-example.ts';
import { EXAMPLES_FOLDER, listExamples } from '../../src-main/sweeps/examples.ts';
import { convergenceOf } from '../../src-shared/sweeps/trace.ts';
import { runInMemory } from '../support/engine.ts';

test('the synthetic example is what its script makes', () => {
  expect(
    gunzipSync(readFileSync(path.join(EXAMPLES_FOLDER, 'synthetic.gz'))).toString() === syntheticText(),
  ).toBe(true);
});

test('each example shows what its description says', async () => {
  const finals = [];
  for (const { sweep } of await listExamples()) {
    const { open, runs } = await runInMemory({ ...sweep, seeds: 1 });
    expect(open.summary?.notices ?? []).toEqual([]);
    finals.push(runs.map(({ trace }) => convergenceOf(trace).at(-1)));
  }
  const [[sag, , interior, saga], heart, rotation] = finals;
  expect(100 * interior).toBeLessThan(Math.min(sag, saga));
  expect(Math.max(...heart)).toBeLessThan(1e-6);
  expect(rotation[0]).toBeGreaterThan(2);
  expect(rotation.at(-1)).toBeLessThan(0.8);
});
