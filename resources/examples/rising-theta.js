// SVAG whose θ rises from 1 (SAG) to the series' θ over the first epochs, by the same factor in each.

// This gives the file one series for each θ of the sweep.
export const takesTheta = true;

export default function risingTheta({ n, x, step, theta, settings: { epochs = 5 }, gradient, prox }) {
  const table = new Float64Array(n * x.length);
  const mean = new Float64Array(x.length);
  const g = new Float64Array(x.length);
  return (i, _factor, k) => {
    const weight = theta ** Math.min(Math.floor(k / n) / epochs, 1) / n;
    gradient(i, x, g);
    for (let j = 0, at = i * x.length; j < x.length; j++, at++) {
      const innovation = g[j] - table[at];
      x[j] -= step * (weight * innovation + mean[j]);
      mean[j] += innovation / n;
      table[at] = g[j];
    }
    prox(x, step);
  };
}
