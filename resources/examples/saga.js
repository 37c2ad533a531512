// SAGA (Defazio, Bach and Lacoste-Julien), with a table of n gradients.
export default function saga({ n, x, step, gradient, prox }) {
  const table = new Float64Array(n * x.length);
  const mean = new Float64Array(x.length);
  const g = new Float64Array(x.length);
  return (i) => {
    gradient(i, x, g);
    for (let j = 0, at = i * x.length; j < x.length; j++, at++) {
      const innovation = g[j] - table[at];
      x[j] -= step * (innovation + mean[j]);
      mean[j] += innovation / n;
      table[at] = g[j];
    }
    prox(x, step);
  };
}
