import type { Axis } from './figure.ts';
import { formatNumber, powerOfTen } from '../text/numbers.ts';

/** A minor tick has an empty label. */
export interface Tick {
  value: number;
  label: string;
}

type Range = Pick<Axis, 'min' | 'max'>;

const SLACK = 1e-9;

/** The smallest of 1, 2 and 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const decade = tenTo(Math.floor(Math.log10(least)));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= least * (1 - SLACK)) ?? 10);
}

/** Exact where `10 ** exponent` is off by a bit. */
export function tenTo(exponent: number): number {
  return Number(`1e${exponent}`);
}

function integers(from: number, to: number): number[] {
  const first = Math.ceil(from - SLACK);
  return Array.from({ length: Math.floor(to + SLACK) - first + 1 }, (_, index) => first + index + 0);
}

function scientific(value: number): string {
  const [factor, exponent] = value.toExponential().split('e');
  return value === 0 ? '0' : `${factor.replace('-', '−')}×${powerOfTen(Number(exponent))}`;
}

/** A tolerance as an axis would have it: "10⁻⁶", "2×10⁻⁵", "0.02". */
export function levelLabel(value: number): string {
  const short = Number(value.toPrecision(3));
  return short >= 0.01 && short < 1e4 ? String(short) : scientific(short).replace(/^1×/, '');
}

/** One format for all the numbers of an axis: with powers of ten if one needs them, and with commas if one has them. */
function formatFor(values: number[]): (value: number) => string {
  const plain = (value: number): string => formatNumber(value, 15);
  if (values.some((value) => plain(value).includes('e'))) return scientific;
  if (!values.some((value) => plain(value).includes(','))) return plain;
  return (value) => plain(value).replace(/^(−?\d)(\d{3})(?!\d)/, '$1,$2');
}

function linearTicks({ min, max }: Range, most: number): Tick[] {
  const step = roundStep(Math.max((max - min) / most, Math.abs(max) * 1e-14));
  const values = integers(min / step, max / step).map((index) => Number((index * step).toPrecision(15)));
  const format = formatFor(values);
  return values.map((value) => ({ value, label: format(value) }));
}

function logTicks({ min, max }: Range, most: number): Tick[] {
  const [low, high] = [Math.log10(min), Math.log10(max)];
  if (high - low < 0.7) return linearTicks({ min, max }, most);
  const decades = integers(low, high);
  const stride = Math.max(1, roundStep((high - low) / most));
  if (stride > 1) {
    return decades
      .filter((exponent) => stride <= 5 || exponent % stride === 0)
      .map((exponent) => ({ value: tenTo(exponent), label: exponent % stride ? '' : powerOfTen(exponent) }));
  }
  const places = integers(Math.floor(low), high)
    .flatMap((exponent) =>
      integers(1, 9).map((factor) => ({ factor, exponent, value: Number(`${factor}e${exponent}`) })),
    )
    .filter(({ value }) => value >= min * (1 - SLACK) && value <= max * (1 + SLACK));
  const format = formatFor(places.map(({ value }) => value));
  return places.map(({ factor, exponent, value }) => {
    if (decades.length > 1) return { value, label: factor === 1 ? powerOfTen(exponent) : '' };
    return { value, label: [1, 2, 3, 5].includes(factor) ? format(value) : '' };
  });
}

/** Where there is no room for all, every second name is left out, or more. */
function categoryTicks(categories: string[], most: number): Tick[] {
  const stride = Math.ceil(categories.length / most);
  return categories.map((label, value) => ({ value, label: value % stride ? '' : label }));
}

/** Rising ticks inside an axis, with about `most` labelled intervals at most. Decades read as powers of ten. */
export function ticksOf(axis: Omit<Axis, 'label'>, most = 8): Tick[] {
  if (axis.categories) return categoryTicks(axis.categories, Math.max(2, most));
  const isDrawable = axis.max > axis.min && Number.isFinite(axis.max - axis.min);
  if (!isDrawable || (axis.scale === 'log' && axis.min <= 0)) return [];
  return (axis.scale === 'log' ? logTicks : linearTicks)(axis, Math.max(2, most));
}

/** 0 at the axis's minimum and 1 at its maximum. */
export function shareAlong({ scale, min, max }: Axis, value: number): number {
  return scale === 'log'
    ? (Math.log(value) - Math.log(min)) / (Math.log(max) - Math.log(min))
    : (value - min) / (max - min);
}
