import type { Comparison } from '../../src-shared/figures/comparison.ts';
import type { Ranking } from '../../src-shared/figures/ranking.ts';
import type { Source } from './members.ts';
import { buildRanking } from './ranking/build-ranking.ts';

/** With `bestSteps`, the ranking lists only the best step of each method and θ. Its sentences still cover every step. */
export function shownRanking(comparison: Comparison, sources: Source[]): Ranking {
  const ranking = buildRanking(comparison, sources);
  if (!comparison.bestSteps) return ranking;
  const groups = ranking.groups.map((group) => ({
    ...group,
    rows: group.rows.filter((row) => row.isBestStep),
  }));
  return { ...ranking, groups };
}
