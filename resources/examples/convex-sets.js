// Finds a point in an intersection of convex sets. With Rᵢ = I − (projection onto set i), each Rᵢ is 1-cocoercive,
// and their mean is zero exactly on the intersection.
import { createSolver } from 'svag-lab';

const ball = (centre, radius) => (x) => {
  const distance = Math.hypot(...x.map((v, f) => v - centre[f]));
  return x.map((v, f) => centre[f] + (v - centre[f]) * Math.min(1, radius / distance));
};

/** The set of x with ⟨normal, x⟩ ≤ level, for a normal of length 1. */
const halfSpace = (normal, level) => (x) => {
  const excess = Math.max(0, x.reduce((sum, v, f) => sum + v * normal[f], 0) - level);
  return x.map((v, f) => v - excess * normal[f]);
};

const projections = [ball([0, 0], 2), ball([3, 0], 2), halfSpace([0, -1], -1)];

const solver = createSolver({
  operators: projections.map((project) => (x) => project(x).map((v, f) => x[f] - v)),
  x0: [10, -7],
  theta: 'n',
  step: '0.9*bound',
  L: 1,
});

console.log(JSON.stringify([...solver.advance(5000)]));
