import type { Experiment } from '../sweeps/experiment.ts';
import type { Comparison } from './comparison.ts';
import { countDistinct, groupBy } from './groups.ts';
import { LOSS_LABELS } from '../problems/problem.ts';
import { experimentLabels, labelOf, problemParts, stepLabelOf, stepRuleOf, type Subject } from './names.ts';

/** By `ProblemFacts.key`, the shortest titles that tell the problems apart. A single problem needs none. */
export function problemTitles(experiments: Experiment[]): Map<string, string> {
  const problems = [...groupBy(experiments, ({ facts }) => facts.key).values()].map(([first]) => first);
  const names = experimentLabels(problems);
  const parts = problems.map((one) => {
    const [dataset, loss, l2] = problemParts(one);
    return [dataset, loss, l2, names.get(one.id)];
  });
  let titles = problems.map(() => '');
  for (const index of [0, 1, 2, 3]) {
    const longer = titles.map((title, problem) => labelOf([title, parts[problem][index]]));
    if (new Set(longer).size > new Set(titles).size) titles = longer;
    else if (index === 1 && countDistinct(parts, ([, loss]) => loss) > 1) titles = longer;
  }
  return new Map(problems.map(({ facts }, index) => [facts.key, titles[index]]));
}

/** Gives the title of a series' panel. Costs are never set against each other across problems. */
export function panelTitles(
  { facet, view = 'traces' }: Pick<Comparison, 'facet' | 'view'>,
  experiments: Experiment[],
): (subject: Subject) => string {
  if (facet === 'problem' || view !== 'traces') {
    const titles = problemTitles(experiments);
    return ({ experiment }) => titles.get(experiment.facts.key) ?? '';
  }
  if (facet === 'dataset') return ({ experiment }) => experiment.dataset;
  if (facet === 'step') return (subject) => stepRuleOf(subject) ?? stepLabelOf(subject);
  if (facet === 'none') return () => '';
  return ({ experiment: { sweep } }) =>
    sweep.problem.kind === 'linear' ? LOSS_LABELS[sweep.problem.loss] : sweep.problem.kind;
}

/** A label that all panels have is written once, and the panels keep only their ticks. Empty when they differ. */
export function sharedLabel(panels: Record<'x' | 'y', { label: string }>[], axis: 'x' | 'y'): string {
  return countDistinct(panels, (panel) => panel[axis].label) === 1 ? panels[0][axis].label : '';
}
