import { editOf, inOrder } from '../../../src-shared/figures/edits.ts';
import type { LegendEntry } from '../../../src-shared/figures/figure.ts';
import { lookOf } from '../../../src-shared/figures/looks.ts';
import { NEUTRAL } from '../../../src-shared/figures/signs.ts';
import { groupBy, labelOf, type Member } from '../members.ts';

export const nameOf = ({ parts }: Member): string => parts[0];

/** Equal for the series that differ in nothing but their step. */
export const kinOf = (member: Member): string => `${member.experiment.id} ${nameOf(member)}`;

/** An automatic label in the user's words: renamed whole, or else part by part. */
export function shownAs({ edits, parts }: Member, key: string): string {
  const own = key === labelOf(parts) ? parts : [key];
  return editOf(edits, key)?.name ?? labelOf(own.map((part) => part && (editOf(edits, part)?.name ?? part)));
}

/** Its method and θ, in the user's words. A name for the whole series serves where it has no other step. */
export function shownName(member: Member): string {
  const whole = member.variant === undefined && editOf(member.edits, member.key)?.name;
  return whole || shownAs(member, nameOf(member));
}

const withWin = (label: string, group: Member[]): string =>
  group.some(({ isWinner }) => isWinner) ? `${label}, winner` : label;

/** The legend entries that can stand for a series. */
export function keysOf(member: Member): string[] {
  return [member.key, nameOf(member), ...(member.variant ? [member.variant] : [])];
}

function withDivergences(label: string, members: Member[]): string {
  const runs = members.flatMap(({ series }) => series.runs);
  const diverged = runs.filter(({ status }) => status === 'diverged').length;
  return diverged ? `${label}, ${diverged} of ${runs.length} diverged` : label;
}

function entriesBy(
  members: Member[],
  keyOf: (member: Member) => string,
  finish: (entry: LegendEntry, group: Member[]) => LegendEntry,
): LegendEntry[] {
  const entries = [...groupBy(members, keyOf)].map(([key, group]) => {
    const [refs, hidden] = [group.map(({ ref }) => ref), group.every((member) => member.hidden)];
    return finish(
      { key, label: shownAs(group[0], key), role: 'series', ...lookOf(group[0]), refs, hidden },
      group,
    );
  });
  return inOrder(entries, members[0]?.edits ?? {}, ({ key }) => [key]);
}

/** One entry for each method and θ. */
export function nameEntries(members: Member[], symbol?: LegendEntry['symbol']): LegendEntry[] {
  return entriesBy(members, nameOf, (entry, group) => ({
    ...entry,
    label: withWin(shownName(group[0]), group),
    weight: 1,
    ...(symbol && { symbol }),
  }));
}

/** One entry for each dash of a grid, from the smallest step up. */
export function stepEntries(members: Member[]): LegendEntry[] {
  const size = ({ series, experiment }: Member): number => series.step * experiment.facts.L;
  return entriesBy(
    members.filter(({ variant }) => variant !== undefined).toSorted((a, b) => size(a) - size(b)),
    ({ variant }) => variant ?? '',
    (entry) => ({ ...entry, role: 'step', color: NEUTRAL, weight: 1 }),
  );
}

/** One entry for each curve, or for the curves of one label in small multiples. */
export function seriesEntries(members: Member[]): LegendEntry[] {
  return entriesBy(
    members,
    ({ key }) => key,
    (entry, group) => ({ ...entry, label: withDivergences(withWin(entry.label, group), group) }),
  );
}

/**
 * A grid lists its colours and its dashes apart. `drawn` are those of `all` that have a curve: an entry hides a method
 * and θ at all its steps, or the next best would take its place.
 */
export function traceLegend(drawn: Member[], all: Member[]): LegendEntry[][] {
  const isGrid = all.some((member) => member.isGrid);
  if (drawn.length === all.length)
    return isGrid ? [nameEntries(all, 'patch'), stepEntries(all)] : [seriesEntries(all)];
  if (groupBy(drawn, ({ panel }) => panel).size > 1 && isGrid)
    return [nameEntries(all, 'patch'), stepEntries(drawn)];
  const [kin, byKey] = [groupBy(all, kinOf), groupBy(drawn, ({ key }) => key)];
  const refsOf = (key: string): LegendEntry['refs'] =>
    (byKey.get(key) ?? []).flatMap((member) => kin.get(kinOf(member)) ?? []).map(({ ref }) => ref);
  return [seriesEntries(drawn).map((entry) => ({ ...entry, refs: refsOf(entry.key) }))];
}
