// Loads one file in a new process, and prints the time, the peak memory and what it read.
import { loadDataset } from '../../src-main/datasets/load.ts';
import { timed } from './measure.ts';

const [path, cacheFolder] = process.argv.slice(2);
const { value, seconds } = await timed(() => loadDataset(path, { cacheFolder }));
const peakBytes = 1024 * process.resourceUsage().maxRSS;
const { rows, features, rowStart, indices, values } = value.matrix;
const matrixBytes = rowStart.byteLength + indices.byteLength + values.byteLength + value.labels.byteLength;
let checksum = 0;
for (let at = 0; at < values.length; at++) checksum += (indices[at] + 1) * values[at];
console.log(
  JSON.stringify({ seconds, peakBytes, matrixBytes, rows, features, nonzeros: values.length, checksum }),
);
