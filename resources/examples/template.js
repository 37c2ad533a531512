// A method for SVAG Lab. This one is SGD with heavy-ball momentum; make it yours.
//
// The function is called once for each run, and is given:
//   x                       the iterate, a Float64Array to change in place
//   n, L, mu, step          the rows, their largest smoothness constant, γ, and the series' λ
//   settings                what the sweep passes to this file
//   gradient(i, at, out)    writes row i's gradient at `at` to `out`
//   fullGradient(at, out)   writes the mean of all n
//   prox(v, step)           applies the problem's proximal operator to v, if it has one
//   random()                a number in [0, 1) that follows from the run's seed
//   record(name, number)    traces a number of your own, such as an adaptive step
// The manual's page on method files adds function values, the rows themselves, and vectors that are fast on sparse data.
export default function ({ x, step, settings: { momentum = 0.5 }, gradient, prox }) {
  const velocity = new Float64Array(x.length);
  const g = new Float64Array(x.length);

  // One iteration, on the drawn row i.
  return (i) => {
    gradient(i, x, g);
    for (let j = 0; j < x.length; j++) {
      velocity[j] = momentum * velocity[j] - step * g[j];
      x[j] += velocity[j];
    }
    prox(x, step);
  };
}
