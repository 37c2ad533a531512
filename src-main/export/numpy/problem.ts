import type {
  LinearProblem,
  LossName,
  ProblemFacts,
  Prox,
  RotationProblem,
} from '../../../src-shared/problems/problem.ts';
import { l2Of } from '../../../src-shared/problems/l2.ts';
import { LOSS } from '../../../src-shared/problems/losses.ts';
import { dataCode, type Tables } from './data.ts';
import { lines, literal, type Piece } from './python.ts';

/** What a problem adds to a script. It defines `innovation(i, x)`, `measure(x)`, and in `start` the first `x` and `table`. */
export interface ProblemCode {
  imports: string[];
  constants: string;
  blocks: Piece[];
  start: string;
  columns: string;
  /** What follows the table's mean in the step's direction. */
  extraTerm: string;
  hasProx: boolean;
  /** Each row's constant. */
  smoothness: string;
}

/** A script can be written only for a built-in loss. */
export type BuiltInProblem = Omit<LinearProblem, 'loss'> & { loss: LossName };

const LOSS_CODE: Record<LossName, { value: string; slope: string }> = {
  logistic: { value: 'np.logaddexp(0, -b * z)', slope: '-b / (1 + np.exp(b * z))' },
  'squared-hinge': { value: 'np.maximum(0, 1 - b * z) ** 2', slope: '-2 * b * np.maximum(0, 1 - b * z)' },
  'least-squares': { value: '(z - b) ** 2 / 2', slope: 'z - b' },
};

function proxCode({ l1, l2, lower, upper }: Prox): string {
  const isBoxed = lower !== undefined || upper !== undefined;
  return lines(
    'def prox(v, t):',
    l1 > 0 && `    v = np.sign(v) * np.maximum(abs(v) - t * ${l1}, 0)`,
    l2 > 0 && `    v = v / (1 + t * ${l2})`,
    `    return ${isBoxed ? `np.clip(v, ${lower ?? '-np.inf'}, ${upper ?? 'np.inf'})` : 'v'}`,
  );
}

function innovationCode({ l2Mode }: LinearProblem): string {
  return lines(
    'def innovation(i, x):',
    `    """What the table would hold for row i at x, and R_i x - y_i."""`,
    '    a, span = np.zeros(N), slice(starts[i], starts[i + 1])',
    '    a[columns[span]] = values[span]',
    l2Mode === 'stored'
      ? '    entry = slope(a @ x, b[i]) * a + gamma * x\n    return entry, entry - table[i]'
      : '    entry = slope(a @ x, b[i])\n    return entry, (entry - table[i]) * a',
  );
}

/** The expression of each column that a test set adds. */
function testColumns({ loss }: BuiltInProblem, { testRows }: ProblemFacts): Record<string, string> {
  if (!testRows) return {};
  const test_loss = 'np.mean(loss(z, test_b))';
  return LOSS[loss].classes ? { test_loss, test_error: 'np.mean((z > 0) != (test_b > 0))' } : { test_loss };
}

function measureCode({ prox }: LinearProblem, L: number, tested: Record<string, string>): string {
  return lines(
    'def measure(x):',
    '    z = np.bincount(rows, values * x[columns], n)',
    '    gradient = np.bincount(columns, values * slope(z, b)[rows], N) / n + gamma * x',
    '    objective = np.mean(loss(z, b)) + gamma / 2 * (x @ x)',
    prox && `    L = ${L}\n    gradient = L * (x - prox(x - gradient / L, 1 / L))  # the gradient mapping`,
    prox && `    objective += ${prox.l1} * abs(x).sum() + ${prox.l2} / 2 * (x @ x)`,
    'test_loss' in tested && '    z = np.bincount(test_rows, test_values * x[test_columns], len(test_b))',
    `    return ${['np.linalg.norm(gradient)', 'objective', ...Object.values(tested)].join(', ')}`,
  );
}

export function linearCode(problem: BuiltInProblem, facts: ProblemFacts, tables: Tables): ProblemCode {
  const { dataset, test, loss, l2Mode, prox } = problem;
  const l2 = l2Of(problem, facts);
  const tested = testColumns(problem, facts);
  return {
    imports: [
      'bz2',
      'gzip',
      'io',
      'lzma',
      're',
      'sys',
      'zipfile',
      ...(tables.table ? ['csv', 'unicodedata'] : []),
    ].sort(),
    constants: lines(
      `DATA = ${literal(dataset)}`,
      test && `TEST = ${literal(test)}`,
      `n, N, gamma = ${facts.n}, ${facts.features}, ${l2}`,
    ),
    blocks: [
      ...dataCode(problem, facts, tables),
      `def loss(z, b):\n    return ${LOSS_CODE[loss].value}`,
      `def slope(z, b):\n    return ${LOSS_CODE[loss].slope}`,
      prox && proxCode(prox),
      innovationCode(problem),
      measureCode(problem, facts.L, tested),
    ],
    start: lines(
      `x = ${prox ? 'prox(np.zeros(N), 0)' : 'np.zeros(N)'}`,
      `table = np.zeros(${l2Mode === 'stored' ? '(n, N)' : 'n'})`,
      'if not np.isclose(measure(x)[0], stored[0], rtol=1e-9, atol=1e-14):\n    sys.exit(mismatch)',
    ),
    columns: ['gradient_norm', 'objective', ...Object.keys(tested)].join(','),
    extraTerm: l2Mode === 'exact' && l2 ? ' + gamma * x' : '',
    hasProx: prox !== undefined,
    smoothness: `${LOSS[loss].smoothness} * np.bincount(rows, values**2, n) + gamma`,
  };
}

export function rotationCode({ n, angleDegrees }: RotationProblem): ProblemCode {
  return {
    imports: ['sys'],
    constants: lines(
      `n, N, angle = ${n}, 2, np.radians(${angleDegrees})`,
      'R = (np.eye(2) + [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]) / 2',
    ),
    blocks: [
      'def innovation(i, x):\n    return R @ x, R @ x - table[i]',
      'def measure(x):\n    return (np.hypot(*x),)',
    ],
    start: 'x = np.array([1.0, 0.0])\ntable = np.zeros((n, N))',
    columns: 'relative_distance',
    extraTerm: '',
    hasProx: false,
    smoothness: 'np.ones(n)',
  };
}
