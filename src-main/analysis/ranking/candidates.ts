import { editOf } from '../../../src-shared/figures/edits.ts';
import { seriesLabel } from '../../../src-shared/figures/labels.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import { parseTheta } from '../../../src-shared/sweeps/expressions.ts';
import { candidateKey, resolveTheta } from '../../../src-shared/sweeps/plan.ts';
import type { SeriesSpec } from '../../../src-shared/sweeps/run.ts';
import { groupBy, type Member } from '../members.ts';

/** A series, and the sweep that it is from. */
export interface Entry {
  series: SeriesSpec;
  experiment: Pick<Experiment, 'sweep' | 'facts'> & Partial<Pick<Experiment, 'id' | 'tunedSteps'>>;
}

/** A series' method and θ. θ keeps the form that the sweep gave it, since "0.25n" is "100" on one dataset only. */
export function candidateLabel(member: Member): string {
  const {
    series,
    experiment: { sweep, facts },
  } = member;
  const label = seriesLabel(series, facts.n, 6, sweep.methods);
  const chosen = editOf(member.edits, member.parts[0])?.name;
  if (chosen) return chosen;
  const written = sweep.theta.find((theta) => resolveTheta(theta, facts.n) === series.theta);
  const form = written === undefined ? null : parseTheta(written);
  if (!form || Math.abs(form.factor) === 1 || label.includes('(SAG')) return label;
  const factor = String(Number(form.factor.toPrecision(6))).replace('-', '−');
  return label.replace(/θ = .*?(?=, |$)/, `θ = ${factor}${form.unit === 'n' ? 'n' : ''}`);
}

/** The series of each experiment, method and θ, in the order given. */
export function stepsByCandidate<Item extends { member: Entry }>(items: Item[]): Item[][] {
  return [
    ...groupBy(items, ({ member }) => `${member.experiment.id} ${candidateKey(member.series)}`).values(),
  ];
}

/** Of ranked series, the first of each experiment, method and θ. */
export function bestSteps<Item extends { member: Entry }>(ranked: Item[]): Item[] {
  return stepsByCandidate(ranked).map(([best]) => best);
}
