// L-BFGS with a Wolfe line search. D. C. Liu and J. Nocedal, "On the limited memory BFGS method for large scale
// optimization", Mathematical Programming 45, 1989. It handles no proximal term.
// Each epoch tries one point. Its value and gradient read the same rows in one iteration, so they cost one pass.
export const takesStep = false;

const [DECREASE, CURVATURE] = [1e-4, 0.9];

function dot(p, q) {
  let sum = 0;
  for (let j = 0; j < p.length; j++) sum += p[j] * q[j];
  return sum;
}

function add(v, c, p) {
  for (let j = 0; j < v.length; j++) v[j] += c * p[j];
}

/** −Hg by the two-loop recursion. The first direction has length 1. */
function directionOf(g, pairs) {
  const d = g.map((one) => -one);
  const alphas = [];
  for (let at = pairs.length - 1; at >= 0; at--) {
    alphas[at] = dot(pairs[at].s, d) / pairs[at].sy;
    add(d, -alphas[at], pairs[at].y);
  }
  const last = pairs.at(-1);
  const scale = last ? last.sy / dot(last.y, last.y) : 1 / (Math.sqrt(dot(g, g)) || 1);
  for (let j = 0; j < d.length; j++) d[j] *= scale;
  pairs.forEach(({ s, y, sy }, at) => add(d, alphas[at] - dot(y, d) / sy, s));
  return d;
}

export default function lBfgs({ n, x, settings: { memory = 10 }, value, gradient }) {
  const all = Array.from({ length: n }, (_, i) => i);
  const pairs = [];
  let f, g, direction, t, low, high;

  return (_i, _factor, k) => {
    if (k % n !== n - 1) return;
    const trial = direction ? x.map((weight, j) => weight + t * direction[j]) : x.slice();
    const gTrial = new Float64Array(x.length);
    gradient(all, trial, gTrial);
    const fTrial = value(all, trial);

    if (direction) {
      const [slope, slopeTrial] = [dot(g, direction), dot(gTrial, direction)];
      // Near the optimum, rounding hides the decrease of F, and the slope shows it instead (Hager and Zhang, 2005).
      const hasDecreased =
        fTrial <= f + DECREASE * t * slope ||
        (fTrial <= f + 1e-12 * Math.abs(f) && slopeTrial <= (2 * DECREASE - 1) * slope);
      if (!hasDecreased || slopeTrial < CURVATURE * slope) {
        if (hasDecreased) low = t;
        else high = t;
        t = high < Infinity ? (low + high) / 2 : 2 * t;
        return;
      }
      const [s, y] = [trial.map((weight, j) => weight - x[j]), gTrial.map((one, j) => one - g[j])];
      if (dot(s, y) > 0 && pairs.push({ s, y, sy: dot(s, y) }) > memory) pairs.shift();
      x.set(trial);
    }
    [f, g, direction] = [fTrial, gTrial, directionOf(gTrial, pairs)];
    [t, low, high] = [1, 0, Infinity];
  };
}
