import type { Comparison } from '../../../src-shared/figures/comparison.ts';
import type { Curve, LegendEntry, Panel } from '../../../src-shared/figures/figure.ts';
import { methodKeyOf } from '../../../src-shared/figures/looks.ts';
import { dashesFor, seriesColor } from '../../../src-shared/figures/palette.ts';
import { countOf } from '../../../src-shared/text/numbers.ts';
import { groupBy, type Member } from '../members.ts';
import { axisOf, chosenRange, type Range } from './axes.ts';
import type { Costs } from './costs.ts';
import { methodEntries } from './legend.ts';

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
function entriesOf(members: Member[]): LegendEntry[] {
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

function warningsOf(problems: Map<string, number>[], entries: LegendEntry[]): string[] {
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
export function profileOf(
  all: Costs[],
  members: Member[],
  { xRange, yRange }: Comparison,
): { panel: Panel; legend: LegendEntry[]; warnings: string[] } {
  const problems = all.map(ratiosOf);
  const finite = problems.flatMap((ratios) => [...ratios.values()]).filter(Number.isFinite);
  const stops = [...new Set([1, ...finite])].sort((a, b) => a - b);
  const largest = stops[stops.length - 1];
  const scale = largest > NARROW ? 'log' : 'linear';
  const whole: Range = [1, Math.max(1.1, scale === 'log' ? largest ** 1.06 : 1 + 1.06 * (largest - 1))];
  const axis = axisOf('cost as a multiple of the lowest', scale, chosenRange(xRange, scale) ?? whole);
  const x = problems.length ? [...stops, Math.max(whole[1], axis.max)] : [];
  const legend = entriesOf(members);
  const curves = legend.map(({ key, label, color, dash, weight, hidden }): Curve => {
    const share = (factor: number): number =>
      problems.filter((ratios) => (ratios.get(key) ?? Infinity) <= factor).length / problems.length;
    return {
      label,
      keys: [key],
      color,
      dash,
      weight,
      hidden,
      form: 'steps',
      x,
      y: x.map(share),
      divergences: [],
      runs: 0,
    };
  });
  const y = axisOf('share of the problems', 'linear', chosenRange(yRange, 'linear') ?? [-0.02, 1.02]);
  return { panel: { title: '', x: axis, y, curves }, legend, warnings: warningsOf(problems, legend) };
}
