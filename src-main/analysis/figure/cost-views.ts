// The views of a figure that show the ranking's costs.
import type { Comparison, View } from '../../../src-shared/figures/comparison.ts';
import type { Axis, Curve, Figure, LegendEntry, Panel } from '../../../src-shared/figures/figure.ts';
import { TUNED_STEP_NAME } from '../../../src-shared/figures/labels.ts';
import { lookOf, methodKeyOf } from '../../../src-shared/figures/looks.ts';
import { stepNameOf, stepRuleOf } from '../../../src-shared/figures/names.ts';
import { dashesFor, seriesColor } from '../../../src-shared/figures/palette.ts';
import { NEUTRAL } from '../../../src-shared/figures/signs.ts';
import { methodId } from '../../../src-shared/methods/methods.ts';
import { countOf } from '../../../src-shared/text/numbers.ts';
import { plainText } from '../../../src-shared/text/rich-text.ts';
import { countDistinct, groupBy, type Member } from '../members.ts';
import { axisOf, chosenRange, extentOf, widen, type Range } from './axes.ts';
import { columnAxis, type Costs, type Ranked } from './costs.ts';
import { landscapePanel } from './landscape.ts';
import { keysOf, methodEntries, shownAs, stepEntries } from './legend.ts';
import { seedsPhrase } from './notes.ts';

const GUIDE_WEIGHT = 0.55;
/** How far above the slowest dot the lines of other steps may stretch the axis. */
const GUIDE_REACH = 1.8;
/** Costs that span more than this factor get a log axis. */
const WIDE = 12;

/** A linear axis starts at zero, so that a small gain looks small. */
function costAxis({ columns, richQuantity }: Costs, chosen?: Range): Axis {
  const ends = columns.flatMap(([{ cost }]) => [cost?.low, cost?.value, cost?.high].map((end) => end ?? NaN));
  const [least, most] = extentOf(ends, 'log') ?? [1, 1];
  const others = columns.flat().map(({ cost }) => Math.min(cost?.value ?? 0, GUIDE_REACH * most));
  const top = others.reduce((highest, value) => Math.max(highest, value), most);
  const scale = most > WIDE * least ? 'log' : 'linear';
  const range: Range = scale === 'log' ? widen([least, top], scale, 0.08) : [0, 1.1 * top];
  return axisOf(richQuantity, scale, chosenRange(chosen, scale) ?? range);
}

function dotOf({ member, row, cost }: Ranked, column: number, { min, max }: Axis): Curve {
  const isDiverged = !cost && row.verdict === 'diverged';
  const hasInterval = cost && (cost.low ?? cost.high) !== null;
  return {
    ref: member.ref,
    label: plainText(shownAs(member)),
    keys: keysOf(member),
    ...{ color: member.color, dash: [], weight: 1, hidden: false },
    form: cost || isDiverged ? 'dot' : 'arrow',
    x: [column],
    y: [cost?.value ?? null],
    ...(hasInterval && { band: { low: [cost.low ?? min], high: [cost.high ?? max] } }),
    divergences: isDiverged ? [{ x: column, y: max, runs: row.diverged }] : [],
    runs: row.runs,
  };
}

/** Thin lines that join the θ values of a method. A grid has one line for each step. */
function guidesOf({ columns }: Costs): Curve[] {
  const placed = columns.flatMap((steps, column) => steps.map((one) => ({ ...one, column })));
  const lineOf = ({ series, variant }: Member): string => `${methodId(series.method)} ${variant?.key}`;
  return [...groupBy(placed, ({ member }) => lineOf(member)).values()]
    .filter((points) => new Set(points.map(({ member }) => methodKeyOf(member))).size > 1)
    .map((points) => {
      const [{ member }] = points;
      const { variant } = member;
      return {
        label: variant ? plainText(shownAs(member, variant)) : '',
        keys: variant ? [variant.key] : [],
        ...{ color: NEUTRAL, dash: variant ? member.dash : [], weight: GUIDE_WEIGHT },
        x: points.map(({ column }) => column),
        y: points.map(({ cost }) => cost?.value ?? null),
        ...{ hidden: false, divergences: [], runs: 0 },
      };
    });
}

/** The cost of each method and θ at its best step, with its interval. */
function costPanel(costs: Costs, yRange?: Range): Panel {
  const y = costAxis(costs, yRange);
  const dots = costs.columns.map(([best], column) => dotOf(best, column, y));
  return {
    title: costs.title,
    richTitle: costs.richTitle,
    x: columnAxis(costs),
    y,
    curves: [...guidesOf(costs), ...dots],
  };
}

/** Ratios up to this get a linear axis. */
const NARROW = 4;

/** For each method and θ, its cost as a multiple of the problem's lowest; infinite if it does not reach the tolerance. */
function ratiosOf({ columns }: Costs): Map<string, number> {
  const costs = columns.map(([{ cost }]) => cost?.value ?? Infinity);
  const lowest = Math.min(...costs);
  const ratio = (cost: number): number => (cost === Infinity ? cost : cost === lowest ? 1 : cost / lowest);
  return new Map(columns.map(([{ member }], index) => [methodKeyOf(member), ratio(costs[index])]));
}

/** In a grid, dashes stand for steps. A profile's curve covers all steps of a method and θ, so it needs a dash of its own. */
function profileEntries(members: Member[]): LegendEntry[] {
  const entries = methodEntries(members);
  if (members.every(({ variant }) => variant === undefined)) return entries;
  const firsts = [...groupBy(members, methodKeyOf)].sort(([a], [b]) => (a < b ? -1 : 1));
  const dashes = dashesFor(
    firsts.map(([, [{ series, experiment }]]) => seriesColor(series, experiment.facts.n)),
  );
  return entries.map((entry) => ({
    ...entry,
    dash: dashes[firsts.findIndex(([key]) => key === entry.key)],
  }));
}

function profileWarnings(problems: Map<string, number>[], entries: LegendEntry[]): string[] {
  const unsolved = problems.filter((ratios) =>
    [...ratios.values()].every((ratio) => ratio === Infinity),
  ).length;
  const absent = entries.filter(({ key, hidden }) => !hidden && problems.some((ratios) => !ratios.has(key)));
  return [
    problems.length === 1 && 'A profile compares methods over several problems, and there is one here.',
    unsolved > 0 &&
      `No series reaches the tolerance on ${countOf(unsolved, 'problem')}, which counts against every curve.`,
    absent.length > 0 &&
      `A problem without runs of a series counts as one that it does not solve: ${absent.map(({ label }) => label).join('; ')}.`,
  ].filter((warning) => warning !== false);
}

/** Dolan and Moré's performance profile: the share of the problems on which a cost is within a factor of the lowest. */
function profileOf(all: Costs[], members: Member[], { xRange, yRange }: Comparison): Omit<Part, 'caption'> {
  const problems = all.map(ratiosOf);
  const finite = problems.flatMap((ratios) => [...ratios.values()]).filter(Number.isFinite);
  const stops = [...new Set([1, ...finite])].sort((a, b) => a - b);
  const largest = stops[stops.length - 1];
  const scale = largest > NARROW ? 'log' : 'linear';
  const whole: Range = [1, Math.max(1.1, scale === 'log' ? largest ** 1.06 : 1 + 1.06 * (largest - 1))];
  const axis = axisOf('cost as a multiple of the lowest', scale, chosenRange(xRange, scale) ?? whole);
  const x = problems.length ? [...stops, Math.max(whole[1], axis.max)] : [];
  const legend = profileEntries(members);
  const curves = legend.map((entry): Curve => {
    const { key, label, hidden } = entry;
    const share = (factor: number): number =>
      problems.filter((ratios) => (ratios.get(key) ?? Infinity) <= factor).length / problems.length;
    const line = { label, keys: [key], ...lookOf(entry), hidden };
    return { ...line, form: 'steps', x, y: x.map(share), divergences: [], runs: 0 };
  });
  const y = axisOf('share of the problems', 'linear', chosenRange(yRange, 'linear') ?? [-0.02, 1.02]);
  return {
    panels: [{ title: '', x: axis, y, curves }],
    legend: [legend],
    warnings: profileWarnings(problems, legend),
  };
}

/** What one view adds to a figure. */
export type Part = Pick<Figure, 'panels' | 'legend' | 'caption' | 'warnings' | 'overlaid'>;

type Builder = (costs: Costs[], members: Member[], comparison: Comparison) => Part;

const hasSteps = (costs: Costs[]): boolean =>
  costs.some(({ columns }) => columns.some((steps) => steps.length > 1));

/** "cost of reaching ‖∇F(x)‖ ≤ 10⁻⁶, as the median of 15 seeds". */
function costPhrase(costs: Costs[]): string {
  const runs = costs.flatMap(({ columns }) => columns.flat().map(({ row }) => row.runs));
  const goals = [...new Set(costs.map(({ goal }) => goal))].join(' or ');
  return `cost of reaching ${goals}, ${runs.some((count) => count > 1) ? 'as the median of' : 'on'} ${seedsPhrase(runs)}`;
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
    const caption = `Performance profile over ${countOf(costs.length, 'problem')}, by the ${costPhrase(costs)}. ${stepSentence(costs)}`;
    return { ...profileOf(costs, members, comparison), caption };
  },
};
