import type { Experiment } from '../sweeps/experiment.ts';
import { seriesKey, type SeriesSpec } from '../sweeps/run.ts';
import type { Comparison } from './comparison.ts';
import { editOf, inOrder, type Edits } from './edits.ts';
import { panelTitles } from './facets.ts';
import { countDistinct, groupBy } from './groups.ts';
import { automaticParts, labelOf, stepRuleOf, type LabelParts, type Subject } from './names.ts';
import { chosenColor, dashesFor, nthDash, nthShade, seriesColor, type Color } from './palette.ts';

/** How a series is drawn: on the chart, in the tables and in every export. */
export interface Look {
  color: Color;
  /** Lengths of dash and gap, in line widths; empty for a solid line. */
  dash: number[];
  /** A multiple of the usual line width. */
  weight: number;
}

/** A series' look and place in a figure. Its texts are the automatic ones, which edits refer to. */
export interface Styled extends Look {
  panel: string;
  /** Within its panel. */
  parts: LabelParts;
  /** Its label in a legend that lists whole series. */
  key: string;
  /** What its dash stands for, unless that is its name. */
  variant?: string;
  /** Whether the variants are the steps of several names in one experiment. */
  isGrid: boolean;
  isWinner: boolean;
  edits: Edits;
}

export type LookSettings = Pick<Comparison, 'facet' | 'view' | 'edits'>;

type Placed = Subject & Pick<Styled, 'panel' | 'parts'> & { stepName?: string };

const RACE_WEIGHTS = { winner: 1.8, other: 0.7 };

const nameOf = ({ parts }: Placed): string => parts[0];

function winnerKey({ kind, result }: Experiment): string | undefined {
  const winner = result as (SeriesSpec & { verdict: string }) | null;
  return kind === 'tune' && winner?.method && winner.verdict !== 'unreached' ? seriesKey(winner) : undefined;
}

const isWinner = ({ experiment, series }: Subject): boolean => winnerKey(experiment) === seriesKey(series);

/** What tells apart the series of one name in one panel; null where no name comes twice. */
function variantRule(all: Placed[]): ((one: Placed) => string) | null {
  const namesakes = [...groupBy(all, (one) => `${one.panel}\n${nameOf(one)}`).values()];
  const tellsApart = (rule: (one: Placed) => string): boolean =>
    namesakes.every((group) => countDistinct(group, rule) === group.length);
  const rules = [
    (one: Placed) => one.stepName ?? '',
    ({ parts }: Placed) => parts[2] ?? '',
    (one: Placed) => labelOf([one.stepName, one.parts[2]]),
  ];
  if (namesakes.length === all.length) return null;
  return rules.find(tellsApart) ?? (({ parts }) => labelOf(parts.slice(1)));
}

/** Small multiples share a legend, so where a name's step changes from panel to panel, the legend leaves it out. */
function keyRule(all: Placed[], hasVariants: boolean): (one: Placed) => string {
  const whole = ({ parts }: Placed): string => labelOf(parts);
  return hasVariants || countDistinct(all, whole) === countDistinct(all, nameOf) ? whole : nameOf;
}

/** A dash for each variant, or else for each name. The first name is solid, or a race's winner. */
function dashRule(all: Placed[], variantOf: ReturnType<typeof variantRule>): (one: Placed) => number[] {
  const textOf = variantOf ?? nameOf;
  const firsts = [...groupBy(variantOf ? all : [...all.filter(isWinner), ...all], textOf)];
  const dashes = variantOf
    ? firsts.map((_, index) => nthDash(index))
    : dashesFor(firsts.map(([, [{ series, experiment }]]) => seriesColor(series, experiment.facts.n)));
  const byText = new Map(firsts.map(([text], index) => [text, dashes[index]]));
  return (one) => byText.get(textOf(one)) ?? [];
}

/** By name. Where the dashes are taken, names of one colour, such as a θ under two samplings, get shades of it. */
function colorsOf(all: Placed[], hasVariants: boolean): Map<string, Color> {
  const own = [...groupBy(all, nameOf)].map(([name, [{ series, experiment }]]) => ({
    name,
    color: seriesColor(series, experiment.facts.n),
  }));
  const alike = [...groupBy(own, ({ color }) => color.light).values()];
  return new Map(
    alike.flatMap((group) =>
      group.map(({ name, color }, index) => [name, nthShade(color, hasVariants ? index : 0)] as const),
    ),
  );
}

/**
 * The one place where looks are decided. Colour follows the method and θ. The dash follows them too, unless a panel has
 * one of them at several steps, or from several experiments: it then follows those. Hiding or reordering changes no look.
 */
export function styled<One extends Subject>(settings: LookSettings, subjects: One[]): (One & Styled)[] {
  const { edits = {} } = settings;
  const experiments = [...new Set(subjects.map(({ experiment }) => experiment))];
  const all = [...groupBy(subjects, panelTitles(settings, experiments))].flatMap(([panel, group]) =>
    automaticParts(group).map((parts, index) => {
      const stepName = parts[1] && (stepRuleOf(group[index]) ?? parts[1]);
      return { ...group[index], panel, parts, stepName };
    }),
  );
  const variantOf = variantRule(all);
  const [keyOf, dashOf] = [keyRule(all, variantOf !== null), dashRule(all, variantOf)];
  const isGrid = countDistinct(all, nameOf) > 1 && variantOf !== null && all.every(({ parts }) => !parts[2]);
  const colors = colorsOf(all, variantOf !== null);
  const looks = all.map((one) => {
    const key = keyOf(one);
    const chosen = editOf(edits, key)?.color ?? editOf(edits, nameOf(one))?.color;
    return {
      ...one,
      key,
      variant: variantOf?.(one),
      isGrid,
      color: chosen ? chosenColor(chosen) : (colors.get(nameOf(one)) as Color),
      dash: dashOf(one),
      weight: winnerKey(one.experiment) ? RACE_WEIGHTS[isWinner(one) ? 'winner' : 'other'] : 1,
      isWinner: isWinner(one),
      edits,
    };
  });
  return [...groupBy(looks, ({ panel }) => panel).values()].flatMap((group) =>
    inOrder(group, edits, (one) => [one.key, nameOf(one)]),
  );
}

/** The parts of a series' label, in the user's words where they gave any. */
export function renamed({ key, parts: [own], edits }: Styled, parts: LabelParts): LabelParts {
  const whole = key !== own && editOf(edits, key)?.name;
  if (whole) return [whole];
  return parts.map((part, index) => part && (editOf(edits, index ? part : own)?.name ?? part)) as LabelParts;
}

export function lookOf({ color, dash, weight }: Look): Look {
  return { color, dash, weight };
}

/** The looks and labels of one experiment's series, by `seriesKey`, for a table beside its chart. */
export function looksOf(
  settings: LookSettings,
  experiment: Experiment,
): Map<string, Look & { label: string }> {
  const subjects = experiment.series.map((series) => ({ experiment, series }));
  return new Map(
    styled(settings, subjects).map((one) => [
      seriesKey(one.series),
      { ...lookOf(one), label: labelOf(renamed(one, one.parts)) },
    ]),
  );
}
