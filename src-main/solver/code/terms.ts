// Loss files and penalty files: running one, and checking what it returns against its own values.
import * as z from 'zod';
import type { Loss, LossTraits, PenaltyTraits } from '../../../src-shared/problems/losses.ts';
import type { LinearProblem } from '../../../src-shared/problems/problem.ts';
import type { Code } from '../../../src-shared/text/code.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { validate } from '../../../src-shared/text/validation.ts';
import { callable } from '../given-operators.ts';
import type { SmoothPenalty } from '../linear.ts';
import { located } from './fault.ts';
import { evaluate, mainOf } from './module.ts';

/** A function of z and b, or for a penalty of w alone. */
type Scalar = (z: number, b?: number) => number;

const termShape = {
  value: callable<Scalar>(),
  slope: callable<Scalar>(),
  curvature: callable<Scalar>().optional(),
  convex: z.boolean().default(false),
};
const penaltySchema = z.strictObject({ ...termShape, smoothness: z.number().nonnegative() });
const lossSchema = z.strictObject({
  ...termShape,
  smoothness: z.number().positive(),
  classes: z.boolean().default(false),
});

type Term = z.output<typeof penaltySchema>;

/** Runs a file. Its functions are called without their object, so one that uses `this` is bound to it. */
function built<Schema extends z.ZodType<Term>>(code: Code, schema: Schema, keys: string): z.output<Schema> {
  const main = mainOf(code, evaluate(code), `(settings) { return { ${keys} }; }`);
  const given = main(structuredClone(code.settings));
  if (typeof given !== 'object' || !given || given instanceof Promise)
    throw new InputError(`its function must return { ${keys} }, and cannot be async.`);
  const term = validate(schema, given, code.file, 'user-code');
  if (!/\bthis\b/.test(code.source ?? '')) return term;
  const { value, slope, curvature } = term;
  return { ...term, value: value.bind(given), slope: slope.bind(given), curvature: curvature?.bind(given) };
}

/** A loaded file, with what it returned as it was `given`. */
type Loaded<Functions> = Functions & { given: Term };

/** The file's own second derivative, or else a central difference of its slope. */
function curvatureOf({ slope, curvature }: Term): Scalar {
  if (curvature) return curvature;
  return (z, b) => {
    const h = 1e-6 + 1e-10 * Math.abs(z);
    return (slope(z + h, b) - slope(z - h, b)) / (2 * h);
  };
}

/** A loss of classes that still falls at this margin is taken to fall for ever. */
const LARGE_MARGIN = 30;

function isOfResidual({ value }: Term): boolean {
  return [-2.3, -0.4, 0.7].every((z) => {
    const [here, moved] = [value(z, 0.25), value(z + 0.5, 0.75)];
    return Math.abs(here - moved) <= 1e-9 * Math.abs(here);
  });
}

export function loadLoss(code: Code): Loaded<Loss & LossTraits> {
  return located([code], () => {
    const term = built(code, lossSchema, 'value, slope, smoothness, classes, convex');
    return {
      ...term,
      given: term,
      curvature: curvatureOf(term),
      isOfResidual: !term.classes && isOfResidual(term),
      hasMinimum: !term.classes || term.slope(LARGE_MARGIN, 1) >= 0,
      flatFrom: null,
    };
  });
}

export function loadPenalty(code: Code): Loaded<SmoothPenalty & PenaltyTraits> {
  return located([code], () => {
    const term = built(code, penaltySchema, 'value, slope, smoothness, convex');
    return { ...term, given: term, curvature: curvatureOf(term) };
  });
}

/** The functions of a problem's files. Only a worker thread may call this. */
export function loadTerms({ loss, penalty }: Pick<LinearProblem, 'loss' | 'penalty'>): {
  loss?: Loaded<Loss & LossTraits>;
  penalty?: Loaded<SmoothPenalty & PenaltyTraits>;
} {
  return {
    loss: typeof loss === 'string' ? undefined : loadLoss(loss),
    penalty: penalty && loadPenalty(penalty),
  };
}

/** Distances from a centre, nearest first, at which a function is checked. None is round, as kinks lie at round numbers. */
const OFFSETS = [
  0.371, 0.613, 0.837, 1.129, 1.473, 1.931, 2.687, 4.219, 7.541, 19.31, 0.173, 0.0531, 0.0113, 0.00137,
].flatMap((offset) => [offset, -offset]);
/** A slope passes if it agrees with the difference over any of these widths, so that no scale of the function is favoured. */
const WIDTHS = [1e-4, 1e-6, 1e-2, 1e-8];
/** The share by which two numbers may differ and still agree. */
const SLACK = 1e-4;

const shown = (value: number): string => formatNumber(value, 6);

/** `place` words a point, as in "z = 0.371, b = 1". */
function checkAlong(
  term: Term,
  centres: number[],
  b: number | undefined,
  place: (z: number) => string,
): void {
  function at(name: 'value' | 'slope' | 'curvature', z: number): number {
    const result: unknown = term[name]?.(z, b);
    if (Number.isFinite(result)) return result as number;
    const found = typeof result === 'number' || result === undefined ? result : `of type ${typeof result}`;
    throw new InputError(
      `${name} must be a finite number, but is ${found} at ${place(z)}. Check the file and its settings.`,
    );
  }
  function checkDerivative(name: 'slope' | 'curvature', of: 'value' | 'slope', z: number): void {
    const claimed = at(name, z);
    const differences = WIDTHS.map((width) => {
      const [left, right] = [z - width, z + width];
      const [low, high] = [at(of, left), at(of, right)];
      // A function such as log(1 + e⁻ᶻ) is rounded like its largest intermediate result, and not like its value.
      const size = Math.max(Math.abs(low), Math.abs(high), Math.abs(claimed * z), term.smoothness);
      const found = (high - low) / (right - left);
      return { found, agrees: Math.abs(found - claimed) <= SLACK * Math.abs(found) + (1e-15 * size) / width };
    });
    if (differences.some(({ agrees }) => agrees)) return;
    throw new InputError(
      `${name} is not the derivative of ${of}. At ${place(z)}, ${name} gives ${shown(claimed)}, but ${of} changes at the rate ${shown(differences[0].found)}.`,
    );
  }

  const points = centres.flatMap((centre) => OFFSETS.map((offset) => centre + offset));
  for (const z of points) checkDerivative('slope', 'value', z);
  if (term.curvature) for (const z of points) checkDerivative('curvature', 'slope', z);
  for (const z of centres) for (const name of ['value', 'slope'] as const) at(name, z);

  // The slope's mean rate of change between any two points is a second derivative somewhere between them.
  const sorted = [...points, ...centres].sort((p, q) => p - q);
  const stretches = sorted.flatMap((z, k) => [
    [z - 1e-4, z + 1e-4],
    ...(z - sorted[k - 1] > 1e-4 ? [[sorted[k - 1], z]] : []),
  ]);
  const bends = stretches.map(([left, right]) => {
    const [low, high] = [at('slope', left), at('slope', right)];
    const noise = (1e-14 * (Math.abs(low) + term.smoothness * (1 + Math.abs(left)))) / (right - left);
    return { z: (left + right) / 2, rate: (high - low) / (right - left), noise };
  });
  const [steepest] = bends.toSorted((p, q) => Math.abs(q.rate) - Math.abs(p.rate));
  if (Math.abs(steepest.rate) > 1.01 * term.smoothness + steepest.noise) {
    throw new InputError(
      `smoothness is ${shown(term.smoothness)}, but the second derivative is about ${formatNumber(steepest.rate, 4)} near ${place(steepest.z)}. ` +
        'It must bound the size of the second derivative everywhere, so the slope cannot jump.',
    );
  }
  const concave = term.convex && bends.find(({ rate, noise }) => rate < -1e-6 * term.smoothness - noise);
  if (concave) {
    throw new InputError(
      `convex is true, but the second derivative is about ${formatNumber(concave.rate, 4)} near ${place(concave.z)}. Set convex to false.`,
    );
  }
}

/** Checks a loss around z = 0, where runs start, and around z = b, for a few of the dataset's targets. */
export function checkLoss(code: Code, loss: Loaded<Loss & LossTraits>, targets: Float64Array): void {
  const sorted = targets.toSorted();
  const sample = new Set(
    [1, 0, 0.5, 0.25, 0.75].map((share) => sorted[Math.round(share * (sorted.length - 1))]),
  );
  const unfit = targets.find(
    (b) => !located([code], () => Number.isFinite(loss.value(0, b) + loss.slope(0, b))),
  );
  const mayMeanClasses =
    !loss.isOfResidual && new Set(targets).size === 2 && targets.some((b) => Math.abs(b) !== 1);
  const hint = mayMeanClasses ? ' (b is the label itself; with classes: true it would be ±1)' : '';
  located([code], () => {
    for (const b of unfit === undefined ? sample : [unfit])
      checkAlong(
        loss.given,
        loss.isOfResidual ? [b, 0] : [0],
        b,
        (z) => `z = ${shown(z)}, b = ${shown(b)}${hint}`,
      );
  });
}

export function checkPenalty(code: Code, penalty: Loaded<SmoothPenalty & PenaltyTraits>): void {
  located([code], () => checkAlong(penalty.given, [0], undefined, (w) => `w = ${shown(w)}`));
}
