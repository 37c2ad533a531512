import { formatNumber } from '../text/numbers.ts';
import { blend } from '../figures/palette.ts';
import { DIVERGED, WANDERS } from './stability-map.ts';

/** Cynthia Brewer's RdBu scheme, which is safe for colour-blind readers, outwards from its middle. */
const CONVERGING = ['#f7f7f7', '#d1e5f0', '#92c5de', '#4393c3', '#2166ac', '#053061'];
const DIVERGING = ['#f7f7f7', '#fddbc7', '#f4a582', '#d6604d', '#b2182b', '#67001f'];
const WANDERING = '#b9b4ae';

/** Below this size the scale is linear, and above it logarithmic. */
const LINEAR_UP_TO = 1e-4;
const SHADES = 16;

/** −1 at −12, 0 at 0 and 1 at 12. Values are about 1e-3 near the boundary, and pass 10 far from it. */
export function symmetricLog(value: number): number {
  const share = Math.log1p(Math.abs(value) / LINEAR_UP_TO) / Math.log1p(DIVERGED / LINEAR_UP_TO);
  return Math.sign(value) * Math.min(1, share);
}

function shadeColor(shade: number): string {
  const ramp = shade < 0 ? CONVERGING : DIVERGING;
  const position = (Math.abs(shade) / SHADES) * (ramp.length - 1);
  const stop = Math.min(Math.floor(position), ramp.length - 2);
  return blend(ramp[stop], ramp[stop + 1], position - stop);
}

/** Rounds away from zero, so that the smallest value still shows its sign. */
export function mapColor(value: number): string {
  if (value === WANDERS) return WANDERING;
  return shadeColor(Math.sign(value) * Math.ceil(Math.abs(symmetricLog(value)) * SHADES));
}

/** The colour bar from its foot: stripes of equal height, and ticks at shares of its height. */
export const COLOR_BAR = {
  colors: Array.from({ length: 2 * SHADES }, (_, k) => shadeColor(k < SHADES ? k - SHADES : k - SHADES + 1)),
  ticks: [-10, -1, -0.1, -0.01, -0.001, 0, 0.001, 0.01, 0.1, 1, 10].map((value) => ({
    value: (symmetricLog(value) + 1) / 2,
    label: formatNumber(value),
  })),
};
