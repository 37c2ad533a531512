import { countOf, formatBytes } from '../text/numbers.ts';
import type { ExperimentSummary } from './experiment.ts';

/** For so long a deleted experiment is sure to stay in the trash. */
export const TRASH_DAYS = 7;

export interface Trashed extends ExperimentSummary {
  deletedAt: string;
  /** Of the traces and weights that would go with it. */
  bytes: number;
}

export interface Compaction {
  /** How many experiments went permanently. */
  removed: number;
  bytesBefore: number;
  bytesAfter: number;
  /** The copies that were made before migrations. They are the user's to delete. */
  backups: { file: string; bytes: number }[];
}

export function describeCompaction({ removed, bytesBefore, bytesAfter, backups }: Compaction): string {
  const [before, after] = [bytesBefore, bytesAfter].map(formatBytes);
  return [
    removed ? `Removed ${countOf(removed, 'experiment')} permanently.` : 'The trash was empty.',
    bytesAfter < bytesBefore
      ? `The database shrank from ${before} to ${after}.`
      : `The database takes ${after}.`,
    ...backups.map(
      ({ file, bytes }) => `The backup from before an update, ${file}, takes another ${formatBytes(bytes)}.`,
    ),
  ].join(' ');
}
