import { batchOf, type BuiltInName, type MethodNamed } from '../../../src-shared/methods/methods.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import { methodCode, samplingCode } from './method.ts';
import type { ProblemCode } from './problem.ts';
import { indent, lines, type Piece } from './python.ts';

const RENEW = `def renew(chosen, x):
    for j in chosen:
        table[j], change = innovation(j, x)
        mean[:] += change / n`;

const GRADIENTS = (extraTerm: string): string => `def gradient(i, x):
    return innovation(i, x)[1]${extraTerm}  # the table stays zero


def full_gradient(x):
    return sum(gradient(i, x) for i in range(n)) / n`;

/** The functions that a loop calls. */
export function helpersFor(loop: string, { extraTerm }: ProblemCode): Piece[] {
  return [loop.includes('renew(') && RENEW, loop.includes('full_gradient(') && GRADIENTS(extraTerm)];
}

/** Draws the rows of one step, and skips the iterations that take none. */
function drawCode(draw: string | undefined, b: number): string {
  if (!draw) return 'if (k + 1) % n:\n    continue';
  return lines(
    `if k % n == 0:\n    order = ${draw}`,
    b === 1 && 'i = order[k % n]',
    b > 1 &&
      `if k % ${b} == 0:\n    batch = []\nbatch.append(order[k % n])\nif len(batch) < ${b}:\n    continue`,
  );
}

export function loopCode(
  problem: ProblemCode,
  { sweep, facts }: Experiment,
  method: MethodNamed<BuiltInName>,
  theta: number | null,
): string {
  const b = batchOf(method);
  const { draw, setup, p } = samplingCode(method, { weights: sweep.weights, smoothness: problem.smoothness });
  const meanOf = (term: string): string => {
    const weighted = p ? `${term} / (n * p[i])` : term;
    return b === 1 ? weighted : `sum(${weighted} for i in batch) / ${b}`;
  };
  const gamma = Boolean(p) && sweep.problem.kind === 'linear';
  const code = methodCode(method, {
    gamma,
    n: facts.n,
    theta,
    isGradient: sweep.problem.kind === 'linear',
    meanOf,
  });
  const { weight = '', step = 'step', from = 'x' } = code;
  const moved = `${from} - ${step} * direction`;
  const iteration = lines(
    drawCode(method.sampling && draw, b),
    code.before,
    code.direction ??
      lines(
        b === 1 ? 'entry, d = innovation(i, x)' : `d = sum(innovation(i, x)[1] for i in batch) / ${b}`,
        code.choose,
        `direction = ${weight}${b === 1 ? meanOf('d') : p ? meanOf('innovation(i, x)[1]') : 'd'} + mean${problem.extraTerm}`,
      ),
    code.renew,
    `x = ${problem.hasProx ? `prox(${moved}, ${step})` : moved}`,
    code.after,
  );
  return lines(
    problem.start,
    !code.direction && 'mean = np.zeros(N)',
    'table' in method && method.table === 'gradients' && 'renew(range(n), x)',
    method.sampling && method.sampling !== 'cyclic' && 'random = np.random.RandomState(seed)',
    setup,
    p,
    code.setup,
    `print("iteration,epoch,${problem.columns}")`,
    'for point in range(points):',
    '    end = point * n // points_per_epoch',
    '    for k in range(max(point - 1, 0) * n // points_per_epoch, end):',
    indent(indent(iteration)),
    '    print(end, end / n, *map(float, measure(x)), sep=",")',
  );
}
