// Diagonal AdaGrad. J. Duchi, E. Hazan and Y. Singer, "Adaptive subgradient methods for online learning and stochastic
// optimization", JMLR 12, 2011. It handles no proximal term.
export default function adagrad({ x, step, settings: { batch = 1, epsilon = 1e-8 }, gradient }) {
  const [g, squares] = [0, 1].map(() => new Float64Array(x.length));
  const drawn = [];

  return (i) => {
    if (drawn.push(i) < batch) return;
    gradient(drawn.splice(0), x, g);
    for (let j = 0; j < x.length; j++) {
      squares[j] += g[j] * g[j];
      x[j] -= (step * g[j]) / (Math.sqrt(squares[j]) + epsilon);
    }
  };
}
