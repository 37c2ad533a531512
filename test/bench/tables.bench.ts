// Reading tables: a mixed one at growing sizes, and one of plain numbers. Every load is the first of its process.
import assert from 'node:assert/strict';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { dataFile } from '../support/data.ts';
import { execute, median, printTable, printTarget, workFolder } from './measure.ts';

const MB = 1e6;
const folder = workFolder();

/** Copies of a real table's rows, under a header that names the label. */
function measure(name, times, { width, skipped, rows, features, nonzeros }) {
  const file = path.join(folder, `${name}-${times}`);
  const lines = readFileSync(dataFile(`../tables/${name}`), 'utf8')
    .trim()
    .split(/\r?\n/);
  const header = Array.from({ length: width }, (_, at) => (at < width - 1 ? `c${at}` : 'label'));
  writeFileSync(file, `${header}\n${`${lines.slice(skipped).join('\n')}\n`.repeat(times)}`);
  const loads = Array.from({ length: 3 }, () =>
    JSON.parse(execute(process.execPath, [path.join(import.meta.dirname, 'load-once.ts'), file])),
  );
  for (const found of loads)
    assert.deepEqual(
      [found.rows, found.features, found.nonzeros],
      [times * rows, features, times * nonzeros],
    );
  const [size, seconds] = [statSync(file).size / MB, median(loads.map((load) => load.seconds))];
  const peak = Math.max(...loads.map(({ peakBytes }) => peakBytes)) / MB;
  return { table: `${name} × ${times}`, MB: size, seconds, 'MB/s': size / seconds, 'peak (MB)': peak };
}

const ADULT = { width: 15, skipped: 0, rows: 32_561, features: 105, nonzeros: 390_701 };
const SPAMBASE = { width: 58, skipped: 1, rows: 4601, features: 57, nonzeros: 59_231 };
const mixed = [1, 10, 30].map((times) => measure('adult.data', times, ADULT));
printTable([...mixed, measure('spambase.data', 100, SPAMBASE)]);

const [tenfold, threefold] = [1, 2].map((at) => mixed[at].seconds / mixed[at - 1].seconds);
printTarget(
  'linear time: adult.data ten times over in at most 12 times as long, and three times that in 3.6',
  `${tenfold.toFixed(1)} and ${threefold.toFixed(1)} times`,
  tenfold <= 12 && threefold <= 3.6,
);
