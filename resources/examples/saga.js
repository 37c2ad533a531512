// SAGA (Defazio, Bach and Lacoste-Julien), with a table of n gradients.
export default function saga({ n, x, step, gradient, prox }) {
  const table = new Float64Array(n * x.length);
  const mean = new Float64Array(x.length);
  const old = new Float64Array(x.length);
  return (i) => {
    const y = table.subarray(i * x.length, (i + 1) * x.length);
    old.set(y);
    gradient(i, x, y);
    for (let j = 0; j < x.length; j++) {
      const innovation = y[j] - old[j];
      x[j] -= step * (innovation + mean[j]);
      mean[j] += innovation / n;
    }
    prox(x, step);
  };
}
