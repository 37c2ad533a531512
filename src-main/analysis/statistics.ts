/** Beyond this the quantiles differ from the normal's by less than 0.1%, on the safe side. */
const MOST_FREEDOM = 2000;

const criticalValues = new Map<string, number>();

/** P(|T| ≤ √ν·tan(angle)), which is a finite series for whole ν. */
function centralProbability(angle: number, freedom: number): number {
  const isOdd = freedom % 2 === 1;
  const cosine = Math.cos(angle);
  let term = isOdd ? cosine : 1;
  let sum = 0;
  for (let power = isOdd ? 1 : 0; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

function solveForT(freedom: number, level: number): number {
  let [low, high] = [0, Math.PI / 2];
  for (let halving = 0; halving < 50; halving++) {
    const middle = (low + high) / 2;
    if (centralProbability(middle, freedom) < level) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(high);
}

/** The t with P(|T| ≤ t) = level, for Student's distribution. */
export function criticalT(freedom: number, level = 0.95): number {
  const capped = Math.min(freedom, MOST_FREEDOM);
  const key = `${capped} ${level}`;
  const t = criticalValues.get(key) ?? solveForT(capped, level);
  criticalValues.set(key, t);
  return t;
}

/** An estimate and its interval. An end that the sample does not bound is infinite. */
export interface Interval {
  value: number;
  low: number;
  high: number;
}

/** An observation that may be censored: it is known to lie in [low, high], and counts as `value`. */
export type Observation = Interval;

export function exactly(value: number): Observation {
  return { value, low: value, high: value };
}

function unbounded(value: number): Interval {
  return { value, low: -Infinity, high: Infinity };
}

/** The mean, with Student's interval. */
export function meanInterval(values: ArrayLike<number>, level = 0.95): Interval {
  const count = values.length;
  // Summing offsets keeps the mean of equal values exact, so that its interval has no width.
  const origin = Number.isFinite(values[0]) ? values[0] : 0;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += values[i] - origin;
  const value = origin + sum / count;
  if (count < 2 || !Number.isFinite(value)) return unbounded(value);
  let squares = 0;
  for (let i = 0; i < count; i++) squares += (values[i] - value) ** 2;
  const margin = criticalT(count - 1, level) * Math.sqrt(squares / (count - 1) / count);
  return { value, low: value - margin, high: value + margin };
}

/** The mean of positive values, with Student's interval carried to the log scale, where it stays positive. */
export function positiveMeanInterval(values: Float64Array): Interval {
  const { value, high } = meanInterval(values);
  if (!Number.isFinite(high) || value === 0) return value === 0 ? exactly(0) : unbounded(value);
  const factor = Math.exp((high - value) / value);
  return { value, low: value / factor, high: value * factor };
}

export function geometricInterval(values: Float64Array, level = 0.95): Interval {
  const { value, low, high } = meanInterval(values.map(Math.log), level);
  return { value: Math.exp(value), low: Math.exp(low), high: Math.exp(high) };
}

/** Interpolates as NumPy does. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  if (!sorted.length) return NaN;
  const position = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  if (below === above || below === -Infinity) return below;
  return below + (position % 1) * (above - below);
}

const depths = new Map<number, number>();

/** The largest r for which the r-th smallest and r-th largest of `count` values hold the median with 95% or more. */
function medianDepth(count: number): number {
  let depth = depths.get(count);
  if (depth !== undefined) return depth;
  let logMass = -count * Math.LN2;
  let tail = Math.exp(logMass);
  for (depth = 0; tail <= 0.025; depth++) {
    logMass += Math.log((count - depth) / (depth + 1));
    tail += Math.exp(logMass);
  }
  depths.set(count, depth);
  return depth;
}

/**
 * The median of sorted values, with the sign test's 95% interval. Fewer than six values have no such interval;
 * they get Student's, on the log scale if they are positive.
 */
export function medianInterval(sorted: Float64Array): Interval {
  const value = quantile(sorted, 0.5);
  if (sorted.length < 2) return unbounded(value);
  const depth = medianDepth(sorted.length);
  if (depth) return { value, low: sorted[depth - 1], high: sorted[sorted.length - depth] };
  const { low, high } = sorted[0] > 0 ? geometricInterval(sorted) : meanInterval(sorted);
  return { value, low: Math.min(low, value), high: Math.max(high, value) };
}

/** Each end of the interval takes the censored observations at their least favourable, so it keeps its 95%. */
export function censoredMedian(observations: Observation[]): Interval {
  const sorted = (part: keyof Observation): Float64Array =>
    Float64Array.from(observations, (observation) => observation[part])
      .filter((value) => !Number.isNaN(value))
      .sort();
  const value = quantile(sorted('value'), 0.5);
  const isCensored = observations.some(({ low, high }) => low !== high);
  if (isCensored && !medianDepth(observations.length)) return unbounded(value);
  return { value, low: medianInterval(sorted('low')).low, high: medianInterval(sorted('high')).high };
}

/** The ratio of two costs. It counts as NaN, and is left out of a median's value, when neither is finite. */
export function ratioOf(top: Observation, bottom: Observation): Observation {
  if (top.high === 0 && bottom.high === 0) return exactly(1);
  const [low, high] = [top.low / bottom.high, top.high / bottom.low];
  return {
    value: top.value / bottom.value,
    low: Number.isNaN(low) ? 0 : low,
    high: Number.isNaN(high) ? Infinity : high,
  };
}
