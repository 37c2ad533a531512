// Huber's loss for regression: quadratic while the residual z − b is within delta, and linear beyond.
// Use it as loss: { file: huber.js, settings: { delta: 1 } }.
export default function huber({ delta = 1 }) {
  return {
    value(z, b) {
      const r = Math.abs(z - b);
      return r <= delta ? (r * r) / 2 : delta * (r - delta / 2);
    },
    slope: (z, b) => Math.max(-delta, Math.min(delta, z - b)),
    smoothness: 1, // The second derivative in z is at most this in size.
    classes: false, // b is the label itself. With true, b is +1 or −1.
    convex: true,
  };
}
