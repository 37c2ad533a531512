import { BY_STEP, placesOf, type Dimension } from '../../../src-shared/figures/dimensions.ts';
import {
  labelled,
  type Axis,
  type Cell,
  type ColorBar,
  type Panel,
} from '../../../src-shared/figures/figure.ts';
import { joinNames, stepNameOf } from '../../../src-shared/figures/names.ts';
import { originOf } from '../../../src-shared/figures/origins.ts';
import { brightnessOf, shadeAlong, type Color } from '../../../src-shared/figures/palette.ts';
import { formatEstimate, verdictLabel } from '../../../src-shared/figures/ranking.ts';
import { NO_COST } from '../../../src-shared/figures/signs.ts';
import { shareAlong, ticksOf } from '../../../src-shared/figures/ticks.ts';
import { descriptionOf } from '../../../src-shared/methods/methods.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { joinText, plainText, type RichText } from '../../../src-shared/text/rich-text.ts';
import { typedText } from '../../../src-shared/text/typed-text.ts';
import { groupBy, type Member } from '../members.ts';
import { axisOf, extentOf, widen } from './axes.ts';
import { bestOf, categoryAxis, columnAxis, winnerOf, type Costs, type Ranked } from './costs.ts';
import { shownMethod } from './legend.ts';

/**
 * From the lowest cost, which stands out most, to the highest, which fades into the background. Each ramp changes steadily
 * in lightness, so it is safe for colour-blind readers and for print.
 */
const RAMPS: Record<keyof Color, string[]> = {
  light: ['#14307f', '#2468b4', '#559fd3', '#97c6e4', '#c6dff0', '#e3f0fa'],
  dark: ['#d8f3ff', '#7cc4f0', '#4590cc', '#2f6399', '#28486e', '#243651'],
};
const STRIPES = 32;

/** Three digits, including a trailing zero, so that the numbers in the cells line up. */
function cellText(cost: number): string {
  return cost >= 0.1 && cost < 99.95 ? cost.toPrecision(3) : formatNumber(cost);
}

function scaleOf({ richQuantity }: Costs, shown: Ranked[]): Axis {
  const [least, most] = extentOf(
    shown.map(({ cost }) => cost?.value ?? NaN),
    'log',
  ) ?? [1, 10];
  // Costs that are all but equal must not span the whole scale.
  return axisOf(richQuantity, 'log', widen([least, Math.max(most, 1.25 * least)], 'log', 0.02));
}

function paintAt(theme: keyof Color, share: number): Pick<Cell, 'fill' | 'ink'> {
  const fill = shadeAlong(RAMPS[theme], share);
  return { fill, ink: brightnessOf(fill) < 0.42 ? '#ffffff' : '#000000' };
}

function stripesOf(theme: keyof Color): string[] {
  return Array.from({ length: STRIPES }, (_, stripe) => paintAt(theme, (stripe + 0.5) / STRIPES).fill);
}

function cellOf(one: Ranked, { quantity }: Costs, scale: Axis): Omit<Cell, 'column' | 'row' | 'isBest'> {
  const { member, row, cost, cutOffAt } = one;
  const label = plainText(joinNames([shownMethod(member), member.names[1] ?? stepNameOf(member)]).label);
  const named = { ref: member.ref, label, hasCost: cost !== null };
  if (!cost) {
    const lack = row.verdict === 'diverged' ? 'diverged' : cutOffAt === undefined ? 'unreached' : 'undecided';
    return {
      ...named,
      lack,
      fill: NO_COST.fill,
      ink: NO_COST.ink,
      text: NO_COST[lack],
      reading: verdictLabel(row),
    };
  }
  const share = shareAlong(scale, cost.value);
  return {
    ...named,
    ...paintAt('light', share),
    dark: paintAt('dark', share),
    text: cellText(cost.value),
    reading: `${formatEstimate(cost)} ${quantity}`,
  };
}

/** `columns` have one series for each of their cells. */
function panelOf(costs: Costs, x: Axis, columns: Ranked[][], down: Dimension, scale: Axis): Panel {
  const all = columns.flat();
  const rows = placesOf(
    down,
    all.map(({ member }) => member),
  );
  const winner = winnerOf(all);
  const best = new Set(down === BY_STEP ? columns.map(bestOf) : [winner]);
  const cells = columns.flatMap((own, column) =>
    own.map((one): Cell => {
      const place = down.placeOf(one.member);
      const row = rows.findIndex(({ key }) => key === place?.key);
      return {
        ...cellOf(one, costs, scale),
        column,
        row,
        isBest: best.has(one) && one.cost !== null,
        isWinner: one === winner,
      };
    }),
  );
  const bar: ColorBar = {
    ...labelled(costs.richQuantity),
    colors: stripesOf('light'),
    darkColors: stripesOf('dark'),
    ticks: ticksOf(scale, 5)
      .filter(({ label }) => label)
      .map((tick) => ({ ...tick, value: shareAlong(scale, tick.value) })),
  };
  return {
    title: costs.title,
    richTitle: costs.richTitle,
    x,
    y: categoryAxis(
      down.label,
      rows.map(({ label }) => label),
    ),
    curves: [],
    landscape: { cells, bar, tolerance: costs.tolerance },
  };
}

/** The best series at each place of a dimension. */
function bestAlong(dimension: Dimension, all: Ranked[]): Ranked[] {
  return [...groupBy(all, ({ member }) => dimension.placeOf(member)?.key ?? '').values()].map(bestOf);
}

function methodTitle({ member }: Ranked): RichText {
  const { label } = originOf(member).entry;
  return label ? typedText(label) : descriptionOf(member.series.method).title;
}

export const liesAlong = (dimensions: Dimension[], member: Member): boolean =>
  dimensions.every((dimension) => dimension.placeOf(member));

/**
 * The cost as colours over two dimensions, with a panel for each method that has both. Without two, each method and θ
 * has a column, and the rows are the steps.
 */
export function landscapePanels(costs: Costs, dimensions: Dimension[]): Panel[] {
  const all = costs.columns.flat().filter(({ member }) => liesAlong(dimensions, member));
  if (dimensions.length < 2 || !all.length) {
    const columns = costs.columns.map((steps) => bestAlong(BY_STEP, steps));
    return [panelOf(costs, columnAxis(costs), columns, BY_STEP, scaleOf(costs, columns.flat()))];
  }
  const [across, down] = dimensions;
  const methods = [...groupBy(all, (one) => plainText(methodTitle(one))).values()].map((own) => {
    const title = methodTitle(own[0]);
    const byPlace = groupBy(own, ({ member }) => across.placeOf(member)?.key ?? '');
    const places = placesOf(
      across,
      own.map(({ member }) => member),
    );
    return { title, places, columns: places.map(({ key }) => bestAlong(down, byPlace.get(key) ?? [])) };
  });
  const scale = scaleOf(
    costs,
    methods.flatMap(({ columns }) => columns.flat()),
  );
  return methods.map(({ title, places, columns }) => {
    const richTitle = joinText([costs.richTitle, methods.length > 1 ? title : undefined]);
    const x = categoryAxis(
      across.label,
      places.map(({ label }) => label),
    );
    return panelOf({ ...costs, title: plainText(richTitle), richTitle }, x, columns, down, scale);
  });
}
