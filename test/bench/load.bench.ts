// Reading: against scikit-learn, at ten times the size, compressed, and from the cache. Every load is the first of
// its process, and includes the file's SHA-256.
import assert from 'node:assert/strict';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { dataFile } from '../support/data.ts';
import { SHAPES, writeGenerated } from './generate.ts';
import { execute, median, printTable, printTarget, python, workFolder } from './measure.ts';

const MB = 1e6;
const SKLEARN = `
import json, sys, time
from sklearn.datasets import load_svmlight_file
start = time.perf_counter()
X, y = load_svmlight_file(sys.argv[1], zero_based=False)
seconds = time.perf_counter() - start
checksum = float(((X.indices + 1) * X.data).sum())
print(json.dumps(dict(seconds=seconds, rows=X.shape[0], features=X.shape[1], nonzeros=int((X.data != 0).sum()), checksum=checksum)))`;

const folder = workFolder();
const interpreter = python();
const ours = (...args) =>
  JSON.parse(execute(process.execPath, [path.join(import.meta.dirname, 'load-once.ts'), ...args]));
const theirs = (file) => JSON.parse(execute(interpreter, ['-c', SKLEARN, file]));

/** The median time and the highest peak of a few loads, each checked against `expected`. */
function measure(load, expected, repeats = 3) {
  const loads = Array.from({ length: repeats }, load);
  for (const found of loads) {
    for (const key of ['rows', 'features', 'nonzeros']) assert.equal(found[key], expected[key], key);
    assert.ok(Math.abs(found.checksum / expected.checksum - 1) < 1e-9, 'checksum');
  }
  return {
    ...loads[0],
    seconds: median(loads.map(({ seconds }) => seconds)),
    peakBytes: Math.max(...loads.map(({ peakBytes }) => peakBytes)),
  };
}

function unpacked(name) {
  const file = path.join(folder, name);
  writeFileSync(file, execute('bzip2', ['-dc', dataFile(`${name}.bz2`)]));
  return file;
}

function againstSklearn(name, file, expected = theirs(file)) {
  const [own, other] = [ours, theirs].map((load) => measure(() => load(file), expected));
  const size = statSync(file).size / MB;
  return {
    file: name,
    MB: size,
    'ours (s)': own.seconds,
    'scikit-learn (s)': other.seconds,
    'times as fast': other.seconds / own.seconds,
  };
}

function generated(name, times = 1) {
  const file = path.join(folder, `generated-${name}-${times}`);
  return {
    file,
    expected: writeGenerated(file, { ...SHAPES[name], rows: times * SHAPES[name].rows, seed: 1 }),
  };
}

const mnist = generated('mnist.scale');
const rcv1 = generated('rcv1');
const speeds = [
  againstSklearn("generated, mnist.scale's shape", mnist.file, mnist.expected),
  againstSklearn("generated, rcv1's shape", rcv1.file, rcv1.expected),
  ...['mnist.scale.t', 'news20'].map((name) => againstSklearn(name, unpacked(name))),
  ...['a9a', 'w8a'].map((name) => againstSklearn(name, dataFile(name))),
];
printTable(speeds);

const tenfold = generated('mnist.scale', 10);
const sizes = [mnist, tenfold].map(({ file, expected }) => {
  const { seconds, peakBytes, matrixBytes } = measure(() => ours(file), expected);
  return {
    'generated rows': String(expected.rows),
    MB: statSync(file).size / MB,
    seconds,
    'matrix (MB)': matrixBytes / MB,
    'peak (MB)': peakBytes / MB,
    'allowed (MB)': (2 * matrixBytes) / MB + 200,
  };
});
rmSync(tenfold.file);
printTable(sizes);

const plain = path.join(folder, 'mnist.scale.t');
const known = theirs(plain);
writeFileSync(`${plain}.gz`, gzipSync(readFileSync(plain)));
execute('xz', ['-k', '-1', plain]);
const cache = path.join(folder, 'cache');
const forms = [
  ['mnist.scale.t, gzip', `${plain}.gz`, known],
  ['mnist.scale.t, bzip2', dataFile('mnist.scale.t.bz2'), known],
  ['mnist.scale.t, xz', `${plain}.xz`, known],
  ["generated, mnist.scale's shape", mnist.file, mnist.expected],
];
printTable(
  forms.map(([name, file, expected]) => ({
    file: name,
    'first time (s)': measure(() => ours(file, cache), expected, 1).seconds,
    'from the cache (s)': measure(() => ours(file, cache), expected).seconds,
  })),
);

const [main, ...smaller] = speeds.map((row) => row['times as fast']);
const growth = sizes[1].seconds / sizes[0].seconds;
const peaks = sizes.map((row) => row['peak (MB)'] / row['allowed (MB)']);
printTarget("4 times scikit-learn's speed at mnist.scale's shape", `${main.toFixed(1)} times`, main >= 4);
printTarget(
  'the same on every smaller file',
  `${Math.min(...smaller).toFixed(1)} times at worst`,
  Math.min(...smaller) >= 4,
);
printTarget(
  'linear time: ten times the rows in at most 12 times as long',
  `${growth.toFixed(1)} times`,
  growth <= 12,
);
printTarget(
  'peak memory under twice the matrix plus 200 MB',
  `${peaks.map((share) => `${Math.round(100 * share)}%`).join(' and ')} of that`,
  peaks.every((share) => share < 1),
);
