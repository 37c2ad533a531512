import type { Planned } from '../../src-shared/figures/origins.ts';
import { descriptionOf, type Method } from '../../src-shared/methods/methods.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import {
  candidatesToTune,
  describeSteps,
  distinctSteps,
  planSeries,
  seedsOf,
} from '../../src-shared/sweeps/plan.ts';
import { isUnsettled, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import { describeBudget } from '../experiments/describe.ts';
import { errorText } from '../host/app-words.ts';

/** What the form would run on the problem that it shows, or why it cannot. */
export type FormPlan = Partial<{
  sweep: Sweep;
  /** One that is yet to be tuned has no step. */
  series: Planned['series'][];
  size: string;
  missing: string;
  error: string;
}>;

export function formPlan(sweep: Sweep | null, facts: ProblemFacts | null, isStudy: boolean): FormPlan {
  if (!facts) return { missing: 'Choose a dataset and complete its settings to see what will run.' };
  if (!sweep) return { missing: 'Correct the marked fields to see what will run.' };
  try {
    const placeOf = ({ method }: Planned['series']): number =>
      sweep.methods.findIndex(({ name }) => name === method.name);
    const series = [...planSeries(sweep, facts), ...candidatesToTune(sweep, facts)].sort(
      (a, b) => placeOf(a) - placeOf(b),
    );
    const runs = series.length * seedsOf(sweep).length;
    const work =
      sweep.passes || isUnsettled(sweep)
        ? ''
        : `, ${formatNumber(runs * sweep.epochs * facts.n, 2)} iterations`;
    return { sweep, series, size: countOf(runs, 'run') + (isStudy ? ' for each problem' : work) };
  } catch (error) {
    return { error: errorText(error) };
  }
}

/** "6 values of θ · tuned steps · 10 seeds · automatic budget". */
export function describePlan(sweep: Sweep): string {
  const [first, ...others] = sweep.methods;
  const thetas = first.theta ?? sweep.theta;
  const rivals =
    first.name === 'svag' && others.length === 0 && thetas.length > 1
      ? `SVAG at ${thetas.length} values of θ`
      : sweep.methods.map((method) => titleOf(method, sweep.theta.join())).join(', ');
  const seeds = countOf(seedsOf(sweep).length, 'seed');
  return [rivals, describeSteps(distinctSteps(sweep)), seeds, describeBudget(sweep)]
    .filter(Boolean)
    .join(' · ');
}

/** An entry's label, or its method's name. SVAG at the one θ "saga" or "sag" goes by that name. */
export function titleOf(entry: Method, sweepTheta = ''): string {
  const theta = entry.name === 'svag' ? (entry.theta?.join() ?? sweepTheta) : '';
  return entry.label ?? (/^saga?$/.test(theta) ? theta.toUpperCase() : descriptionOf(entry).title);
}
