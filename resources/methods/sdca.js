// SDCA. S. Shalev-Shwartz and T. Zhang, "Stochastic dual coordinate ascent methods for regularized loss minimization",
// JMLR 14, 2013. It needs a convex loss and γ > 0, and handles no proximal term or penalty file.
export const takesStep = false;

export default function sdca({ n, mu, x, rows }) {
  if (mu === 0) throw new Error('SDCA needs γ > 0.');
  // The dual variables. x is always Σ alpha[i]·aᵢ/(γn).
  const alpha = new Float64Array(n);

  return (i) => {
    const q = rows.squaredNorm(i) / (mu * n);
    if (q === 0) return;
    // The exact maximum of the dual in alpha[i] moves the prediction from z to a proximal point of the loss.
    const z = rows.dot(i, x);
    const change = (rows.prox(i, z - q * alpha[i], q) - z) / q;
    alpha[i] += change;
    rows.add(i, change / (mu * n), x);
  };
}
