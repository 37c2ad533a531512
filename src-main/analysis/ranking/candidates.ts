import { seriesLabel } from '../../../src-shared/figures/labels.ts';
import { parseTheta } from '../../../src-shared/sweeps/expressions.ts';
import { candidateKey, resolveTheta } from '../../../src-shared/sweeps/plan.ts';
import { groupBy, type Member } from '../members.ts';

/** A series' method and θ. θ keeps the form that the sweep gave it, since "0.25n" is "100" on one dataset only. */
export function candidateLabel({ series, experiment: { sweep, facts } }: Member): string {
  const label = seriesLabel(series, facts.n, 6);
  const written = sweep.theta.find((theta) => resolveTheta(theta, facts.n) === series.theta);
  const form = written === undefined ? null : parseTheta(written);
  if (!form || Math.abs(form.factor) === 1) return label;
  const factor = String(Number(form.factor.toPrecision(6))).replace('-', '−');
  return label.replace(/^θ = .*?(?=, |$)/, `θ = ${factor}${form.unit === 'n' ? 'n' : ''}`);
}

/** The series of each experiment, method and θ, in the order given. */
export function stepsByCandidate<Item extends { member: Member }>(items: Item[]): Map<string, Item[]> {
  return groupBy(items, ({ member }) => `${member.ref.experiment} ${candidateKey(member.series)}`);
}
