import type { Cell, ColorBar, Panel } from '../../../src-shared/figures/figure.ts';
import { brightnessOf, shadeAlong } from '../../../src-shared/figures/palette.ts';
import { formatEstimate, verdictLabel } from '../../../src-shared/figures/ranking.ts';
import { NO_COST } from '../../../src-shared/figures/signs.ts';
import { shareAlong, ticksOf } from '../../../src-shared/figures/ticks.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { groupBy, labelOf, stepLabelOf, stepRuleOf, TUNED_STEP, type Member } from '../members.ts';
import { axisOf, extentOf, widen } from './axes.ts';
import { categoryAxis, columnAxis, type Costs, type Ranked } from './costs.ts';
import { shownName } from './legend.ts';

/** From Cynthia Brewer's YlGnBu scheme, which is safe for colour-blind readers and for print. The lowest cost is darkest. */
const RAMP = ['#1c2f80', '#225ea8', '#1d91c0', '#41b6c4', '#7fcdbb', '#c7e9b4', '#f6fbc4'];
const STRIPES = 32;

/** A tuned step is a multiple of 1/L, and takes its place among the others. */
function rowLabel(member: Member): string {
  const rule = stepRuleOf(member);
  return rule && rule !== TUNED_STEP ? rule : (member.parts[1] ?? stepLabelOf(member));
}

/** Three digits, including a trailing zero, so that the numbers in the cells line up. */
function cellText(cost: number): string {
  return cost >= 0.1 && cost < 99.95 ? cost.toPrecision(3) : formatNumber(cost);
}

/** θ against the step, coloured by the cost. */
export function landscapePanel(costs: Costs): Panel {
  const all = costs.columns.flat();
  const byStep = all.map(({ member }) => member).sort((a, b) => a.series.step - b.series.step);
  const rows = [...groupBy(byStep, rowLabel).keys()];
  const [least, most] = extentOf(
    all.map(({ cost }) => cost?.value ?? NaN),
    'log',
  ) ?? [1, 10];
  // Costs that are all but equal must not span the whole scale.
  const scale = axisOf(costs.quantity, 'log', widen([least, Math.max(most, 1.25 * least)], 'log', 0.02));

  function cellOf({ member, row, cost }: Ranked, column: number, isFirst: boolean): Cell {
    const fill = cost ? shadeAlong(RAMP, shareAlong(scale, cost.value)) : NO_COST.fill;
    const sign = row.verdict === 'diverged' ? NO_COST.diverged : NO_COST.unreached;
    return {
      ref: member.ref,
      column,
      row: rows.indexOf(rowLabel(member)),
      fill,
      text: cost ? cellText(cost.value) : sign,
      ink: !cost ? NO_COST.ink : brightnessOf(fill) < 0.42 ? '#ffffff' : '#000000',
      label: labelOf([shownName(member), member.parts[1] ?? stepLabelOf(member)]),
      reading: cost ? `${formatEstimate(cost)} ${costs.quantity}` : verdictLabel(row),
      hasCost: cost !== null,
      isBest: isFirst && cost !== null,
    };
  }

  const bar: ColorBar = {
    label: scale.label,
    colors: Array.from({ length: STRIPES }, (_, stripe) => shadeAlong(RAMP, (stripe + 0.5) / STRIPES)),
    ticks: ticksOf(scale, 5)
      .filter(({ label }) => label)
      .map((tick) => ({ ...tick, value: shareAlong(scale, tick.value) })),
  };
  const cells = costs.columns.flatMap((steps, column) =>
    [...groupBy(steps, ({ member }) => rowLabel(member)).values()].map(([best], place) =>
      cellOf(best, column, place === 0),
    ),
  );
  return {
    title: costs.title,
    x: columnAxis(costs),
    y: categoryAxis(
      'step λ',
      rows.map((label) => label.replace('λ = ', '')),
    ),
    curves: [],
    landscape: { cells, bar, tolerance: costs.tolerance },
  };
}
