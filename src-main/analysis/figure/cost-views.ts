// The views of a figure that show the ranking's costs.
import type { Comparison, View } from '../../../src-shared/figures/comparison.ts';
import {
  BY_STEP,
  dimensionsFor,
  faultOfBy,
  placesOf,
  variedSettings,
  type Dimension,
} from '../../../src-shared/figures/dimensions.ts';
import type { Axis, Curve, Figure, LegendEntry, Panel } from '../../../src-shared/figures/figure.ts';
import { TUNED_STEP_NAME } from '../../../src-shared/figures/labels.ts';
import { lookOf, methodKeyOf } from '../../../src-shared/figures/looks.ts';
import { stepNameOf, stepRuleOf } from '../../../src-shared/figures/names.ts';
import { hasTunedSettings, originOf } from '../../../src-shared/figures/origins.ts';
import { NEUTRAL } from '../../../src-shared/figures/signs.ts';
import { countOf } from '../../../src-shared/text/numbers.ts';
import { plainText, rich } from '../../../src-shared/text/rich-text.ts';
import { countDistinct, groupBy, type Member } from '../members.ts';
import { axisOf, chosenRange, extentOf, widen, type Range } from './axes.ts';
import { bestOf, categoryAxis, columnAxis, kindOf, type Costs, type Ranked } from './costs.ts';
import { landscapePanels, liesAlong } from './landscape.ts';
import { keysOf, lineEntries, methodEntries, shownAs, shownMethod, stepEntries } from './legend.ts';
import { seedsPhrase } from './notes.ts';
import { profileOf } from './profile.ts';

/** The part of a column over which the marks of lines without a cost are spread, so that they do not cover each other. */
const MARKS_WIDTH = 0.4;
const GUIDE_WEIGHT = 0.55;
/** How far above the slowest dot the lines of other steps may stretch the axis. */
const GUIDE_REACH = 1.8;
/** Costs that span more than this factor get a log axis. */
const WIDE = 12;

/** A linear axis starts at zero, so that a small gain looks small. */
function costAxis({ columns, richQuantity }: Costs, chosen?: Range): Axis {
  const ends = columns.flatMap(([{ cost, cutOffAt }]) =>
    [cost?.low, cost?.value, cost?.high, cutOffAt].map((end) => end ?? NaN),
  );
  const [least, most] = extentOf(ends, 'log') ?? [1, 1];
  const others = columns.flat().map(({ cost }) => Math.min(cost?.value ?? 0, GUIDE_REACH * most));
  const top = others.reduce((highest, value) => Math.max(highest, value), most);
  const scale = most > WIDE * least ? 'log' : 'linear';
  const range: Range = scale === 'log' ? widen([least, top], scale, 0.08) : [0, 1.1 * top];
  return axisOf(richQuantity, scale, chosenRange(chosen, scale) ?? range);
}

function dotOf({ member, row, cost, cutOffAt }: Ranked, column: number, { min, max }: Axis): Curve {
  const isDiverged = !cost && row.verdict === 'diverged';
  const hasInterval = cost && (cost.low ?? cost.high) !== null;
  return {
    ref: member.ref,
    label: plainText(shownAs(member)),
    keys: keysOf(member),
    ...{ color: member.color, dash: [], weight: 1, hidden: false },
    form: cost || isDiverged ? 'dot' : 'arrow',
    ...(cutOffAt !== undefined && { cutOffAt }),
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
  const lineOf = (member: Member): string => `${kindOf(member)} ${member.variant?.key}`;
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

/** The cost along a dimension, as one line for each of `lines`. A method without that setting has a column at the end. */
function costPanelAlong(costs: Costs, across: Dimension, lines: LegendEntry[], yRange?: Range): Panel {
  const placed = costs.columns.flat().filter(({ member }) => across.placeOf(member));
  const others = costs.columns.flatMap(([best]) => (across.placeOf(best.member) ? [] : best));
  const places = placesOf(
    across,
    placed.map(({ member }) => member),
  );
  const byLine = groupBy(placed, ({ member }) => across.lineOf(member).key);
  const drawn = lines.map((entry) => ({
    entry,
    points: [...groupBy(byLine.get(entry.key) ?? [], ({ member }) => across.placeOf(member)?.key ?? '')]
      .map(([place, own]) => ({ ...bestOf(own), column: places.findIndex(({ key }) => key === place) }))
      .sort((a, b) => a.column - b.column),
  }));
  const dots = [...drawn.flatMap(({ points }) => points), ...others];
  const y = costAxis({ ...costs, columns: dots.map((one) => [one]) }, yRange);
  const curves = drawn.flatMap(({ entry, points }, at): Curve[] => {
    const shift = MARKS_WIDTH * ((at + 0.5) / drawn.length - 0.5);
    const { key, label, color } = entry;
    const line: Curve = {
      ...{ label, keys: [key], ...lookOf(entry), hidden: false, divergences: [], runs: 0 },
      x: points.map(({ column }) => column),
      y: points.map(({ cost }) => cost?.value ?? null),
    };
    const own = points.map((one) => ({
      ...dotOf(one, one.column + (one.cost ? 0 : shift), y),
      color,
      keys: [key],
    }));
    return points.length > 1 ? [line, ...own] : own;
  });
  return {
    title: costs.title,
    richTitle: costs.richTitle,
    x: categoryAxis(others.length ? rich`${across.label} or method` : across.label, [
      ...places.map(({ label }) => label),
      ...others.map(({ member }) => shownMethod(member).column),
    ]),
    y,
    curves: [...curves, ...others.map((one, at) => dotOf(one, places.length + at, y))],
  };
}

/** What one view adds to a figure. */
export type Part = Pick<Figure, 'panels' | 'legend' | 'caption' | 'warnings' | 'overlaid'>;

type Builder = (costs: Costs[], members: Member[], comparison: Comparison) => Part;

const hasSteps = (costs: Costs[]): boolean =>
  costs.some(({ columns }) => columns.some((steps) => steps.length > 1));

/** "median number of passes to reach ‖∇F(x)‖ ≤ 10⁻⁶ (15 seeds)". */
function costPhrase(costs: Costs[]): string {
  const runs = costs.flatMap(({ columns }) => columns.flat().map(({ row }) => row.runs));
  const goals = [...new Set(costs.map(({ goal }) => goal))].join(' or ');
  const number = runs.some((count) => count > 1) ? 'median number' : 'number';
  return `${number} of ${costs[0].unit} to reach ${goals} (${seedsPhrase(runs)})`;
}

/** Which steps were compared. */
function stepSentence(costs: Costs[]): string {
  if (hasSteps(costs)) return 'Each series uses its best step size.';
  const members = costs.flatMap(({ columns }) => columns.map(([{ member }]) => member));
  const steps = members.map((member) => stepRuleOf(member) ?? stepNameOf(member));
  if (countDistinct(steps, ({ key }) => key) > 1) return 'The series use different step sizes.';
  const hasChoices = members.some((member) => hasTunedSettings(originOf(member)));
  if (steps[0] === TUNED_STEP_NAME)
    return `The ${hasChoices ? 'step size and settings are' : 'step size is'} tuned for each series.`;
  return `All series use ${plainText(steps[0].label)}.`;
}

function unreached(costs: Costs[]): string[] {
  const isEmpty = ({ columns }: Costs): boolean => columns.every(([{ cost }]) => !cost);
  const where = (some: Costs[]): string =>
    costs.length > 1 ? ` on ${some.map(({ title }) => title).join('; ')}` : '';
  const [empty, early] = [costs.filter(isEmpty), costs.filter((one) => !one.hasWinner && !isEmpty(one))];
  return [
    empty.length > 0 &&
      `No series reaches the tolerance${where(empty)}. Raise the tolerance to compare their costs.`,
    early.length > 0 &&
      `No series has converged${where(early)}, so the lowest cost here does not show a winner.`,
  ].filter((warning) => warning !== false);
}

/** Builds a view along the comparison's `by`. An overview always has a column for each of its curves. */
function along(
  count: number,
  build: (dimensions: Dimension[], ...view: Parameters<Builder>) => Part,
): Builder {
  return (costs, members, comparison) => {
    if (comparison.view === 'overview') return build([], costs, members, comparison);
    const experiments = [...new Set(members.map(({ experiment }) => experiment))];
    const dimensions = dimensionsFor(comparison.by, experiments).slice(0, count);
    const part = build(dimensions, costs, members, comparison);
    const by = { shown: dimensions.map(({ name }) => name), choices: variedSettings(experiments) };
    // A saved comparison may have lost the experiment that had the setting, and must still open.
    const fault = comparison.by && faultOfBy(comparison.by, experiments);
    return {
      ...part,
      panels: part.panels.map((panel) => ({ ...panel, by })),
      warnings: [...(fault ? [fault] : []), ...part.warnings],
    };
  };
}

function landscapeOf(dimensions: Dimension[], costs: Costs[], members: Member[]): Part {
  const panels = costs.flatMap((one) => landscapePanels(one, dimensions));
  const ranked = costs.flatMap(({ columns }) => columns.flat().map(({ member }) => member));
  const cells = panels.reduce((sum, { landscape }) => sum + (landscape?.cells.length ?? 0), 0);
  const shown = ranked.filter((member) => liesAlong(dimensions, member));
  const left = shown.length ? methodEntries(members.filter((member) => !liesAlong(dimensions, member))) : [];
  const sentences = [
    `Each cell shows the ${costPhrase(costs)}.`,
    dimensions.length > 0 &&
      cells < shown.length &&
      'Where several series share a cell, it shows the best one.',
    left.length > 0 &&
      `Series without these settings are left out: ${left.map(({ label }) => label).join('; ')}.`,
  ];
  return { panels, legend: [], caption: sentences.filter(Boolean).join(' '), warnings: unreached(costs) };
}

function costViewOf(
  dimensions: Dimension[],
  costs: Costs[],
  members: Member[],
  { yRange }: Comparison,
): Part {
  const across = dimensions.at(0);
  const dots = `Each dot shows the ${costPhrase(costs)}, with its 95% confidence interval.`;
  const warnings = unreached(costs);
  if (across) {
    const others = members.filter((member) => !across.placeOf(member));
    const lines = lineEntries(
      members.filter((member) => across.placeOf(member)),
      across,
      others.map(({ color }) => color),
    );
    return {
      panels: costs.map((one) => costPanelAlong(one, across, lines, yRange)),
      legend: [[...lines, ...methodEntries(others, 'dot')]],
      caption: across === BY_STEP ? dots : `${dots} ${stepSentence(costs)}`,
      warnings,
    };
  }
  return {
    panels: costs.map((one) => costPanel(one, yRange)),
    legend: [methodEntries(members, 'dot'), stepEntries(members)],
    caption: `${dots} ${stepSentence(costs)}${hasSteps(costs) ? ' Each thin line is one step size.' : ''}`,
    warnings,
  };
}

export const COST_VIEWS: Record<Exclude<View, 'traces' | 'overview'>, Builder> = {
  landscape: along(2, landscapeOf),
  cost: along(1, costViewOf),
  profile(costs, members, comparison) {
    const caption = `Performance profile over ${countOf(costs.length, 'problem')}; higher is better. The cost is the ${costPhrase(costs)}. ${stepSentence(costs)}`;
    return { ...profileOf(costs, members, comparison), caption };
  },
};
