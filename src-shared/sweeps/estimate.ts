import { countOf, formatBytes, grouped } from '../text/numbers.ts';

/** From this size on, a sweep's size is worth a sentence. */
export const LARGE_BYTES = 50 * 2 ** 20;

/** What a sweep will cost, before it runs. */
export interface SweepEstimate {
  runs: number;
  /** Those that the database has already, which are not computed again and take no more space. */
  runsStored: number;
  /** What the others add to the database if none of them ends early. */
  bytes: number;
  /** The part of that which is final weights. */
  weightBytes: number;
}

/** "400 runs, 100 of them stored already. About 142 MiB, 99% of it final weights." */
export function describeEstimate({ runs, runsStored, bytes, weightBytes }: SweepEstimate): string {
  if (runsStored === runs) return `${countOf(runs, 'run')}, stored already.`;
  const stored = runsStored ? `, ${grouped(runsStored)} of them stored already` : '';
  const share =
    weightBytes > bytes / 2 ? `, ${Math.floor((100 * weightBytes) / bytes)}% of it final weights` : '';
  return `${countOf(runs, 'run')}${stored}. About ${formatBytes(bytes)}${share}.`;
}
