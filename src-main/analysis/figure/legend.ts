import type { Dimension } from '../../../src-shared/figures/dimensions.ts';
import { editOf, inOrder, type Renamable } from '../../../src-shared/figures/edits.ts';
import { labelled, type LegendEntry } from '../../../src-shared/figures/figure.ts';
import type { Name, SeriesName } from '../../../src-shared/figures/labels.ts';
import { baseColorOf, edited, lookOf, methodKeyOf } from '../../../src-shared/figures/looks.ts';
import { joinNames } from '../../../src-shared/figures/names.ts';
import { chosenColor, gridColor, nthDash } from '../../../src-shared/figures/palette.ts';
import { NEUTRAL } from '../../../src-shared/figures/signs.ts';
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

/** One entry for each line of costs along a dimension. It has its series' colour, or else its method's, if no other has. */
export function lineEntries(members: Member[], dimension: Dimension): LegendEntry[] {
  const nameOf = (member: Member): Name => dimension.lineOf(member);
  const lines = groupBy(members, (member) => nameOf(member).key);
  const [keys, groups] = [[...lines.keys()], [...lines.values()]];
  const colorOf = [({ color }: Member): Member['color'] => color, baseColorOf].find(
    (read) =>
      groups.every((group) => countDistinct(group, (member) => read(member).light) === 1) &&
      countDistinct(groups, ([first]) => read(first).light) === groups.length,
  );
  return entriesBy(members, nameOf, ([first]) => [edited(first.edits, nameOf(first)).label]).map((entry) => {
    const place = keys.indexOf(entry.key);
    const [first] = groups[place];
    const chosen = editOf(first.edits, entry.key)?.color;
    const color = chosen ? chosenColor(chosen) : (colorOf?.(first) ?? gridColor(place, keys.length));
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

/**
 * A grid lists its colours and its dashes separately. `drawn` are the members that have a curve. Where those are only
 * the best steps, a click on an entry hides every step of its method and θ, or the second best would appear instead.
 */
export function traceLegend(drawn: Member[], all: Member[]): LegendEntry[][] {
  const isWhole = drawn.length === all.length;
  if (all.some(({ isGrid }) => isGrid) && (isWhole || countDistinct(drawn, ({ panel }) => panel.key) > 1))
    return [methodEntries(all, 'patch'), stepEntries(isWhole ? all : drawn)];
  if (isWhole) return [seriesEntries(all)];
  const [kin, byKey] = [groupBy(all, kinOf), groupBy(drawn, ({ entry }) => entry.key)];
  const refsOf = (key: string): LegendEntry['refs'] =>
    (byKey.get(key) ?? []).flatMap((member) => kin.get(kinOf(member)) ?? []).map(({ ref }) => ref);
  return [seriesEntries(drawn).map((entry) => ({ ...entry, refs: refsOf(entry.key) }))];
}
