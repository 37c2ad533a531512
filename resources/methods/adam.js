// Adam. D. P. Kingma and J. Ba, "Adam: a method for stochastic optimization", ICLR 2015. It handles no proximal term.
export default function adam({ x, step, settings, gradient }) {
  const { batch = 1, beta1 = 0.9, beta2 = 0.999, epsilon = 1e-8 } = settings;
  const [g, mean, square] = [0, 1, 2].map(() => new Float64Array(x.length));
  const drawn = [];
  // 1 − βᵗ, by which the running means fall short because they start at zero.
  let [share1, share2] = [0, 0];

  return (i) => {
    if (drawn.push(i) < batch) return;
    gradient(drawn.splice(0), x, g);
    share1 = beta1 * share1 + (1 - beta1);
    share2 = beta2 * share2 + (1 - beta2);
    const [rate, scale] = [step / share1, 1 / share2];
    for (let j = 0; j < x.length; j++) {
      mean[j] = beta1 * mean[j] + (1 - beta1) * g[j];
      square[j] = beta2 * square[j] + (1 - beta2) * g[j] * g[j];
      x[j] -= (rate * mean[j]) / (Math.sqrt(scale * square[j]) + epsilon);
    }
  };
}
