// The sigmoid loss 1/(1 + exp(bz)) for classes: a smooth, bounded stand-in for the count of mistakes. It is not convex.
// Use it as loss: { file: sigmoid.js }.
export default function sigmoid() {
  const value = (z, b) => 1 / (1 + Math.exp(b * z));
  return {
    value,
    slope(z, b) {
      const s = value(z, b);
      return -b * s * (1 - s);
    },
    smoothness: 1 / (6 * Math.sqrt(3)), // The second derivative in z is at most this in size.
    classes: true, // b is +1 or −1.
    convex: false,
  };
}
