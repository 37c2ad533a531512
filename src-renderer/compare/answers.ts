import type { Ranking, RankingGroup } from '../../src-shared/figures/ranking.ts';
import type { Remedy } from '../../src-shared/text/messages.ts';

/** A conclusion in the parts that the app shows at once, and the `details` that it folds away. */
export interface Answer {
  answer: string;
  result?: string | null;
  caveat?: string;
  details: string;
  offers: Remedy[];
  experiments: number[];
  /** Absent where the problems of a study differ in it. */
  tolerance?: number;
}

export function answerOfProblem(group: RankingGroup): Answer {
  const { answer, testResult, caveats, weightyCaveats, sentence, offers, rows, tolerance } = group;
  return {
    answer,
    result: testResult,
    caveat: weightyCaveats > 0 ? caveats[0] : undefined,
    details: sentence.slice(answer.length).trim(),
    offers,
    tolerance,
    experiments: [rows[0].ref.experiment],
  };
}

/** One problem's answer, or the headline of several. Null when there is nothing to rank, or nothing to say across them. */
export function answerOf({ groups, headline, notes, offers }: Ranking): Answer | null {
  if (groups.length === 1) return answerOfProblem(groups[0]);
  const [answer = null, ...others] = headline ? [headline, ...notes.slice(1)] : notes;
  if (answer === null) return null;
  const experiments = groups.map(({ rows }) => rows[0].ref.experiment);
  const [{ tolerance }] = groups;
  const isShared = groups.every((group) => group.tolerance === tolerance);
  return { answer, details: others.join(' '), offers, experiments, ...(isShared && { tolerance }) };
}
