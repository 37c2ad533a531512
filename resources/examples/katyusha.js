// Katyusha (Allen-Zhu), for a μ-strongly convex problem. The step 1/(3L) gives the paper's τ₁ and α. x is its y.
export default function katyusha({ n, mu, x, step, gradient, fullGradient, prox }) {
  if (mu === 0) throw new Error('Katyusha needs strong convexity. Give the problem a γ above 0.');
  const m = 2 * n;
  const [tau1, tau2] = [Math.min(Math.sqrt(m * mu * step), 0.5), 0.5];
  const alpha = step / tau1;
  const [z, w] = [x.slice(), x.slice()];
  const [p, next, full, atP, atW] = [0, 1, 2, 3, 4].map(() => new Float64Array(x.length));
  const average = x.slice();
  let total = 0;

  // The third argument is the iteration.
  return (i, _factor, k) => {
    if (k % m === 0) {
      w.set(average);
      fullGradient(w, full);
      total = 0;
    }
    for (let j = 0; j < x.length; j++) p[j] = tau1 * z[j] + tau2 * w[j] + (1 - tau1 - tau2) * x[j];
    gradient(i, p, atP);
    gradient(i, w, atW);
    for (let j = 0; j < x.length; j++) next[j] = z[j] - alpha * (full[j] + atP[j] - atW[j]);
    prox(next, alpha);

    // The stage's mean with weights (1 + αμ)ʲ. `total` is their sum over the latest, which cannot overflow.
    total = 1 + total / (1 + alpha * mu);
    for (let j = 0; j < x.length; j++) {
      x[j] = p[j] + tau1 * (next[j] - z[j]);
      average[j] += (x[j] - average[j]) / total;
    }
    z.set(next);
  };
}
