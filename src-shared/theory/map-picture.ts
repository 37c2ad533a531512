import type { Edits } from '../figures/edits.ts';
import {
  labelled,
  type Cell,
  type HeatMap,
  type LegendEntry,
  type Panel,
  type Picture,
} from '../figures/figure.ts';
import { shadeAlong } from '../figures/palette.ts';
import { seriesKey } from '../sweeps/run.ts';
import { formatNumber } from '../text/numbers.ts';
import { joinText, numberFormula, plainText } from '../text/rich-text.ts';
import { typedText } from '../text/typed-text.ts';
import { plotOf } from './map-plot.ts';
import { DIVERGED, WANDERS, type StabilityMap } from './stability-map.ts';

/** Cynthia Brewer's RdBu scheme, which is safe for colour-blind readers, outwards from its middle. */
const CONVERGING = ['#f7f7f7', '#d1e5f0', '#92c5de', '#4393c3', '#2166ac', '#053061'];
const DIVERGING = ['#f7f7f7', '#fddbc7', '#f4a582', '#d6604d', '#b2182b', '#67001f'];
const WANDERING = '#b9b4ae';
const NOT_RUN = '#c8c8c8';

/** The colour scale is linear for values smaller than this, and logarithmic for larger ones. */
const LINEAR_UP_TO = 1e-4;
const SHADES = 16;

/** Takes −12…12 to −1…1. The scale is logarithmic, as values are about 1e-3 near the boundary and pass 10 far from it. */
export function symmetricLog(value: number): number {
  const share = Math.log1p(Math.abs(value) / LINEAR_UP_TO) / Math.log1p(DIVERGED / LINEAR_UP_TO);
  return Math.sign(value) * Math.min(1, share);
}

const shadeColor = (shade: number): string =>
  shadeAlong(shade < 0 ? CONVERGING : DIVERGING, Math.abs(shade) / SHADES);
const COLORS = Array.from({ length: 2 * SHADES }, (_, k) =>
  shadeColor(k < SHADES ? k - SHADES : k - SHADES + 1),
);
const TICKS = [-10, -1, -0.1, -0.01, -0.001, 0, 0.001, 0.01, 0.1, 1, 10].map((value) => ({
  value: (symmetricLog(value) + 1) / 2,
  ...labelled(numberFormula(value)),
}));

/** Rounds away from zero, so that the smallest value still shows its sign. */
export function mapColor(value: number): string {
  if (value === WANDERS) return WANDERING;
  const shade = Math.ceil(Math.abs(symmetricLog(value)) * SHADES);
  return COLORS[value < 0 ? SHADES - shade : SHADES + shade - 1];
}

function readingOf(value: number | null): string {
  if (value === null) return 'not run yet';
  if (value === WANDERS) return 'neither converges nor diverges';
  if (value >= DIVERGED) return 'diverged';
  return `${formatNumber(value)}, ${value < 0 ? 'converging' : 'not converging'}`;
}

/** Column by column, with labels such as "θ = 50 = 0.5n, λ = 0.02/L". */
function cellsOf({ experiment, method, thetas, steps, values, n, L }: StabilityMap): Cell[] {
  const stepNames = steps.map((step) => `λ = ${formatNumber(step * L)}/L`);
  return thetas.flatMap((theta, column) => {
    const share = theta === n ? 'n' : `${formatNumber(theta / n, 5)}n`;
    const name = theta === 0 || theta === 1 ? theta : `${formatNumber(theta, 6)} = ${share}`;
    return steps.map((step, row): Cell => {
      const value = values[row][column];
      return {
        ref: { experiment, series: seriesKey({ method, theta, step }) },
        ...{ column, row, text: '', ink: '#000000', isBest: false },
        fill: value === null ? NOT_RUN : mapColor(value),
        label: `θ = ${name}, ${stepNames[row]}`,
        reading: readingOf(value),
        hasCost: value !== null,
      };
    });
  });
}

/** `isSpread` makes all columns equally wide, which magnifies the peak at θ = n. */
export function mapPanel(map: StabilityMap, isSpread = false): Panel & { landscape: HeatMap } {
  const { x, y, lines } = plotOf(map, isSpread);
  const bar = { ...labelled(map.richQuantity), colors: COLORS, ticks: TICKS };
  return { title: map.title, x, y, curves: [], landscape: { cells: cellsOf(map), bar, lines } };
}

/** Maps side by side. Of a comparison's edits, the title, the width and the font apply to them. */
export function mapPicture(
  maps: StabilityMap[],
  { title, width, font }: Edits = {},
  isSpread = false,
): Picture {
  const panels = maps.map((map) => {
    const richTitle = joinText(
      [title && typedText(title), title && maps.length === 1 ? '' : map.title],
      ': ',
    );
    return { ...mapPanel(map, isSpread), title: plainText(richTitle), richTitle };
  });
  const lines = new Map(
    panels.flatMap(({ landscape }) => landscape.lines ?? []).map((line) => [line.label, line]),
  );
  const entries = [...lines.values()].map(({ label, color, dash }): LegendEntry => ({
    ...{ key: label, label, role: 'sign', refs: [], hidden: false },
    ...{ color: { light: color, dark: color }, dash, weight: 1 },
  }));
  return {
    title: panels.map((panel) => panel.title).join('; '),
    caption: [...new Set(maps.flatMap(({ caption, caveat }) => (caveat ? [caption, caveat] : caption)))].join(
      ' ',
    ),
    panels,
    legend: [entries],
    edits: { width, font },
  };
}
