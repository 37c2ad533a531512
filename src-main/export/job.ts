import type { ExportRequest } from '../../src-shared/figures/exports.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import type { LabContext } from '../experiments/context.ts';

/** What the writer of any export format is given. */
export interface Job {
  context: LabContext;
  request: ExportRequest;
  experiments: Experiment[];
  /** A writer appends its own warnings to this list. */
  warnings: string[];
}
