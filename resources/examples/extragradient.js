// Variance-reduced extragradient (Alacaoglu and Malitsky), for monotone operators. Its λ is √q times the series' step,
// so the paper's λ = 0.99√q/L is the step 0.99 over the operators' Lipschitz constant.
export default function extragradient({ n, x, step, settings: { q = 2 / n }, gradient, fullGradient, prox, random }) {
  const lambda = Math.sqrt(q) * step;
  const w = x.slice();
  const [half, full, atHalf, atW] = [0, 1, 2, 3].map(() => new Float64Array(x.length));
  fullGradient(w, full);
  return (i) => {
    for (let j = 0; j < x.length; j++) {
      x[j] = (1 - q) * x[j] + q * w[j] - lambda * full[j];
      half[j] = x[j];
    }
    prox(half, lambda);
    gradient(i, half, atHalf);
    gradient(i, w, atW);
    for (let j = 0; j < x.length; j++) x[j] -= lambda * (atHalf[j] - atW[j]);
    prox(x, lambda);
    if (random() < q) {
      w.set(x);
      fullGradient(w, full);
    }
  };
}
