import type { Experiment } from '../sweeps/experiment.ts';
import { seriesKey, type SeriesSpec } from '../sweeps/run.ts';
import { isComparison } from '../sweeps/set-up.ts';
import { plainText } from '../text/rich-text.ts';
import { typedText } from '../text/typed-text.ts';
import type { Comparison } from './comparison.ts';
import { editOf, inOrder, type Edits } from './edits.ts';
import { panelRule } from './facets.ts';
import { countDistinct, groupBy } from './groups.ts';
import { identityAsWritten, identityIn, identityKey } from './identity.ts';
import { areMixed, nameAmong, seriesName, TUNED_STEP_NAME, type Name } from './labels.ts';
import { automaticNames, briefLabels, joinNames, stepRuleOf, type Names, type Subject } from './names.ts';
import { hasTunedSettings, originOf, variedIn, type Planned } from './origins.ts';
import {
  chosenColor,
  dashesFor,
  gridColor,
  nthDash,
  nthShade,
  seriesColor,
  toldApart,
  type Color,
} from './palette.ts';

/** How a series is drawn: on the chart, in the tables and in every export. */
export interface Look {
  color: Color;
  /** Lengths of dash and gap, in line widths; empty for a solid line. */
  dash: number[];
  /** A multiple of the usual line width. */
  weight: number;
}

/** A series' look and place in a figure. Its names are the automatic ones, before any edit. */
export interface Styled extends Look {
  panel: Name;
  /** What tells it from the other series of its panel. */
  names: Names;
  /** Its entry in a legend that lists whole series. */
  entry: Name;
  /** The step or the experiment that its dash stands for. Absent where the dash follows the method and θ. */
  variant?: Name;
  /** Whether the figure has one experiment, with several methods or θ values at several steps. */
  isGrid: boolean;
  /** Whether the figure has a method other than SVAG. */
  isMixed: boolean;
  isWinner: boolean;
  edits: Edits;
}

export type LookSettings = Pick<Comparison, 'facet' | 'view' | 'edits'>;

type Placed = Subject & Pick<Styled, 'panel' | 'names'> & { step?: Name };
type Rule = (one: Placed) => Name;

export const RACE_WEIGHTS = { winner: 1.8, other: 0.7 };

/** Equal for the series of one method and θ. */
export const methodKeyOf = ({ names }: Pick<Styled, 'names'>): string => names[0].key;

function winnerKey({ kind, result }: Experiment): string | undefined {
  const winner = result as (SeriesSpec & { verdict: string }) | null;
  return kind === 'tune' && winner?.method && winner.verdict !== 'unreached' ? seriesKey(winner) : undefined;
}

const isWinner = ({ experiment, series }: Subject): boolean => winnerKey(experiment) === seriesKey(series);

/** What tells apart the series of one method and θ in a panel; null where no panel has two such series. */
function variantRule(all: Placed[]): Rule | null {
  const groups = [...groupBy(all, (one) => `${one.panel.key}\n${methodKeyOf(one)}`).values()];
  if (groups.length === all.length) return null;
  const tellsApart = (rule: Rule): boolean =>
    groups.every((group) => countDistinct(group, (one) => rule(one).key) === group.length);
  const rules: Rule[] = [
    ({ step }) => joinNames([step]),
    ({ names }) => joinNames([names[2]]),
    ({ step, names }) => joinNames([step, names[2]]),
  ];
  return rules.find(tellsApart) ?? (({ names }) => joinNames(names.slice(1)));
}

/** Whether a legend leaves out the step and the settings that a search chose. The ranking has them. */
function isNamedBriefly(one: Placed): boolean {
  return (
    hasTunedSettings(originOf(one)) || (one.step === TUNED_STEP_NAME && isComparison(one.experiment.sweep))
  );
}

/** Panels share a legend, so where a method's step changes from panel to panel, the legend leaves the step out. */
function entryRule(all: Placed[], variantOf: Rule | null): Rule {
  const whole: Rule = (one) => {
    const [series, , experiment] = one.names;
    return joinNames(isNamedBriefly(one) ? [series, variantOf?.(one) ?? experiment] : one.names);
  };
  const isWhole =
    variantOf || countDistinct(all, (one) => whole(one).key) === countDistinct(all, methodKeyOf);
  return isWhole ? whole : ({ names }) => names[0];
}

/** The colour of a series' method or θ. SAG stays black whichever batch size a grid or a tuning gives it. */
export function baseColorOf(subject: Planned): Color {
  const { series, experiment } = subject;
  const { alias, grid } = identityIn(subject);
  return seriesColor(alias === 'SAG' && grid ? { ...series, theta: 1 } : series, experiment.facts.n);
}

/** Numbers the combinations of the settings that a series' grid varies, and gives the series' own. `from` and `to` slice those settings. */
function gridPlace(one: Placed, from: number, to?: number): { place: number; count: number } {
  const { entry, grid } = originOf(one);
  let [place, count] = [0, 1];
  for (const name of variedIn(entry).slice(from, to)) {
    const values = entry.grid?.[name] ?? [];
    [place, count] = [place * values.length + values.indexOf(grid[name]), count * values.length];
  }
  return { place, count };
}

/** A dash for each variant, or else for each method and θ. The solid line goes to a race's winner, or to the first. */
function dashRule(
  all: Placed[],
  variantOf: Rule | null,
  colors: Map<string, Color>,
): (one: Placed) => number[] {
  const keyOf = variantOf ? (one: Placed): string => variantOf(one).key : methodKeyOf;
  const firsts = [...groupBy(variantOf ? all : [...all.filter(isWinner), ...all], keyOf)];
  const dashes = variantOf
    ? firsts.map((_, index) => nthDash(index))
    : dashesFor(firsts.map(([key]) => colors.get(key) as Color));
  const byKey = new Map(firsts.map(([key], index) => [key, dashes[index]]));
  return (one) => {
    // In a grid of several settings the colour follows the first, and the dash follows the others.
    const { place, count } = gridPlace(one, 1);
    return count > 1 && !variantOf ? nthDash(place) : (byKey.get(keyOf(one)) ?? []);
  };
}

/**
 * The colour of each method and θ. A θ of SVAG has the same colour in every figure, in shades where the dashes cannot tell
 * its variants apart. A grid's values follow a ramp if there is one grid. Any other method has its own colour, unless that
 * is too close to another one in the figure.
 */
function colorsOf(all: Placed[], hasVariants: boolean): Map<string, Color> {
  const firsts = [...groupBy(all, methodKeyOf).values()].map(([one]) => {
    const { place, count } = gridPlace(one, 0, hasVariants ? undefined : 1);
    const gridKey = count > 1 ? identityKey({ ...identityIn(one), grid: {} }) : '';
    return { one, place, count, gridKey, key: methodKeyOf(one) };
  });
  const isTheta = ({ one, gridKey }: (typeof firsts)[number]): boolean =>
    one.series.method.name === 'svag' && !gridKey;
  const thetas = [...groupBy(firsts.filter(isTheta), ({ one }) => baseColorOf(one).light).values()].flatMap(
    (alike) =>
      alike.map(({ key, one }, index) => [key, nthShade(baseColorOf(one), hasVariants ? index : 0)] as const),
  );
  const others = firsts.filter((first) => !isTheta(first));
  const hasOneGrid = new Set(others.flatMap(({ gridKey }) => gridKey || [])).size === 1;
  // Series that differ only in a grid's later settings share a colour, and differ in their dash.
  const groups = [
    ...groupBy(others, ({ key, gridKey, place }) => (gridKey ? `${gridKey}\n${place}` : key)).values(),
  ];
  const colors = toldApart(
    groups.map(([{ one, gridKey, place, count }]) =>
      gridKey && hasOneGrid ? gridColor(place, count) : baseColorOf(one),
    ),
    thetas.map(([, color]) => color),
  );
  return new Map([
    ...thetas,
    ...groups.flatMap((group, at) => group.map(({ key }) => [key, colors[at]] as const)),
  ]);
}

/**
 * The one place where looks are decided. Colour follows the method and θ. The dash follows them too, unless a panel has
 * one of them at several steps, or from several experiments: it then follows those. Hiding or reordering changes no look.
 */
export function styled<One extends Subject>(settings: LookSettings, subjects: One[]): (One & Styled)[] {
  const { edits = {} } = settings;
  const experiments = [...new Set(subjects.map(({ experiment }) => experiment))];
  const panelOf = panelRule(settings, experiments);
  const labels = briefLabels(experiments);
  const isMixed = areMixed(subjects.map(({ series }) => series.method));
  const all = [...groupBy(subjects, (one) => panelOf(one).key).values()].flatMap((group) => {
    const panel = panelOf(group[0]);
    return automaticNames(group, labels).map(([series, ...rest], index) => {
      const names: Names = [nameAmong(series, isMixed), ...rest];
      const step = names[1] && (stepRuleOf(group[index]) ?? names[1]);
      return { ...group[index], panel, names, step };
    });
  });
  const variantOf = variantRule(all);
  const colors = colorsOf(all, variantOf !== null);
  const [entryOf, dashOf] = [entryRule(all, variantOf), dashRule(all, variantOf, colors)];
  const isGrid =
    countDistinct(all, methodKeyOf) > 1 && variantOf !== null && all.every(({ names }) => !names[2]);
  const looks = all.map((one) => {
    const entry = entryOf(one);
    const chosen = editOf(edits, entry.key)?.color ?? editOf(edits, methodKeyOf(one))?.color;
    return {
      ...one,
      entry,
      variant: variantOf?.(one),
      isGrid,
      isMixed,
      color: chosen ? chosenColor(chosen) : (colors.get(methodKeyOf(one)) as Color),
      dash: dashOf(one),
      weight: winnerKey(one.experiment) ? RACE_WEIGHTS[isWinner(one) ? 'winner' : 'other'] : 1,
      isWinner: isWinner(one),
      edits,
    };
  });
  return [...groupBy(looks, ({ panel }) => panel.key).values()].flatMap((group) =>
    inOrder(group, edits, (one) => [one.entry.key, methodKeyOf(one)]),
  );
}

/** The name with the user's words in all its spellings, if the user gave any for `key`. */
export function edited<One extends Name>(edits: Edits, name: One, key = name.key): One {
  const typed = editOf(edits, key)?.name;
  const text = typed && typedText(typed);
  return text ? { ...name, label: text, short: text, amongMethods: text, column: text } : name;
}

/** A series' names after the user's edits. A table passes the `names` that tell its own rows apart. */
export function editedNames(one: Styled, [series, step, experiment]: Names = one.names): Names {
  const { entry, edits } = one;
  if (entry.key !== methodKeyOf(one) && editOf(edits, entry.key)?.name)
    return [edited(edits, series, entry.key)];
  return [
    edited(edits, nameAmong(series, one.isMixed), methodKeyOf(one)),
    step && edited(edits, step),
    experiment && edited(edits, experiment),
  ];
}

/** A series' method, θ and place in a grid, after the user's edits. It is the same on every problem of a study. */
export function candidateNameOf(one: Subject & Styled): Name {
  const chosen = editOf(one.edits, methodKeyOf(one))?.name;
  return chosen ? { key: chosen, label: typedText(chosen) } : seriesName(identityAsWritten(one));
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
      { ...lookOf(one), label: plainText(joinNames(editedNames(one)).label) },
    ]),
  );
}
