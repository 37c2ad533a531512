import type { Axis, Curve, Panel } from '../../../src-shared/figures/figure.ts';
import { methodKeyOf } from '../../../src-shared/figures/looks.ts';
import { NEUTRAL } from '../../../src-shared/figures/signs.ts';
import { methodId } from '../../../src-shared/methods/methods.ts';
import { plainText } from '../../../src-shared/text/rich-text.ts';
import { groupBy, type Member } from '../members.ts';
import { axisOf, chosenRange, extentOf, widen, type Range } from './axes.ts';
import { columnAxis, type Costs, type Ranked } from './costs.ts';
import { keysOf, shownAs } from './legend.ts';

const GUIDE_WEIGHT = 0.55;
/** How far above the slowest dot the lines of other steps may stretch the axis. */
const GUIDE_REACH = 1.8;
/** Costs that span more than this factor get a log axis. */
const WIDE = 12;

/** A linear axis starts at zero, so that a small gain looks small. */
function costAxis({ columns, richQuantity }: Costs, chosen?: Range): Axis {
  const ends = columns.flatMap(([{ cost }]) => [cost?.low, cost?.value, cost?.high].map((end) => end ?? NaN));
  const [least, most] = extentOf(ends, 'log') ?? [1, 1];
  const others = columns.flat().map(({ cost }) => Math.min(cost?.value ?? 0, GUIDE_REACH * most));
  const top = others.reduce((highest, value) => Math.max(highest, value), most);
  const scale = most > WIDE * least ? 'log' : 'linear';
  const range: Range = scale === 'log' ? widen([least, top], scale, 0.08) : [0, 1.1 * top];
  return axisOf(richQuantity, scale, chosenRange(chosen, scale) ?? range);
}

function dotOf({ member, row, cost }: Ranked, column: number, { min, max }: Axis): Curve {
  const isDiverged = !cost && row.verdict === 'diverged';
  const hasInterval = cost && (cost.low ?? cost.high) !== null;
  return {
    ref: member.ref,
    label: plainText(shownAs(member)),
    keys: keysOf(member),
    ...{ color: member.color, dash: [], weight: 1, hidden: false },
    form: cost || isDiverged ? 'dot' : 'arrow',
    x: [column],
    y: [cost?.value ?? null],
    ...(hasInterval && { band: { low: [cost.low ?? min], high: [cost.high ?? max] } }),
    divergences: isDiverged ? [{ x: column, y: max, runs: row.diverged }] : [],
    runs: row.runs,
  };
}

/** Thin lines that join the θ values of a method. A grid has one line for each step. */
function guidesOf({ columns }: Costs): Curve[] {
  const placed = columns.flatMap((steps, column) => steps.map((one) => ({ ...one, column })));
  const lineOf = ({ series, variant }: Member): string => `${methodId(series.method)} ${variant?.key}`;
  return [...groupBy(placed, ({ member }) => lineOf(member)).values()]
    .filter((points) => new Set(points.map(({ member }) => methodKeyOf(member))).size > 1)
    .map((points) => {
      const [{ member }] = points;
      const { variant } = member;
      return {
        label: variant ? plainText(shownAs(member, variant)) : '',
        keys: variant ? [variant.key] : [],
        ...{ color: NEUTRAL, dash: variant ? member.dash : [], weight: GUIDE_WEIGHT },
        x: points.map(({ column }) => column),
        y: points.map(({ cost }) => cost?.value ?? null),
        ...{ hidden: false, divergences: [], runs: 0 },
      };
    });
}

/** The cost of each method and θ at its best step, with its interval. */
export function costPanel(costs: Costs, yRange?: Range): Panel {
  const y = costAxis(costs, yRange);
  const dots = costs.columns.map(([best], column) => dotOf(best, column, y));
  return {
    title: costs.title,
    richTitle: costs.richTitle,
    x: columnAxis(costs),
    y,
    curves: [...guidesOf(costs), ...dots],
  };
}
