import { createHash } from 'node:crypto';
import { runKey } from '../../src-shared/sweeps/run.ts';
import { toBlob } from '../../src-main/store/blobs.ts';
import { openStore } from '../../src-main/store/store.ts';

/** LibSVM text with two noisy classes, the same on every machine. */
export function sampleData({ rows = 200, features = 12 } = {}) {
  let state = 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const lines = Array.from({ length: rows }, () => {
    const entries = Array.from({ length: features }, (_, at) => [at + 1, 2 * next() - 1]).filter(
      () => next() < 0.6,
    );
    const score = entries.reduce((sum, [index, value]) => sum + (index % 2 ? value : -value), 2 * next() - 1);
    return [score > 0 ? '+1' : '-1', ...entries.map(([index, value]) => `${index}:${value.toFixed(4)}`)].join(
      ' ',
    );
  });
  return `${lines.join('\n')}\n`;
}

/** Reads a database without changing it. */
export function inDatabase(file, read) {
  const store = openStore(file, { readOnly: true });
  try {
    return read(store);
  } finally {
    store.close();
  }
}

/** Each stored run's status, and a hash of every bit of its trace and its final iterate. */
export function bitsOf(store, id) {
  const entries = store.runs.specs(id).map((spec) => {
    const { status, trace, x } = store.runs.get(id, spec);
    const hash = createHash('sha256').update(toBlob(x));
    for (const name of Object.keys(trace).sort()) hash.update(name).update(toBlob(trace[name]));
    return [runKey(spec), `${status} ${hash.digest('hex')}`];
  });
  return Object.fromEntries(entries);
}

export const bitsIn = (file, id = 1) => inDatabase(file, (store) => bitsOf(store, id));

/** The ranking and the answer in a command's output, without the advice, whose commands depend on the database. */
export const answerIn = (output) =>
  output
    .slice(output.indexOf('\n\n'))
    .replaceAll(/^(.*: )?To .*$/gm, '')
    .trim();
