import type { Dimension } from '../../../src-shared/figures/dimensions.ts';
import { editOf, inOrder, type Renamable } from '../../../src-shared/figures/edits.ts';
import { labelled, richLabelOf, type LegendEntry, type Panel } from '../../../src-shared/figures/figure.ts';
import { cellSignsOf } from '../../../src-shared/figures/heat-map.ts';
import type { Name, SeriesName } from '../../../src-shared/figures/labels.ts';
import { baseColorOf, edited, lookOf, methodKeyOf } from '../../../src-shared/figures/looks.ts';
import { TOLERANCE_LINE } from '../../../src-shared/figures/marks.ts';
import { joinNames } from '../../../src-shared/figures/names.ts';
import {
  chosenColor,
  gridColor,
  nthDash,
  toldApart,
  type Color,
} from '../../../src-shared/figures/palette.ts';
import { NEUTRAL, signsOf } from '../../../src-shared/figures/signs.ts';
import { joinText, plainText, type RichText } from '../../../src-shared/text/rich-text.ts';
import { typedText } from '../../../src-shared/text/typed-text.ts';
import { countDistinct, groupBy, type Member } from '../members.ts';

/** Equal for the series that differ in nothing but their step. */
export const kinOf = (member: Member): string => `${member.experiment.id} ${methodKeyOf(member)}`;

/** The label of one of a member's names, by default all of them joined. The user may rename it whole or in parts. */
export function shownAs({ edits, names }: Member, name = joinNames(names)): RichText {
  const parts = [names, [names[0], names[2]]].find((some) => joinNames(some).key === name.key) ?? [name];
  const typed = editOf(edits, name.key)?.name;
  return typed ? typedText(typed) : joinText(parts.map((part) => part && edited(edits, part).label));
}

/** A member's method and θ after the user's edits. If it has no other step, a name for the whole series counts too. */
export function shownMethod({ edits, names, entry, variant }: Member): SeriesName {
  const name = edited(edits, names[0]);
  return variant ? name : edited(edits, name, entry.key);
}

/** The keys of the legend entries that can stand for a series. */
export function keysOf(member: Member): string[] {
  return [member.entry.key, methodKeyOf(member), ...(member.variant?.key ? [member.variant.key] : [])];
}

const winRemark = (group: Member[]): string => (group.some(({ isWinner }) => isWinner) ? 'winner' : '');

function divergenceRemark(group: Member[]): string {
  const runs = group.flatMap(({ series }) => series.runs);
  const diverged = runs.filter(({ status }) => status === 'diverged').length;
  return diverged ? `${diverged} of ${runs.length} diverged` : '';
}

/** One entry for each distinct name. `textsOf` gives the parts of its label. */
function entriesBy(
  members: Member[],
  nameOf: (member: Member) => Name,
  textsOf: (group: Member[]) => RichText[],
): LegendEntry[] {
  const entries = [...groupBy(members, (member) => nameOf(member).key)].map(
    ([key, group]): LegendEntry & Renamable => ({
      key,
      ...labelled(joinText(textsOf(group))),
      automaticLabel: plainText(nameOf(group[0]).label),
      role: 'series',
      ...lookOf(group[0]),
      refs: group.map(({ ref }) => ref),
      hidden: group.every(({ hidden }) => hidden),
    }),
  );
  return inOrder(entries, members[0]?.edits ?? {}, ({ key }) => [key]);
}

/** One entry for each method and θ. */
export function methodEntries(members: Member[], symbol?: LegendEntry['symbol']): LegendEntry[] {
  return entriesBy(
    members,
    ({ names }) => names[0],
    (group) => [shownMethod(group[0]).label, winRemark(group)],
  ).map((entry) => ({ ...entry, weight: 1, ...(symbol && { symbol }) }));
}

/**
 * One entry for each line of costs along a dimension. A line has its series' colour, or else its method's, if no other line
 * has that. `beside` are the colours of the figure's other series.
 */
export function lineEntries(members: Member[], dimension: Dimension, beside: Color[]): LegendEntry[] {
  const nameOf = (member: Member): Name => dimension.lineOf(member);
  const lines = groupBy(members, (member) => nameOf(member).key);
  const [keys, groups] = [[...lines.keys()], [...lines.values()]];
  const ownColorOf = ({ color }: Member): Color => color;
  const colorOf = [ownColorOf, baseColorOf].find(
    (read) =>
      groups.every((group) => countDistinct(group, (member) => read(member).light) === 1) &&
      countDistinct(groups, ([first]) => read(first).light) === groups.length,
  );
  const wanted = groups.map(([first], place) => colorOf?.(first) ?? gridColor(place, groups.length));
  const isSettled = colorOf === ownColorOf || (colorOf && !members.at(0)?.isMixed);
  const colors = isSettled ? wanted : toldApart(wanted, beside);
  return entriesBy(members, nameOf, ([first]) => [edited(first.edits, nameOf(first)).label]).map((entry) => {
    const place = keys.indexOf(entry.key);
    const [first] = groups[place];
    const chosen = editOf(first.edits, entry.key)?.color;
    const color = chosen ? chosenColor(chosen) : colors[place];
    return { ...entry, color, dash: nthDash(place), weight: 1 };
  });
}

/** One entry for each dash of a grid, from the smallest step up. */
export function stepEntries(members: Member[]): LegendEntry[] {
  const size = ({ series, experiment }: Member): number => series.step * experiment.facts.L;
  return entriesBy(
    members.filter(({ variant }) => variant).toSorted((a, b) => size(a) - size(b)),
    ({ variant }) => variant as Name,
    ([first]) => [shownAs(first, first.variant)],
  ).map((entry) => ({ ...entry, role: 'step', color: NEUTRAL, weight: 1 }));
}

/** One entry for each curve. Panels share an entry for their curves of the same name. */
function seriesEntries(members: Member[]): LegendEntry[] {
  return entriesBy(
    members,
    ({ entry }) => entry,
    (group) => [shownAs(group[0], group[0].entry), winRemark(group), divergenceRemark(group)],
  );
}

/** One entry for each of the `drawn` best steps. A click hides all steps of that method and θ, or the second best would appear. */
export function bestStepEntries(drawn: Member[], all: Member[]): LegendEntry[] {
  const [kin, byKey] = [groupBy(all, kinOf), groupBy(drawn, ({ entry }) => entry.key)];
  const refsOf = (key: string): LegendEntry['refs'] =>
    (byKey.get(key) ?? []).flatMap((member) => kin.get(kinOf(member)) ?? []).map(({ ref }) => ref);
  return seriesEntries(drawn).map((entry) => ({ ...entry, refs: refsOf(entry.key) }));
}

/** A grid lists its colours and its dashes separately. `drawn` are the members that have a curve. */
export function traceLegend(drawn: Member[], all: Member[]): LegendEntry[][] {
  const isWhole = drawn.length === all.length;
  if (all.some(({ isGrid }) => isGrid) && (isWhole || countDistinct(drawn, ({ panel }) => panel.key) > 1))
    return [methodEntries(all, 'patch'), stepEntries(isWhole ? all : drawn)];
  return [isWhole ? seriesEntries(all) : bestStepEntries(drawn, all)];
}

/** The tolerance is named in the legend, as no place inside the axes is sure to be free of curves. */
function toleranceSign(panels: Panel[]): LegendEntry[] {
  const drawn = panels.flatMap(({ tolerance, y }) =>
    tolerance && tolerance.value >= y.min && tolerance.value <= y.max ? tolerance : [],
  );
  if (!drawn.length) return [];
  const isShared = countDistinct(drawn, ({ value }) => value) === 1;
  const label = labelled(isShared ? richLabelOf(drawn[0]) : 'tolerance');
  return [
    { key: 'tolerance', ...label, role: 'sign', color: NEUTRAL, ...TOLERANCE_LINE, refs: [], hidden: false },
  ];
}

/** The entries that explain the marks of these panels. A mark that cells and curves both have is explained once. */
export function signEntries(panels: Panel[]): LegendEntry[] {
  const ofCurves = signsOf(panels.filter(({ landscape }) => !landscape));
  const all = [...cellSignsOf(panels), ...ofCurves, ...toleranceSign(panels)];
  return [...groupBy(all, ({ key, symbol }) => `${key} ${symbol}`).values()].map(([first]) => first);
}
