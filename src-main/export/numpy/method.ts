import {
  batchOf,
  type Method,
  type BuiltInName,
  type MethodNamed,
} from '../../../src-shared/methods/methods.ts';
import { pageProbabilityOf, sarahStageOf } from '../../../src-shared/methods/recursive.ts';
import { lines, numberList } from './python.ts';
import { stageOf } from '../../../src-shared/methods/svrg.ts';

/** What a method adds to a script. Its lines see the iteration `k`, the row `i` or the rows `batch`, and the innovation `d`. */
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
  /** For a method with no table: the lines that find its `direction`, from `gradient(i, x)` and `full_gradient(x)`. */
  direction?: string;
  /** The point that it steps from, if that is not x. */
  from?: string;
  after?: string;
}

interface Setting {
  n: number;
  theta: number | null;
  isGradient: boolean;
  /** Whether there is a γ term and rows have weights, which must not apply to it. */
  gamma: boolean;
  /** The code of a step's mean of a `term` in the row i, divided by n·pᵢ where rows have weights. */
  meanOf(term: string): string;
}

const SIDE_STREAM = 'side = np.random.RandomState([seed, 1])';

const renewRows = (method: Method): string =>
  batchOf(method) > 1 ? 'renew(batch, x)' : 'table[i], mean = entry, mean + d / n';

/** The iteration at which this step's first row was drawn. */
const firstOf = (method: Method): string => (batchOf(method) > 1 ? `(k - ${batchOf(method) - 1})` : 'k');

const beginsStage = (method: Method, stage: number): string =>
  `${firstOf(method)} % ${stage} ${batchOf(method) > 1 ? `< ${batchOf(method)}` : '== 0'}`;

function recursiveCode(renews: string, { meanOf, gamma }: Setting): MethodCode {
  const common = gamma && 'gamma * (x - previous)';
  const change = `${meanOf(`(gradient(i, x) - gradient(i, previous)${common ? ` - ${common}` : ''})`)}${common ? ` + ${common}` : ''}`;
  return {
    direction: lines(
      `if ${renews}:\n    direction = full_gradient(x)`,
      `else:\n    direction = direction + ${change}`,
      'previous = x',
    ),
  };
}

function gapCode(method: MethodNamed<'l-svrg' | 'il-svrg'>): string {
  return lines(
    SIDE_STREAM,
    `gap = lambda: int(np.log(1 - side.random_sample()) / np.log1p(-${method.q ?? `${batchOf(method)} / n`}))`,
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

const METHOD_CODE: { [Name in BuiltInName]: (method: MethodNamed<Name>, setting: Setting) => MethodCode } = {
  svag: (method, { theta }) => ({
    setup: `theta = ${theta}`,
    weight: 'theta / n * ',
    renew: renewRows(method),
  }),
  asvag: (method, { isGradient }) => ({
    setup: 'e, c = np.zeros(N), 0',
    choose: lines(
      'e, c = d + 0.9 * e, 1 + 0.9 * c',
      `theta = n * np.clip(e @ d / (c * (d @ d) + ${method.epsilon}), -1, 1)`,
      method.scaleStep && scaledStep(isGradient),
    ),
    weight: 'theta / n * ',
    step: method.scaleStep ? '2 * bound * step' : 'step',
    renew: renewRows(method),
  }),
  svrg: (method, { n }) => ({
    before: `if ${beginsStage(method, stageOf(method, n))}:\n    renew(range(n), x)`,
  }),
  'l-svrg': (method) => ({
    setup: gapCode(method),
    renew: 'if wait == 0:\n    renew(range(n), x)\nwait = wait - 1 if wait else gap()',
  }),
  'il-svrg': (method) => ({
    setup: gapCode(method),
    renew: 'while wait < n:\n    renew([wait], x)\n    wait += 1 + gap()\nwait -= n',
  }),
  'q-saga': ({ q, replacement }) => ({
    setup: SIDE_STREAM,
    renew: replacement
      ? `renew(side.randint(n, size=${q}), x)`
      : `chosen = set()\nwhile len(chosen) < ${q}:\n    chosen.add(side.randint(n))\nrenew(chosen, x)`,
  }),
  sgd: (method) => ({
    step: method.decay ? `step / (1 + ${method.decay} * ${firstOf(method)} / n)` : 'step',
  }),
  gd: () => ({ direction: 'direction = full_gradient(x)' }),
  fista: () => ({
    setup: 'y, t = x, 1',
    direction: 'direction, previous = full_gradient(y), x',
    from: 'y',
    after: 't_next = (1 + np.sqrt(1 + 4 * t * t)) / 2\ny, t = x + (t - 1) / t_next * (x - previous), t_next',
  }),
  sarah: (method, setting) => recursiveCode(beginsStage(method, sarahStageOf(method, setting.n)), setting),
  page: (method, setting) => ({
    ...recursiveCode(
      `${firstOf(method)} == 0 or side.random_sample() < ${pageProbabilityOf(method, setting.n)}`,
      setting,
    ),
    setup: SIDE_STREAM,
  }),
};

export function methodCode(method: MethodNamed<BuiltInName>, setting: Setting): MethodCode {
  return (METHOD_CODE[method.name] as (method: Method, setting: Setting) => MethodCode)(method, setting);
}

/** `draw` gives an epoch's rows, after `setup` has run once. With `p` defined, the innovation is divided by n·pᵢ. */
export function samplingCode(
  { sampling }: Method,
  { weights, smoothness }: { weights?: number[]; smoothness: string },
): { draw: string; setup?: string; p?: string } {
  if (!sampling || sampling === 'uniform') return { draw: 'random.randint(n, size=n)' };
  if (sampling === 'shuffle') return { draw: 'random.permutation(n)' };
  if (sampling === 'shuffle-once') return { draw: 'shuffled', setup: 'shuffled = random.permutation(n)' };
  if (sampling === 'cyclic') return { draw: 'range(n)' };
  const given = sampling === 'weights' && weights ? numberList(weights) : smoothness;
  return { draw: 'random.choice(n, size=n, p=p)', p: `weights = ${given}\np = weights / weights.sum()` };
}
