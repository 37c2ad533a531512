import type { LegendEntry, Panel } from './figure.ts';
import type { Color } from './palette.ts';

/** For lines and marks that belong to no one series. */
export const NEUTRAL: Color = { light: '#5c636d', dark: '#a0a9b8' };

/** The colours and signs of a landscape's cell that has no cost. */
export const NO_COST = { fill: '#e4e6ea', ink: '#4a505a', unreached: '–', diverged: '×', undecided: '?' };

export const GUARANTEE_WEIGHT = 0.45;

type Sign = Partial<LegendEntry> & { label: string; isIn(panel: Panel): unknown };

const inCurves =
  (has: (curve: Panel['curves'][number]) => unknown) =>
  ({ curves }: Panel): boolean =>
    curves.some((curve) => !curve.hidden && has(curve));

const CUT_OFF = 'stopped too early to compare';

const SIGNS: Sign[] = [
  { label: 'guarantee', weight: GUARANTEE_WEIGHT, isIn: inCurves(({ guarantee }) => guarantee) },
  {
    label: 'not reached',
    symbol: 'arrow',
    isIn: inCurves(({ form, cutOffAt }) => form === 'arrow' && cutOffAt === undefined),
  },
  { label: CUT_OFF, symbol: 'hollowArrow', isIn: inCurves(({ cutOffAt }) => cutOffAt !== undefined) },
  {
    label: 'divergence',
    symbol: 'cross',
    isIn: inCurves(({ divergences }) => divergences.length),
  },
];

/** The legend's entries for the marks that these panels have. */
export function signsOf(panels: Panel[]): LegendEntry[] {
  return SIGNS.filter(({ isIn }) => panels.some(isIn)).map(({ label, symbol, weight = 1 }) => ({
    ...{ key: label, label, role: 'sign', color: NEUTRAL, dash: [], weight, refs: [], hidden: false },
    ...(symbol && { symbol }),
  }));
}
