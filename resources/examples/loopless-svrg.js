// Loopless SVRG (Kovalev, Horváth and Richtárik). It keeps one reference point w and its full gradient, and no table.
export default function looplessSvrg({ n, x, step, settings: { q = 1 / n }, gradient, fullGradient, prox, random }) {
  const w = x.slice();
  const [full, atX, atW] = [0, 1, 2].map(() => new Float64Array(x.length));
  fullGradient(w, full);
  return (i) => {
    gradient(i, x, atX);
    gradient(i, w, atW);
    const renews = random() < q;
    if (renews) w.set(x);
    for (let j = 0; j < x.length; j++) x[j] -= step * (atX[j] - atW[j] + full[j]);
    prox(x, step);
    if (renews) fullGradient(w, full);
  };
}
