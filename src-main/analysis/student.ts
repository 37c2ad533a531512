/** Beyond this the quantiles differ from the normal's by less than 0.1%, on the safe side. */
const MOST_FREEDOM = 2000;

const known = new Map<string, number>();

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

function solve(freedom: number, level: number): number {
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
  const t = known.get(key) ?? solve(capped, level);
  known.set(key, t);
  return t;
}
