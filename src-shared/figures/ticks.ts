import {
  formula,
  joinFormulas,
  numberFormula,
  powerFormula,
  type Formula,
  type RichText,
} from '../text/rich-text.ts';
import { labelled, withFormulas, type Axis, type Tick } from './figure.ts';

type Range = Pick<Axis, 'min' | 'max'>;

const SLACK = 1e-9;

/** The smallest of 1, 2 and 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const decade = tenTo(Math.floor(Math.log10(least)));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= least * (1 - SLACK)) ?? 10);
}

/** Parsed from text, because `10 ** exponent` can be wrong in its last bit. */
export function tenTo(exponent: number): number {
  return Number(`1e${exponent}`);
}

function integers(from: number, to: number): number[] {
  const first = Math.ceil(from - SLACK);
  return Array.from({ length: Math.floor(to + SLACK) - first + 1 }, (_, index) => first + index + 0);
}

function scientific(value: number): Formula {
  if (value === 0) return formula('0');
  const [factor, exponent] = value.toExponential().split('e').map(Number);
  return joinFormulas(numberFormula(factor, 15), formula('×', '\\times '), powerFormula(exponent));
}

/** A tolerance, written as an axis would write it: "10⁻⁶", "2×10⁻⁵", "0.02". */
export function levelFormula(value: number): Formula {
  const short = Number(value.toPrecision(3));
  if (short >= 0.01 && short < 1e4) return formula(String(short));
  const exponent = Math.round(Math.log10(short));
  return short === tenTo(exponent) ? powerFormula(exponent) : scientific(short);
}

/** One format for all the numbers of an axis: with powers of ten if one needs them, and with commas if one has them. */
function formatFor(values: number[]): (value: number) => Formula {
  const sizes = values.map(Math.abs);
  if (sizes.some((size) => size >= 1e6 || (size > 0 && size < 1e-3))) return scientific;
  const hasCommas = sizes.some((size) => size >= 1e4);
  return (value) => {
    const { text, latex } = numberFormula(value, 15);
    const thousands = /(?<=^\D?\d)(?=\d{3}(?!\d))/;
    return hasCommas
      ? formula(text.replace(thousands, ','), latex.replace(thousands, '{,}'))
      : { text, latex };
  };
}

const tick = (value: number, label: RichText): Tick => ({ value, ...labelled(label) });

function linearTicks({ min, max }: Range, most: number): Tick[] {
  const step = roundStep(Math.max((max - min) / most, Math.abs(max) * 1e-14));
  const values = integers(min / step, max / step).map((index) => Number((index * step).toPrecision(15)));
  const format = formatFor(values);
  return values.map((value) => tick(value, format(value)));
}

function logTicks({ min, max }: Range, most: number): Tick[] {
  const [low, high] = [Math.log10(min), Math.log10(max)];
  if (high - low < 0.7) return linearTicks({ min, max }, most);
  const decades = integers(low, high);
  const stride = Math.max(1, roundStep((high - low) / most));
  if (stride > 1) {
    return decades
      .filter((exponent) => stride <= 5 || exponent % stride === 0)
      .map((exponent) => tick(tenTo(exponent), exponent % stride ? '' : powerFormula(exponent)));
  }
  const places = integers(Math.floor(low), high)
    .flatMap((exponent) =>
      integers(1, 9).map((factor) => ({ factor, exponent, value: Number(`${factor}e${exponent}`) })),
    )
    .filter(({ value }) => value >= min * (1 - SLACK) && value <= max * (1 + SLACK));
  const format = formatFor(places.map(({ value }) => value));
  return places.map(({ factor, exponent, value }) => {
    if (decades.length > 1) return tick(value, factor === 1 ? powerFormula(exponent) : '');
    return tick(value, [1, 2, 3, 5].includes(factor) ? format(value) : '');
  });
}

/** Where there is no room for all, every second name is left out, or more. */
function categoryTicks({ categories = [], richCategories }: Partial<Axis>, most: number): Tick[] {
  const stride = Math.ceil(categories.length / most);
  return categories.map((label, value) =>
    tick(value, value % stride ? '' : withFormulas(label, richCategories?.[value])),
  );
}

/** Rising ticks inside an axis, with about `most` labelled intervals at most. Decades read as powers of ten. */
export function ticksOf(axis: Omit<Axis, 'label'>, most = 8): Tick[] {
  if (axis.ticks) return axis.ticks;
  if (axis.categories) return categoryTicks(axis, Math.max(2, most));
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
