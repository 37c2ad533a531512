// The matrices of the paper's proofs, built in full from their definitions and not from their simplified forms.

const table = (rows, columns, entry) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => Number(entry(i, j))));
const transpose = (A) => table(A[0].length, A.length, (i, j) => A[j][i]);
const times = (A, B) =>
  table(A.length, B[0].length, (i, j) => A[i].reduce((sum, a, k) => sum + a * B[k][j], 0));
const symmetrised = (A) => combine([1, A], [1, transpose(A)]);

function combine(...terms) {
  const [[, first]] = terms;
  return table(first.length, first[0].length, (i, j) => terms.reduce((sum, [c, A]) => sum + c * A[i][j], 0));
}

/** The Lyapunov function's matrix, over (x, y₁ … yₙ). */
export function lyapunovMatrix({ n, theta, L }, step) {
  const v = (i) => (i === 0 ? 1 : (-step * (n - theta)) / n);
  return table(n + 1, n + 1, (i, j) => v(i) * v(j) + (i > 0 && i === j ? step / L : 0));
}

/** 2M − E[UᵀHU], and for gradients λ(n − θ)S on top, over (R₁x … Rₙx, y₁ … yₙ). */
export function proofMatrix(theorem, setting, step) {
  const { n, theta, L } = setting;
  const expected = (matrixAt) => combine(...Array.from({ length: n }, (_, i) => [1 / n, matrixAt(i)]));
  const innovation = (i, j) => Number(j === i) - Number(j === n + i);
  const U = (i) =>
    table(n + 1, 2 * n, (row, j) =>
      row === 0
        ? (step / n) * (theta * innovation(i, j) + Number(j >= n))
        : -(row === i + 1) * innovation(i, j),
    );
  const H = lyapunovMatrix(setting, step);
  // Cocoercivity turns ⟨Rᵢx − Rᵢx*, x − x*⟩ into ‖Rᵢx − Rᵢx*‖²/L, and the first row of H·E[U] into a diagonal.
  const HU = times(H, expected(U));
  const Mbar = table(2 * n, 2 * n, (i, j) => (i < n ? ((i === j) * HU[0][j]) / L : HU[i - n + 1][j]));
  const operator = combine(
    [1, symmetrised(Mbar)],
    [-1, expected((i) => times(transpose(U(i)), times(H, U(i))))],
  );
  if (theorem === 'operator') return operator;

  const Q = (i) => table(1, 2 * n, (_, j) => (step / n) * (theta - 1) * innovation(i, j));
  const G = table(1, 2 * n, (_, j) => (j < n) / n);
  const D = table(1, 2 * n, (_, j) => j >= n);
  const S = combine(
    [1, symmetrised(times(transpose(expected(Q)), G))],
    [-L, expected((i) => times(transpose(Q(i)), Q(i)))],
    [step / n, symmetrised(times(transpose(D), G))],
  );
  return combine([1, operator], [step * (n - theta), S]);
}

/** Whether every eigenvalue is above `floor`: elimination then meets only positive pivots. */
export function isDefinite(matrix, floor = 0) {
  const A = matrix.map((row, i) => row.map((value, j) => value - (i === j ? floor : 0)));
  return A.every((pivotRow, k) => {
    for (let i = k + 1; i < A.length; i++)
      A[i] = A[i].map((v, j) => v - (A[i][k] / pivotRow[k]) * pivotRow[j]);
    return pivotRow[k] > 0;
  });
}
