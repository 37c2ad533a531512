import type { ExportRequest } from '../../src-shared/figures/exports.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import type { LabContext } from '../experiments/context.ts';

export interface Job {
  context: LabContext;
  request: ExportRequest;
  experiments: Experiment[];
  /** A writer adds its own. */
  warnings: string[];
}
