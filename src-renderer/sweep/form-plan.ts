import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import { candidatesToTune, planSeries, seedsOf, type Candidate } from '../../src-shared/sweeps/plan.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import { errorText } from '../host/app-words.ts';

/** A series to be. Its step is null while a pilot has yet to find it. */
export type PlannedSeries = Candidate & { step: number | null };

/** What the form would run on the problem that it shows, or why it cannot. */
export type FormPlan = Partial<{
  sweep: Sweep;
  series: PlannedSeries[];
  size: string;
  missing: string;
  error: string;
}>;

export function formPlan(sweep: Sweep | null, facts: ProblemFacts | null, isStudy: boolean): FormPlan {
  if (!facts) return { missing: 'Complete the problem to see each θ and step, and what is proven for them.' };
  if (!sweep) return { missing: 'Mend the marked fields to see the plan.' };
  try {
    const toTune = candidatesToTune(sweep, facts).map((one) => ({ ...one, step: null }));
    const series = [...planSeries(sweep, facts), ...toTune];
    const runs = series.length * seedsOf(sweep).length;
    const work = isStudy
      ? ' for each problem'
      : `, ${formatNumber(runs * sweep.epochs * facts.n, 2)} iterations`;
    return { sweep, series, size: countOf(runs, 'run') + work };
  } catch (error) {
    return { error: errorText(error) };
  }
}
