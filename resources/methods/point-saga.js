// Point-SAGA. A. Defazio, "A simple practical accelerated method for finite sums", NIPS 2016.
// The table holds the losses' slopes alone, and each proximal step includes the γ term.
// It needs a convex loss, and handles no proximal term or penalty file.
export default function pointSaga({ n, mu, step, rows, vectors }) {
  const [x, mean] = vectors(2);
  const slopes = new Float64Array(n);
  const shrink = 1 / (1 + step * mu);

  // x ← the proximal point of λfᵢ at x + λ(slopes[i]·aᵢ − mean).
  return (i) => {
    x.set(shrink, x, -shrink * step, mean);
    const t = shrink * step * rows.squaredNorm(i);
    if (t === 0) return;
    const z = rows.dot(i, x);
    const change = (z - rows.prox(i, z + t * slopes[i], t)) / t;
    slopes[i] += change;
    rows.add(i, -shrink * step * change, x);
    rows.add(i, change / n, mean);
  };
}
