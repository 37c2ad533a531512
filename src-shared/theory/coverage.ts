import { grouped } from '../text/numbers.ts';
import { stepBounds, type Theorem } from '../bounds/certified.ts';
import type { Metric } from '../figures/comparison.ts';
import { batchOf } from '../methods/methods.ts';
import { areGradients } from '../problems/operators.ts';
import type { Optimum, Problem, ProblemFacts } from '../problems/problem.ts';
import type { SeriesSpec } from '../sweeps/run.ts';
import { isConvex, LOSS, termFiles, type Declared } from '../problems/losses.ts';

/** What the theorems' O(1/t) guarantees bound. */
export const GUARANTEED_METRICS: readonly Metric[] = ['residual', 'tableResidual', 'suboptimality'];

/** A step bound that applies to a series. A certified one is our sharpening of the paper's argument. */
export interface Bound {
  theorem: Theorem;
  certified: boolean;
  step: number;
}

/** `label` fits a table cell or a badge; `detail` is the whole of it, in sentences. */
export type Coverage = { label: string; detail: string } & (
  | {
      status: 'covered';
      /** Every bound that the step is below: printed ones first, and the gradient theorem's first of each. */
      bounds: Bound[];
      /** The theorems need a minimiser, and it is not known yet whether this problem has one. */
      assumesMinimiser: boolean;
    }
  /** `bound` is the larger printed one, and `factor`, at least 1, is the step over it. */
  | { status: 'exceeds'; bound: Bound; factor: number }
  | { status: 'not-applicable' }
);

type Scale = Pick<ProblemFacts, 'n' | 'L' | 'gradients' | 'hasProx'> & Declared;

/** The inequalities are strict, and rounding must not move a step such as 1/(2L) inside one. */
const ROUNDING = 1e-12;

const NOT_AS_PRINTED =
  'With γ > 0, the exact L2 mode adds γx outside the gradient table. The theorems do not analyse that algorithm; they analyse the stored L2 mode.';

const PENALTY_OUTSIDE =
  'The exact L2 mode adds the penalty outside the gradient table. The theorems do not analyse that algorithm; they analyse the stored L2 mode.';

const show = (value: number): string =>
  value >= 1000 ? grouped(value) : String(Number(value.toPrecision(3)));

function notApplicable(label: string, detail: string): Coverage {
  return { status: 'not-applicable', label: `No theorem: ${label}`, detail };
}

function boundsOf(problem: Problem, facts: Scale, theta: number): Bound[] {
  const steps = stepBounds({ n: facts.n, theta, L: facts.L });
  const theorems: Theorem[] = areGradients(problem, facts) ? ['gradient', 'operator'] : ['operator'];
  return [false, true].flatMap((certified) =>
    theorems.flatMap((theorem) => {
      const step = steps[certified ? (`${theorem}Certified` as const) : theorem];
      return step === null ? [] : [{ theorem, certified, step }];
    }),
  );
}

function exceeding(bounds: Bound[], step: number, note: string): Coverage {
  const [bound] = bounds.filter(({ certified }) => !certified).toSorted((a, b) => b.step - a.step);
  const factor = Math.max(1, step / bound.step);
  const [label, finding] =
    factor < 1 + ROUNDING
      ? ['equals the bound', 'The step equals the bound, but must be strictly below it']
      : [`is ${show(factor)} × the bound`, `The step is ${show(factor)} times the bound`];
  const detail = `${finding}: the ${bound.theorem} theorem needs λ < ${show(bound.step)}. The run may still converge.${note}`;
  return { status: 'exceeds', bound, factor, label: `Not proven: the step ${label}`, detail };
}

function covering(bounds: Bound[], condition: string): Coverage {
  const [{ theorem, certified, step }] = bounds;
  const source = certified
    ? `our tighter version of the ${theorem} theorem, though not by the paper's own bound`
    : `the ${theorem} theorem`;
  return {
    status: 'covered',
    bounds,
    assumesMinimiser: condition !== '',
    label: `Covered: ${theorem} theorem${certified ? ', sharpened' : ''}${condition}`,
    detail: `Convergence is proven for λ < ${show(step)} by ${source}${condition}.`,
  };
}

/** Which theorem covers a series. `optimum` is the reference solver's verdict, when there is one. */
export function coverageOf(
  problem: Problem,
  facts: Scale,
  { method, theta, step }: SeriesSpec,
  optimum?: Pick<Optimum, 'status'> | null,
): Coverage {
  const linear = problem.kind === 'linear' ? problem : null;
  if (!isConvex(facts)) {
    return notApplicable(
      'not convex',
      'The theorems need a convex problem, and the loss file or penalty file does not declare convex: true.',
    );
  }
  if (method.name !== 'svag' || theta === null) {
    return notApplicable('not SVAG', 'The theorems cover SVAG with a fixed θ only.');
  }
  if (method.sampling !== 'uniform') {
    return notApplicable('sampling is not uniform', 'The theorems need independent, uniform draws.');
  }
  if (batchOf(method) > 1)
    return notApplicable('mini-batches', 'The theorems assume that each iteration uses one row.');
  if (linear?.prox || facts.hasProx)
    return notApplicable('proximal step', 'The theorems do not cover a proximal step.');
  if (optimum?.status === 'none') {
    return notApplicable('no minimiser', 'The theorems need a minimiser, and this problem has none.');
  }

  const bounds = boundsOf(problem, facts, theta);
  const met = bounds.filter((bound) => step < bound.step * (1 - ROUNDING));
  const isAsPrinted = !linear || (linear.l2 === 0 && !linear.penalty) || linear.l2Mode === 'stored';
  const [outside, why] = linear?.penalty ? ['the penalty', PENALTY_OUTSIDE] : ['γ', NOT_AS_PRINTED];
  if (!met.length) return exceeding(bounds, step, isAsPrinted ? '' : ` ${why}`);
  if (!isAsPrinted) return notApplicable(`${outside} is outside the table`, why);
  if (problem.kind === 'operators') return covering(met, ', if the file’s L is right and a zero exists');
  const isUnsolved = linear?.l2 === 0 && optimum?.status !== 'found';
  if (linear && termFiles(linear).length > 0)
    return covering(met, `, if the file’s smoothness is right${isUnsolved ? ' and a minimiser exists' : ''}`);
  const mayHaveNone = isUnsolved && typeof linear.loss === 'string' && !LOSS[linear.loss].hasMinimum;
  return covering(met, mayHaveNone ? ', if a minimiser exists' : '');
}
