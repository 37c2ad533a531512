// An operator file: the regularised bilinear game min over u, max over v of the mean of
// (μ/2)‖u‖² + (aᵢᵀu)(bᵢᵀv) − (μ/2)‖v‖² + cᵢᵀ(u, v), with aᵢ, bᵢ and cᵢ of length 1.
export default function game({ n = 100, size = 10, mu = 0.01, seed = 1 }) {
  // Each thread builds the problem anew, so its random numbers must follow from a seed.
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647 - 0.5;
  const dot = (a, z, from = 0) => a.reduce((sum, entry, j) => sum + entry * z[from + j], 0);
  function direction(length) {
    const entries = Array.from({ length }, random);
    return entries.map((entry) => entry / Math.sqrt(dot(entries, entries)));
  }

  const operators = Array.from({ length: n }, () => {
    const [a, b, c] = [direction(size), direction(size), direction(2 * size)];
    // The lab copies what an operator returns, so one array serves every call.
    const out = new Float64Array(2 * size);
    return (z) => {
      const [au, bv] = [dot(a, z), dot(b, z, size)];
      for (let j = 0; j < size; j++) {
        out[j] = mu * z[j] + a[j] * bv + c[j];
        out[size + j] = mu * z[size + j] - b[j] * au - c[size + j];
      }
      return out;
    };
  });

  // Each Rᵢ is μ-strongly monotone and √(1 + μ²)-Lipschitz, and so μ/(1 + μ²)-cocoercive.
  return { operators, x0: new Float64Array(2 * size), L: (1 + mu * mu) / mu, mu };
}
