// Katyusha, with option II. Z. Allen-Zhu, "Katyusha: the first direct acceleration of stochastic gradient methods",
// STOC 2017. The step stands for the paper's 1/(3L), and the iterate is its y. With γ = 0 this is the paper's variant
// without strong convexity. It needs a convex loss, and handles no penalty file.
export default function katyusha({ n, mu, step, settings, rows, vectors, fullGradient, prox }) {
  const stage = Math.round(settings.stage ?? 2 * n);
  const [y, z, anchor, full, average] = vectors(5);
  z.set(1, y);
  average.set(1, y);
  const tau2 = 0.5;
  let tau1, alpha, shrink, total;

  return (i, factor, k) => {
    if (k % stage === 0) {
      tau1 = mu > 0 ? Math.min(Math.sqrt(stage * mu * step), 0.5) : 2 / (k / stage + 4);
      alpha = step / tau1;
      shrink = 1 / (1 + alpha * mu);
      total = 0;
      anchor.set(1, average);
      // The γ term is part of the proximal step, so `full` is the gradient of the losses alone.
      fullGradient(anchor, full);
      full.set(1, full, -mu, anchor);
    }
    y.set(tau1, z, tau2, anchor, 1 - tau1 - tau2, y);
    const change = factor * (rows.slope(i, rows.dot(i, y)) - rows.slope(i, rows.dot(i, anchor)));

    // z takes a long proximal step, and y follows it by the share τ₁.
    y.set(1, y, -tau1, z);
    z.set(shrink, z, -shrink * alpha, full);
    rows.add(i, -shrink * alpha * change, z);
    prox(z, shrink * alpha);
    y.set(1, y, tau1, z);

    // The stage's mean of y, with weights (1 + αγ)ʲ. `total` is their sum over the latest one, so it cannot overflow.
    total = 1 + shrink * total;
    average.set(1 - 1 / total, average, 1 / total, y);
  };
}
