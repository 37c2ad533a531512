// A problem's title has its dataset, its loss and γ. Problems that agree in those need more to be told apart.
import { groupBy } from '../../../src-shared/figures/groups.ts';
import { equation } from '../../../src-shared/figures/labels.ts';
import { withTellingAspects, type Aspect } from '../../../src-shared/figures/names.ts';
import type { Ranking } from '../../../src-shared/figures/ranking.ts';
import type { Prox } from '../../../src-shared/problems/problem.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import {
  formula,
  numberFormula,
  numberText,
  plainText,
  rich,
  type RichText,
} from '../../../src-shared/text/rich-text.ts';
import { allSettings, differingProblemSettings } from '../settings.ts';

function ofProx(key: keyof Prox, word: (value: number) => RichText): Aspect {
  return ({ sweep: { problem } }) => {
    const value = problem.kind === 'linear' ? problem.prox?.[key] : undefined;
    return value === undefined || (value === 0 && (key === 'l1' || key === 'l2')) ? undefined : word(value);
  };
}

const PROX_DETAILS = [
  ofProx('l1', (value) => equation(formula('ℓ₁', '\\ell_1'), numberFormula(value, 6))),
  ofProx('l2', (value) => equation(formula('ℓ₂', '\\ell_2'), numberFormula(value, 6))),
  ofProx('lower', (value) => rich`weights ≥ ${numberText(value, 6)}`),
  ofProx('upper', (value) => rich`weights ≤ ${numberText(value, 6)}`),
];

function settingDetail(setting: string): Aspect {
  return (experiment) => {
    const value = allSettings([experiment]).rows.find((row) => row.setting === setting)?.values[0];
    return value && `${setting}: ${value}`;
  };
}

/** Adds only the details that tell more problems apart. The experiment's number is the last resort. */
function toldApart(title: RichText, namesakes: Experiment[]): RichText[] {
  const details: Aspect[] = [
    ...PROX_DETAILS,
    ...differingProblemSettings(namesakes).map(settingDetail),
    ({ id }) => `experiment ${id}`,
  ];
  return withTellingAspects(
    namesakes.map(() => title),
    namesakes,
    details,
  );
}

/** The ranking of these experiments, in which no two problems have the same title. */
export function withDistinctTitles(ranking: Ranking, experiments: Experiment[]): Ranking {
  const byTitle = groupBy(ranking.groups, ({ title }) => title);
  const groups = ranking.groups.map((group) => {
    const namesakes = byTitle.get(group.title) ?? [];
    if (namesakes.length < 2) return group;
    const problems = namesakes.flatMap(
      ({ rows }) => experiments.find(({ id }) => id === rows[0].ref.experiment) ?? [],
    );
    const richTitle = toldApart(group.richTitle, problems)[namesakes.indexOf(group)];
    return { ...group, title: plainText(richTitle), richTitle };
  });
  return { ...ranking, groups };
}
