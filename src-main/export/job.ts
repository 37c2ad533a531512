import type { ExportRequest } from '../../src-shared/figures/exports.ts';
import type { Ranking } from '../../src-shared/figures/ranking.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { shownRanking } from '../analysis/ranking/build-ranking.ts';
import type { LabContext } from '../experiments/context.ts';
import { sourcesOf } from '../experiments/sources.ts';

/** What the writer of any export format is given. */
export interface Job {
  context: LabContext;
  request: ExportRequest;
  experiments: Experiment[];
  /** A writer appends its own warnings to this list. */
  warnings: string[];
}

export function rankingFor({ context, request: { comparison } }: Job): Ranking {
  return shownRanking(comparison, sourcesOf(context, comparison));
}
