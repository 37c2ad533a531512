import type { DatasetSummary, ReadOptions } from '../../src-shared/problems/dataset.ts';
import type { Batch } from './batch.ts';
import type { DatasetLimits } from './limits.ts';
import type { Lines } from './lines.ts';

import type { Notices } from './notices.ts';
import type { Findings } from './numbers.ts';

/** What one pass over a file works with. */
export interface Reading {
  read: ReadOptions;
  findings: Findings;
  limits: DatasetLimits;
  lines: Lines;
  batch: Batch;
  notices: Notices;
}

export interface Shape extends Pick<DatasetSummary, 'format' | 'features' | 'indexBase'> {
  /** With text labels: the name of each label that the reader gave, by its number. */
  labelNames?: string[];
}

/** One format's way from lines to rows. */
export interface Reader {
  /** Moves the rows of the current block into the batch. */
  readBlock(): void;
  finish(): Shape;
}
