import { coverageOf } from '../../src-shared/theory/coverage.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Experiment, SeriesTraces } from '../../src-shared/sweeps/experiment.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import { formula } from '../../src-shared/text/rich-text.ts';
import { methodId, type Method } from '../../src-shared/methods/methods.ts';
import { seedsOf } from '../../src-shared/sweeps/plan.ts';
import { areGradients } from '../../src-shared/problems/operators.ts';
import type { Optimum } from '../../src-shared/problems/problem.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { convergenceOf } from '../../src-shared/sweeps/trace.ts';
import { DIVERGED, WANDERS, type StabilityMap } from '../../src-shared/theory/stability-map.ts';
import { trendOf } from './trend.ts';

const QUANTITIES = {
  relativeDistance: {
    symbols: formula('log₁₀ ‖x‖ / ‖x⁰‖', String.raw`\log_{10} \|x\| / \|x^0\|`),
    words: 'distance to the solution',
  },
  distance: {
    symbols: formula('log₁₀ ‖x − x*‖ / ‖x⁰ − x*‖', String.raw`\log_{10} \|x - x^*\| / \|x^0 - x^*\|`),
    words: 'distance to the solution',
  },
  gradientNorm: {
    symbols: formula('log₁₀ ‖∇F(x)‖ / ‖∇F(x⁰)‖', String.raw`\log_{10} \|\nabla F(x)\| / \|\nabla F(x^0)\|`),
    words: 'gradient norm',
  },
};
type MapMetric = keyof typeof QUANTITIES;

/** The distance to the solution where the runs record it, and otherwise the gradient norm. */
export function mapMetricOf({ sweep }: Experiment, optimum: Optimum | null): MapMetric {
  if (sweep.problem.kind === 'rotation') return 'relativeDistance';
  return sweep.reference && optimum?.status === 'found' ? 'distance' : 'gradientNorm';
}

/**
 * The mean over the seeds that have ended. One diverged seed marks the cell. Where the slopes are bounded, a step that
 * is too large does not diverge: its run wanders, and may well end below its start.
 */
function cellValue(
  runs: SeriesTraces['runs'],
  metric: MapMetric,
  { problem, tolerance = 0 }: Sweep,
): number | null {
  if (runs.some(({ status }) => status === 'diverged')) return DIVERGED;
  const ended = runs.flatMap(({ status, trace }) => {
    const values = trace[metric];
    return status === 'done' && values
      ? { values, hasStopped: convergenceOf(trace)[values.length - 1] <= tolerance }
      : [];
  });
  if (!ended.length) return null;
  // The rotation is linear, so its runs either shrink or grow, however slowly and noisily.
  const wandering = ended.filter(
    ({ values, hasStopped }) => problem.kind !== 'rotation' && !hasStopped && trendOf(values) === 'wandering',
  );
  if (2 * wandering.length > ended.length) return WANDERS;
  const logs = ended.map(({ values }) => {
    const [first, last] = [values[0], values[values.length - 1]].map((value) =>
      Math.max(value, Number.MIN_VALUE),
    );
    return Math.min(Math.log10(last) - Math.log10(first), DIVERGED * (1 - Number.EPSILON));
  });
  return logs.reduce((sum, value) => sum + value / logs.length, 0);
}

const distinct = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

function gridOf({ name, series }: Experiment): Pick<StabilityMap, 'method' | 'thetas' | 'steps'> {
  const method = series.find(({ theta }) => theta !== null)?.method;
  if (!method) throw new InputError(`"${name}" has no map: a map needs SVAG, the method that has a θ.`);
  const cells = series.filter((one) => methodId(one.method) === methodId(method));
  const thetas = distinct(cells.flatMap(({ theta }) => theta ?? []));
  const steps = distinct(cells.map(({ step }) => step));
  if (thetas.length * steps.length !== cells.length) {
    throw new InputError(
      `"${name}" has no map: a map needs the same steps for every θ. Write them as "0.5/L".`,
    );
  }
  return { method, thetas, steps };
}

function theoryOf(
  { sweep: { problem }, facts }: Experiment,
  method: Method,
  optimum: Optimum | null,
): Pick<StabilityMap, 'theorems' | 'caveat'> {
  const sagaAt = (share: number): Parameters<typeof coverageOf>[2] => ({
    method,
    theta: facts.n,
    step: share / facts.L,
  });
  // A bound that a step can exceed is worth drawing, even where staying below it would prove nothing.
  const hasBounds = coverageOf(problem, facts, sagaAt(1)).status === 'exceeds';
  const below = coverageOf(problem, facts, sagaAt(0.25), optimum);
  return {
    theorems: !hasBounds ? [] : areGradients(problem, facts) ? ['operator', 'gradient'] : ['operator'],
    caveat: below.status === 'not-applicable' ? below.detail : null,
  };
}

/** With several methods, the map shows the first SVAG. */
export function mapOf(experiment: Experiment, traces: SeriesTraces[], optimum: Optimum | null): StabilityMap {
  const { id, name, status, sweep, facts } = experiment;
  const { method, thetas, steps } = gridOf(experiment);
  const metric = mapMetricOf(experiment, optimum);
  const cells = new Map(traces.map((series) => [seriesKey(series), cellValue(series.runs, metric, sweep)]));
  const { symbols, words } = QUANTITIES[metric];
  const grey = [...cells.values()].includes(WANDERS) ? ' Grey: neither converges nor diverges.' : '';
  const seeds = seedsOf(sweep).length;
  return {
    experiment: id,
    title: name,
    status,
    method,
    n: facts.n,
    L: facts.L,
    thetas,
    steps,
    values: steps.map((step) => thetas.map((theta) => cells.get(seriesKey({ method, theta, step })) ?? null)),
    quantity: symbols.text,
    richQuantity: symbols,
    caption: `Relative ${words} after ${sweep.passes ? countOf(sweep.passes, 'pass', 'passes') : countOf(sweep.epochs, 'epoch')}, ${seeds > 1 ? 'geometric mean of ' : ''}${countOf(seeds, 'seed')}.${grey}`,
    ...theoryOf(experiment, method, optimum),
  };
}
