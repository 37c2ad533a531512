import type { Comparison, View } from '../../../src-shared/figures/comparison.ts';
import type { Figure } from '../../../src-shared/figures/figure.ts';
import { TUNED_STEP_NAME } from '../../../src-shared/figures/labels.ts';
import { stepNameOf, stepRuleOf } from '../../../src-shared/figures/names.ts';
import { countOf } from '../../../src-shared/text/numbers.ts';
import { plainText } from '../../../src-shared/text/rich-text.ts';
import { countDistinct, type Member } from '../members.ts';
import { extentOf } from './axes.ts';
import { costPanel } from './cost-panel.ts';
import type { Costs } from './costs.ts';
import { landscapePanel } from './landscape.ts';
import { methodEntries, stepEntries } from './legend.ts';
import { profileOf } from './profile.ts';

/** What one view adds to a figure. */
export type Part = Pick<Figure, 'panels' | 'legend' | 'caption' | 'warnings' | 'overlaid'>;

type Builder = (costs: Costs[], members: Member[], comparison: Comparison) => Part;

const hasSteps = (costs: Costs[]): boolean =>
  costs.some(({ columns }) => columns.some((steps) => steps.length > 1));

/** "cost of reaching ‖∇F(x)‖ ≤ 10⁻⁶, as the median of 15 seeds". */
function costPhrase(costs: Costs[]): string {
  const runs = costs.flatMap(({ columns }) => columns.flat().map(({ row }) => row.runs));
  const [fewest, most] = extentOf(runs, 'linear') ?? [0, 0];
  const seeds = `${fewest < most ? `${fewest} to ` : ''}${countOf(most, 'seed')}`;
  const goals = [...new Set(costs.map(({ goal }) => goal))].join(' or ');
  return `cost of reaching ${goals}, ${most > 1 ? 'as the median of' : 'on'} ${seeds}`;
}

/** Which steps were compared. */
function stepSentence(costs: Costs[]): string {
  if (hasSteps(costs)) return 'Each method and θ is at the best of its steps.';
  const members = costs.flatMap(({ columns }) => columns.map(([{ member }]) => member));
  const steps = members.map((member) => stepRuleOf(member) ?? stepNameOf(member));
  if (countDistinct(steps, ({ key }) => key) > 1) return 'Each is at the step that it was given.';
  return steps[0] === TUNED_STEP_NAME
    ? 'Each has its own tuned step.'
    : `All are at ${plainText(steps[0].label)}.`;
}

function unreached(costs: Costs[]): string[] {
  const none = costs.filter(({ columns }) => columns.every(([{ cost }]) => !cost));
  const where = costs.length > 1 ? ` on ${none.map(({ title }) => title).join('; ')}` : '';
  return none.length ? [`No series reaches the tolerance${where}. A looser one gives costs to show.`] : [];
}

export const COST_VIEWS: Record<Exclude<View, 'traces' | 'overview'>, Builder> = {
  landscape: (costs) => ({
    panels: costs.map(landscapePanel),
    legend: [],
    caption: `Each cell is the ${costPhrase(costs)}.`,
    warnings: unreached(costs),
  }),
  cost: (costs, members, { yRange, view }) => ({
    panels: costs.map((one) => costPanel(one, view === 'cost' ? yRange : undefined)),
    legend: [methodEntries(members, view === 'cost' ? 'dot' : 'patch'), stepEntries(members)],
    caption:
      view !== 'cost'
        ? 'Dots are the best steps, with 95% intervals.'
        : `Each dot is the ${costPhrase(costs)}, with its 95% interval. ${stepSentence(costs)}${hasSteps(costs) ? ' A thin line is the cost at one step.' : ''}`,
    warnings: unreached(costs),
  }),
  profile(costs, members, comparison) {
    const { panel, legend, warnings } = profileOf(costs, members, comparison);
    const caption = `Performance profile over ${countOf(costs.length, 'problem')}, by the ${costPhrase(costs)}. ${stepSentence(costs)}`;
    return { panels: [panel], legend: [legend], caption, warnings };
  },
};
