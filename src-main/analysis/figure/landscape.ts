import { labelled, type Cell, type ColorBar, type Panel } from '../../../src-shared/figures/figure.ts';
import { LAMBDA, TUNED_STEP_NAME, type StepName } from '../../../src-shared/figures/labels.ts';
import { joinNames, stepNameOf, stepRuleOf } from '../../../src-shared/figures/names.ts';
import { brightnessOf, shadeAlong } from '../../../src-shared/figures/palette.ts';
import { formatEstimate, verdictLabel } from '../../../src-shared/figures/ranking.ts';
import { NO_COST } from '../../../src-shared/figures/signs.ts';
import { shareAlong, ticksOf } from '../../../src-shared/figures/ticks.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { plainText } from '../../../src-shared/text/rich-text.ts';
import { groupBy, type Member } from '../members.ts';
import { axisOf, extentOf, widen } from './axes.ts';
import { categoryAxis, columnAxis, type Costs, type Ranked } from './costs.ts';
import { shownMethod } from './legend.ts';

/** From Cynthia Brewer's YlGnBu scheme, which is safe for colour-blind readers and for print. The lowest cost is darkest. */
const RAMP = ['#1c2f80', '#225ea8', '#1d91c0', '#41b6c4', '#7fcdbb', '#c7e9b4', '#f6fbc4'];
const STRIPES = 32;

const stepOf = (member: Member): StepName => member.names[1] ?? stepNameOf(member);

/** Steps that follow one rule, such as 0.9*bound, share a row. A tuned step takes the row of its value. */
function rowOf(member: Member): StepName {
  const rule = stepRuleOf(member);
  return rule && rule !== TUNED_STEP_NAME ? rule : stepOf(member);
}

/** Three digits, including a trailing zero, so that the numbers in the cells line up. */
function cellText(cost: number): string {
  return cost >= 0.1 && cost < 99.95 ? cost.toPrecision(3) : formatNumber(cost);
}

/** θ against the step, coloured by the cost. */
export function landscapePanel(costs: Costs): Panel {
  const all = costs.columns.flat();
  const byStep = all.map(({ member }) => member).sort((a, b) => a.series.step - b.series.step);
  const rows = [...groupBy(byStep.map(rowOf), ({ key }) => key).values()].map(([first]) => first);
  const [least, most] = extentOf(
    all.map(({ cost }) => cost?.value ?? NaN),
    'log',
  ) ?? [1, 10];
  // Costs that are all but equal must not span the whole scale.
  const scale = axisOf(costs.richQuantity, 'log', widen([least, Math.max(most, 1.25 * least)], 'log', 0.02));

  function cellOf({ member, row, cost }: Ranked, column: number, isFirst: boolean): Cell {
    const fill = cost ? shadeAlong(RAMP, shareAlong(scale, cost.value)) : NO_COST.fill;
    const rowKey = rowOf(member).key;
    const sign = row.verdict === 'diverged' ? NO_COST.diverged : NO_COST.unreached;
    return {
      ref: member.ref,
      column,
      row: rows.findIndex(({ key }) => key === rowKey),
      fill,
      text: cost ? cellText(cost.value) : sign,
      ink: !cost ? NO_COST.ink : brightnessOf(fill) < 0.42 ? '#ffffff' : '#000000',
      label: plainText(joinNames([shownMethod(member), stepOf(member)]).label),
      reading: cost ? `${formatEstimate(cost)} ${costs.quantity}` : verdictLabel(row),
      hasCost: cost !== null,
      isBest: isFirst && cost !== null,
    };
  }

  const bar: ColorBar = {
    ...labelled(costs.richQuantity),
    colors: Array.from({ length: STRIPES }, (_, stripe) => shadeAlong(RAMP, (stripe + 0.5) / STRIPES)),
    ticks: ticksOf(scale, 5)
      .filter(({ label }) => label)
      .map((tick) => ({ ...tick, value: shareAlong(scale, tick.value) })),
  };
  const cells = costs.columns.flatMap((steps, column) =>
    [...groupBy(steps, ({ member }) => rowOf(member).key).values()].map(([best], place) =>
      cellOf(best, column, place === 0),
    ),
  );
  return {
    title: costs.title,
    richTitle: costs.richTitle,
    x: columnAxis(costs),
    y: categoryAxis(
      ['step ', LAMBDA],
      rows.map(({ value }) => value),
    ),
    curves: [],
    landscape: { cells, bar, tolerance: costs.tolerance },
  };
}
