import { isSameSeries, type SeriesRef } from '../../src-shared/figures/comparison.ts';
import type { Curve, Figure } from '../../src-shared/figures/figure.ts';

export function curvesOf({ panels }: Figure): Curve[] {
  return panels.flatMap(({ curves }) => curves);
}

/** One curve for each label and look: small multiples share a legend. */
export function legendOf(figure: Figure): Curve[] {
  return [
    ...new Map(
      curvesOf(figure).map((curve) => [`${curve.label} ${curve.color.light} ${curve.dash}`, curve]),
    ).values(),
  ];
}

/** The hidden series after a click on a legend entry. Isolating the only entry shown brings the others back. */
export function hiddenAfterClick(
  curves: Curve[],
  hidden: SeriesRef[],
  label: string,
  isolate: boolean,
): SeriesRef[] {
  const isHidden = (ref: SeriesRef): boolean => hidden.some((other) => isSameSeries(other, ref));
  const clicked = curves.filter((curve) => curve.label === label).map(({ ref }) => ref);
  const others = curves.filter((curve) => curve.label !== label).map(({ ref }) => ref);
  if (isolate) return others.every(isHidden) ? [] : others;
  return [...others.filter(isHidden), ...(clicked.some(isHidden) ? [] : clicked)];
}
