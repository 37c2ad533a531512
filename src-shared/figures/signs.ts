import type { Cell, LegendEntry, Panel } from './figure.ts';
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

const inCells =
  (lack: Cell['lack']) =>
  ({ landscape }: Panel): unknown =>
    landscape?.cells.some((cell) => cell.lack === lack);

const hasFrame = ({ landscape }: Panel): unknown => landscape?.cells.some(({ isBest }) => isBest);
const hasStepRows = ({ by }: Panel): boolean => (by?.shown[1] ?? 'step') === 'step';

const PATCH = { symbol: 'patch', color: { light: NO_COST.fill, dark: '#2d333d' } } as const;
const CUT_OFF = 'stopped too early to compare';

const SIGNS: Sign[] = [
  { label: 'guarantee', weight: GUARANTEE_WEIGHT, isIn: inCurves(({ guarantee }) => guarantee) },
  { label: 'best step', symbol: 'frame', isIn: (panel) => hasStepRows(panel) && hasFrame(panel) },
  { label: 'lowest cost', symbol: 'frame', isIn: (panel) => !hasStepRows(panel) && hasFrame(panel) },
  { label: 'not reached', ...PATCH, isIn: inCells('unreached') },
  { label: `${NO_COST.undecided} ${CUT_OFF}`, ...PATCH, isIn: inCells('undecided') },
  {
    label: 'not reached',
    symbol: 'arrow',
    isIn: inCurves(({ form, cutOffAt }) => form === 'arrow' && cutOffAt === undefined),
  },
  { label: CUT_OFF, symbol: 'hollowArrow', isIn: inCurves(({ cutOffAt }) => cutOffAt !== undefined) },
  {
    label: 'divergence',
    symbol: 'cross',
    isIn: (panel) => inCurves(({ divergences }) => divergences.length)(panel) || inCells('diverged')(panel),
  },
];

/** The legend's entries for the marks that these panels have. */
export function signsOf(panels: Panel[]): LegendEntry[] {
  return SIGNS.filter(({ isIn }) => panels.some(isIn)).map(
    ({ label, symbol, color = NEUTRAL, weight = 1 }) => ({
      ...{ key: label, label, role: 'sign', color, dash: [], weight, refs: [], hidden: false },
      ...(symbol && { symbol }),
    }),
  );
}
