import type { Method, MethodName, MethodNamed } from '../../../src-shared/methods/methods.ts';
import { lines, numberList } from './python.ts';
import { stageOf } from '../../../src-shared/methods/svrg.ts';

/** What a method adds to a script. Its lines see the iteration `k`, the row `i` and the innovation `d`. */
export interface MethodCode {
  setup?: string;
  /** Before d is taken. */
  before?: string;
  /** After d is taken, and before the step. A table that is renewed here is renewed at the x before the step. */
  choose?: string;
  /** The factor of d, with its multiplication sign. */
  weight?: string;
  step?: string;
  renew?: string;
}

interface Setting {
  n: number;
  theta: number | null;
  isGradient: boolean;
}

const RENEW_ROW = 'table[i], mean = entry, mean + d / n';
const SIDE_STREAM = 'side = np.random.RandomState([seed, 1])';

function gapCode(q: number | undefined): string {
  return lines(
    SIDE_STREAM,
    `gap = lambda: int(np.log(1 - side.random_sample()) / np.log1p(-${q ?? '1 / n'}))`,
    'wait = gap()',
  );
}

function scaledStep(isGradient: boolean): string {
  const operator = '2 + abs(n - theta)';
  if (!isGradient) return `bound = 1 / (${operator})`;
  return lines(
    'q = (theta - 1) / n',
    `bound = 1 / (2 + (n - theta) * q * (q - 1 + np.sqrt(2) * np.sign(q)) if theta >= 0 else ${operator})`,
  );
}

const METHOD_CODE: { [Name in MethodName]: (method: MethodNamed<Name>, setting: Setting) => MethodCode } = {
  svag: (_, { theta }) => ({ setup: `theta = ${theta}`, weight: 'theta / n * ', renew: RENEW_ROW }),
  asvag: ({ epsilon, scaleStep }, { isGradient }) => ({
    setup: 'e, c = np.zeros(N), 0',
    choose: lines(
      'e, c = d + 0.9 * e, 1 + 0.9 * c',
      `theta = n * np.clip(e @ d / (c * (d @ d) + ${epsilon}), -1, 1)`,
      scaleStep && scaledStep(isGradient),
    ),
    weight: 'theta / n * ',
    step: scaleStep ? '2 * bound * step' : 'step',
    renew: RENEW_ROW,
  }),
  svrg: (method, { n }) => ({ before: `if k % ${stageOf(method, n)} == 0:\n    renew(range(n), x)` }),
  'l-svrg': ({ q }) => ({
    setup: gapCode(q),
    renew: 'if wait == 0:\n    renew(range(n), x)\nwait = wait - 1 if wait else gap()',
  }),
  'il-svrg': ({ q }) => ({
    setup: gapCode(q),
    renew: 'while wait < n:\n    renew([wait], x)\n    wait += 1 + gap()\nwait -= n',
  }),
  'q-saga': ({ q, replacement }) => ({
    setup: SIDE_STREAM,
    renew: replacement
      ? `renew(side.randint(n, size=${q}), x)`
      : `chosen = set()\nwhile len(chosen) < ${q}:\n    chosen.add(side.randint(n))\nrenew(chosen, x)`,
  }),
  sgd: ({ decay }) => ({ step: decay ? `step / (1 + ${decay} * k / n)` : 'step' }),
};

export function methodCode(method: Method, setting: Setting): MethodCode {
  return (METHOD_CODE[method.name] as (method: Method, setting: Setting) => MethodCode)(method, setting);
}

/** `draw` gives an epoch's rows. With `p` defined, the innovation is divided by n·pᵢ. */
export function samplingCode(
  { sampling }: Method,
  { weights, smoothness }: { weights?: number[]; smoothness: string },
): { draw: string; p?: string } {
  if (sampling === 'uniform') return { draw: 'random.randint(n, size=n)' };
  if (sampling === 'shuffle') return { draw: 'random.permutation(n)' };
  const given = sampling === 'weights' && weights ? numberList(weights) : smoothness;
  return { draw: 'random.choice(n, size=n, p=p)', p: `weights = ${given}\np = weights / weights.sum()` };
}
