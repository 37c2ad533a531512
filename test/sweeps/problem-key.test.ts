import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { linearSchema, problemSchema } from '../../src-shared/problems/problem.ts';
import { job as openDataset } from '../../src-main/sweeps/open-job.ts';
import { openProblem } from '../../src-main/sweeps/open-problem.ts';
import { otherFields } from '../../src-main/sweeps/problem-key.ts';
import { scratchFolder } from '../support/scratch.ts';

const DATA = '1 1:3 2:-8\n-1 1:6\n1 2:2\n-1 1:1 2:1\n1 1:2\n-1 2:5\n';
const OPERATORS = 'export default ({ c = 1 }) => ({ operators: [(x) => [c * x[0]]], x0: [1], L: c });\n';

async function keyOf({ kind = 'linear', ...settings }) {
  const file = path.join(scratchFolder(), 'file');
  writeFileSync(file, kind === 'linear' ? DATA : OPERATORS);
  const named = { linear: { dataset: file }, operators: { file } }[kind];
  const problem = problemSchema.parse({ kind, ...named, ...settings });
  return (await (kind === 'linear' ? openDataset({ problem }, () => {}) : openProblem(problem))).facts.key;
}

// The release a5442ed gave these keys. Its databases and shards hold them.
test.each([
  ['e14e290a535c9cdde1116a159f79f5f2', {}],
  ['4d40c7ddb09749cd17ff2def9a371e7b', { loss: 'squared-hinge', l2: '1/n', l2Mode: 'stored' }],
  ['cc7692317046cbf0d761ddb68f508d66', { loss: 'least-squares', l2: 0.1, read: { features: 4 } }],
  [
    '42b17f4e33398b90efbaf9bc080f8a53',
    { positiveLabels: [-1], scaleFeatures: true, normalizeRows: true, intercept: true },
  ],
  ['15dd73cb3a8519cea2102a7642c0481f', { standardizeFeatures: true, holdOut: 0.3 }],
  ['e14e290a535c9cdde1116a159f79f5f2', { prox: {} }],
  ['96999986986d6214ab262d53364fb42f', { prox: { l1: 0.1, l2: 0.2, lower: -1, upper: 2 } }],
  ['71df04f3c3a07e71a192b802d0dd2ffe', { kind: 'rotation', n: 10, angleDegrees: 90 }],
  ['18977584d7eb0ece8a2606a70c678ff2', { kind: 'operators', settings: { c: 2 } }],
])('the key is still %s for %j', async (key, settings) => {
  expect(await keyOf(settings)).toBe(key);
});

test('a new field of the schema is in the key, unless it has its default', () => {
  const schema = linearSchema.safeExtend({
    delta: z.number().default(1),
    prox: linearSchema.shape.prox
      .unwrap()
      .safeExtend({ groups: z.array(z.int()).optional() })
      .optional(),
  });
  const added = (settings) => otherFields(schema, schema.parse({ dataset: 'a', l2: 0.1, ...settings }));
  expect(added({ delta: 1, prox: { l1: 0.1 }, test: 'b', l2Mode: 'stored' })).toEqual([]);
  expect(added({ prox: { groups: [2, 3] }, delta: 2 })).toEqual([
    ['delta', 2],
    ['prox.groups', [2, 3]],
  ]);
});
