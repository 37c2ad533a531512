import { freemem, totalmem } from 'node:os';
import { cgroupLimit } from '../system-limits.ts';

/**
 * The solver stages a dataset in one WebAssembly memory of 4 GiB, at 12 bytes a non-zero, and Electron allows no
 * buffer above 2 GiB.
 */
export const DATASET_LIMITS = {
  rows: 25_000_000,
  features: 32_000_000,
  nonzeros: 250_000_000,
  lineBytes: 64 * 2 ** 20,
  /** After decompression. */
  textBytes: 16 * 2 ** 30,
  textLabels: 10_000,
};
export type DatasetLimits = typeof DATASET_LIMITS;

/** Up to this, the squared norm of a row within the limits is finite. */
export const LARGEST_VALUE = 1e150;

let granted: number | undefined;

/** The bytes that this process can still take. */
export function memoryAtHand(): number {
  // macOS counts its file cache as used, and so does a container, although both give it up on demand.
  const machine = process.platform === 'darwin' ? totalmem() : freemem();
  granted ??= Math.min(process.constrainedMemory() || Infinity, cgroupLimit());
  return granted > totalmem() ? machine : Math.min(machine, granted - process.memoryUsage.rss());
}
