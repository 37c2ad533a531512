import { keyOfRef, type SeriesRef } from '../../src-shared/figures/comparison.ts';
import type { Curve, LegendEntry, Picture } from '../../src-shared/figures/figure.ts';

export function curvesOf({ panels }: Picture): Curve[] {
  return panels.flatMap(({ curves }) => curves);
}

/** Whether no run has given the figure anything to draw. Series that the user has hidden count as something. */
export function isEmpty(figure: Picture): boolean {
  const hasLandscape = figure.panels.some(({ landscape }) => landscape);
  return !hasLandscape && curvesOf(figure).every(({ x, hidden }) => !x.length && !hidden);
}

function without(refs: SeriesRef[], others: SeriesRef[]): SeriesRef[] {
  const keys = new Set(others.map(keyOfRef));
  return refs.filter((ref) => !keys.has(keyOfRef(ref)));
}

/**
 * The hidden series after a click on a legend entry. Isolating the only entry shown in its list brings the others back.
 * In a grid, a θ that comes back does so only at the steps that are shown, and the other way round.
 */
export function hiddenAfterClick(
  legend: LegendEntry[][],
  hidden: SeriesRef[],
  entry: LegendEntry,
  isolate: boolean,
): SeriesRef[] {
  const isHidden = ({ refs }: LegendEntry): boolean => !without(refs, hidden).length;
  const refsOf = (entries: LegendEntry[]): SeriesRef[] => entries.flatMap(({ refs }) => refs);
  const peers = legend.find((entries) => entries.includes(entry)) ?? [];
  const others = peers.filter((other) => other !== entry);
  const crossed = refsOf(
    legend
      .filter((entries) => entries !== peers)
      .flat()
      .filter(isHidden),
  );
  function showing(refs: SeriesRef[]): SeriesRef[] {
    const freed = without(refs, crossed);
    return without(hidden, freed.length ? freed : refs);
  }
  const hiding = (refs: SeriesRef[], from: SeriesRef[]): SeriesRef[] => [...without(from, refs), ...refs];
  if (!isolate) return isHidden(entry) ? showing(entry.refs) : hiding(entry.refs, hidden);
  return others.every(isHidden) ? showing(refsOf(peers)) : hiding(refsOf(others), showing(entry.refs));
}
