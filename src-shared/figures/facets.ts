import { lossKey, lossLabel } from '../problems/losses.ts';
import type { Experiment } from '../sweeps/experiment.ts';
import { joinText, plainText, type RichText } from '../text/rich-text.ts';
import type { Comparison } from './comparison.ts';
import { countDistinct, groupBy } from './groups.ts';
import type { Name } from './labels.ts';
import {
  briefLabels,
  givenName,
  problemLabel,
  problemParts,
  stepNameOf,
  stepRuleOf,
  type Subject,
} from './names.ts';

/** By `ProblemFacts.key`, the shortest titles that tell the problems apart. A single problem needs none. */
function problemTitles(experiments: Experiment[]): Map<string, RichText> {
  const problems = [...groupBy(experiments, ({ facts }) => facts.key).values()].map(([first]) => first);
  const alike = groupBy(problems, problemLabel);
  const names = new Map(
    [...alike.values()].flatMap((group) => (group.length > 1 ? [...briefLabels(group)] : [])),
  );
  const parts = problems.map((one) => {
    const [dataset, loss, l2] = problemParts(one);
    return [dataset, loss, l2, names.get(one.id)];
  });
  const losses = countDistinct(
    problems,
    ({ sweep: { problem } }) => problem.kind === 'linear' && lossKey(problem),
  );
  let titles = problems.map((): RichText => '');
  for (const index of [0, 1, 2, 3]) {
    const longer = titles.map((title, problem) => joinText([title, parts[problem][index]]));
    const tellsMore = countDistinct(longer, plainText) > countDistinct(titles, plainText);
    if (tellsMore || (index === 1 && losses > 1)) titles = longer;
  }
  return new Map(problems.map(({ facts }, index) => [facts.key, titles[index]]));
}

/** Gives a series' panel. A view of costs has a panel for each problem, as costs on different problems do not compare. */
export function panelRule(
  { facet, view = 'traces' }: Pick<Comparison, 'facet' | 'view'>,
  experiments: Experiment[],
): (subject: Subject) => Name {
  if (facet === 'problem' || view !== 'traces') {
    const titles = problemTitles(experiments);
    return ({ experiment: { facts } }) => ({ key: facts.key, label: titles.get(facts.key) ?? '' });
  }
  if (facet === 'dataset') return ({ experiment }) => givenName(experiment.dataset);
  if (facet === 'step') return (subject) => stepRuleOf(subject) ?? stepNameOf(subject);
  if (facet === 'none') return () => givenName('');
  return ({
    experiment: {
      sweep: { problem },
    },
  }) =>
    problem.kind === 'linear'
      ? { key: lossKey(problem), label: lossLabel(problem) }
      : givenName(problem.kind);
}

/** A label that all panels have is written once, and the panels keep only their ticks. Empty when they differ. */
export function sharedLabel(panels: Record<'x' | 'y', { label: string }>[], axis: 'x' | 'y'): string {
  return countDistinct(panels, (panel) => panel[axis].label) === 1 ? panels[0][axis].label : '';
}
