// The penalty α Σ w²/(1 + w²), which shrinks small weights and leaves large ones nearly alone. It is not convex.
// Use it as penalty: { file: nonconvex.js, settings: { alpha: 0.1 } }.
export default function nonconvex({ alpha = 0.1 }) {
  return {
    value: (w) => (alpha * w * w) / (1 + w * w),
    slope(w) {
      const s = 1 + w * w;
      return (2 * alpha * w) / (s * s);
    },
    smoothness: 2 * alpha, // The second derivative is at most this in size.
    convex: false,
  };
}
