// SGD with the capped Polyak step, SPSmax. N. Loizou, S. Vaswani, I. Laradji and S. Lacoste-Julien, "Stochastic Polyak
// step-size for SGD: an adaptive learning rate for fast convergence", AISTATS 2021. The step is the cap. The lower
// bound 0 stands in for the least value of each fᵢ. It handles no proximal term.
export default function sps({ x, step, settings: { batch = 1, c = 0.5 }, value, gradient }) {
  const g = new Float64Array(x.length);
  const drawn = [];

  return (i) => {
    if (drawn.push(i) < batch) return;
    const rows = drawn.splice(0);
    gradient(rows, x, g);
    let squaredNorm = 0;
    for (let j = 0; j < x.length; j++) squaredNorm += g[j] * g[j];
    if (squaredNorm === 0) return;
    const polyak = Math.min(Math.max(value(rows, x), 0) / (c * squaredNorm), step);
    for (let j = 0; j < x.length; j++) x[j] -= polyak * g[j];
  };
}
