// Dolan and Moré's performance profile: the share of the problems on which a cost is within a factor of the lowest.
import type { Comparison } from '../../../src-shared/figures/comparison.ts';
import type { Curve, Figure, LegendEntry } from '../../../src-shared/figures/figure.ts';
import { lookOf, methodKeyOf } from '../../../src-shared/figures/looks.ts';
import { dashesFor } from '../../../src-shared/figures/palette.ts';
import { countOf } from '../../../src-shared/text/numbers.ts';
import { groupBy, type Member } from '../members.ts';
import { axisOf, chosenRange, type Range } from './axes.ts';
import { bestOf, type Costs } from './costs.ts';
import { methodEntries } from './legend.ts';

/** Ratios up to this get a linear axis. */
const NARROW = 4;

/** By method and θ, its cost as a multiple of a problem's lowest. It is infinite for a loss, and null if undecided. */
type Ratios = Map<string, number | null>;

function ratiosOf({ columns, hasWinner }: Costs): Ratios {
  const bests = columns.map(bestOf);
  const lowest = Math.min(...bests.map(({ cost }) => cost?.value ?? Infinity));
  return new Map(
    bests.map(({ member, cost, cutOffAt }) => {
      const ratio = !hasWinner || !cost ? Infinity : cost.value === lowest ? 1 : cost.value / lowest;
      return [methodKeyOf(member), hasWinner && cutOffAt !== undefined ? null : ratio];
    }),
  );
}

/** In a grid, dashes stand for steps. A profile's curve covers all steps of a method and θ, so it needs a dash of its own. */
function profileEntries(members: Member[]): LegendEntry[] {
  const entries = methodEntries(members);
  if (members.every(({ variant }) => variant === undefined)) return entries;
  const firsts = [...groupBy(members, methodKeyOf)].sort(([a], [b]) => (a < b ? -1 : 1));
  const dashes = dashesFor(firsts.map(([, [first]]) => first.color));
  return entries.map((entry) => ({
    ...entry,
    dash: dashes[firsts.findIndex(([key]) => key === entry.key)],
  }));
}

function profileWarnings(all: Costs[], problems: Ratios[], entries: LegendEntry[]): string[] {
  const unsolved = all.filter(({ hasWinner }) => !hasWinner).length;
  const undecided = entries.flatMap(({ key, label }) => {
    const count = problems.filter((ratios) => ratios.get(key) === null).length;
    return count ? `${label} on ${countOf(count, 'problem')}` : [];
  });
  const absent = entries.filter(({ key, hidden }) => !hidden && problems.some((ratios) => !ratios.has(key)));
  return [
    problems.length === 1 &&
      'A performance profile needs several problems, but this comparison has only one.',
    unsolved > 0 &&
      `No method converged on ${countOf(unsolved, 'problem')}. Such a problem counts as unsolved for every method.`,
    undecided.length > 0 &&
      `Some runs ended too early to be compared with the fastest method. Their curves leave out those problems: ${undecided.join('; ')}.`,
    absent.length > 0 &&
      `These series were not run on every problem, and a missing problem counts as unsolved: ${absent.map(({ label }) => label).join('; ')}.`,
  ].filter((warning) => warning !== false);
}

export function profileOf(
  all: Costs[],
  members: Member[],
  { xRange, yRange }: Comparison,
): Pick<Figure, 'panels' | 'legend' | 'warnings'> {
  const problems = all.map(ratiosOf);
  const finite = problems
    .flatMap((ratios) => [...ratios.values()])
    .filter((ratio): ratio is number => Number.isFinite(ratio));
  const stops = [...new Set([1, ...finite])].sort((a, b) => a - b);
  const largest = stops[stops.length - 1];
  const scale = largest > NARROW ? 'log' : 'linear';
  const whole: Range = [1, Math.max(1.1, scale === 'log' ? largest ** 1.06 : 1 + 1.06 * (largest - 1))];
  const axis = axisOf('performance ratio (cost / lowest cost)', scale, chosenRange(xRange, scale) ?? whole);
  const x = problems.length ? [...stops, Math.max(whole[1], axis.max)] : [];
  const legend = profileEntries(members);
  const curves = legend.map((entry): Curve => {
    const { key, label, hidden } = entry;
    const decided = problems.filter((ratios) => ratios.get(key) !== null);
    const share = (factor: number): number | null =>
      decided.length
        ? decided.filter((ratios) => (ratios.get(key) ?? Infinity) <= factor).length / decided.length
        : null;
    const line = { label, keys: [key], ...lookOf(entry), hidden };
    return { ...line, form: 'steps', x, y: x.map(share), divergences: [], runs: 0 };
  });
  const y = axisOf('fraction of problems solved', 'linear', chosenRange(yRange, 'linear') ?? [-0.02, 1.02]);
  return {
    panels: [{ title: '', x: axis, y, curves }],
    legend: [legend],
    warnings: profileWarnings(all, problems, legend),
  };
}
