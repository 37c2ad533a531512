import type { Model, modelRoutes } from '../../src-shared/api/models.ts';
import type { Handlers } from '../../src-shared/api/route.ts';
import { seriesKey, type RunSpec } from '../../src-shared/sweeps/run.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { LabContext } from '../experiments/context.ts';
import { bestOf, bestRun } from '../export/model/best-run.ts';
import { liblinearCautions, liblinearObstacle } from '../export/model/liblinear.ts';
import { featuresOrReason, hasConstant, NO_UNITS, originalWeights } from '../export/model/origin.ts';

const LARGEST_SHOWN = 15;

type Choice = { experiment: number; series?: string; seed?: number };

function runsOf({ store }: LabContext, { experiment, series, seed }: Choice): RunSpec[] {
  return store.runs
    .specs(experiment)
    .filter((run) => seriesKey(run) === (series ?? seriesKey(run)) && run.seed === (seed ?? run.seed));
}

/** The places of the largest magnitudes that are not zero, largest first. */
function largestOf(weights: Float64Array): number[] {
  const least = weights.map(Math.abs).sort().at(-LARGEST_SHOWN) ?? 0;
  const places = Uint32Array.from(weights.keys()).filter(
    (j) => weights[j] !== 0 && Math.abs(weights[j]) >= least,
  );
  return [...places].sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a])).slice(0, LARGEST_SHOWN);
}

async function modelOf(context: LabContext, choice: Choice): Promise<Model> {
  const experiment = context.experiment(choice.experiment);
  const { problem } = experiment.sweep;
  if (problem.kind !== 'linear')
    throw new InputError(`"${experiment.name}" has no dataset, and so no model.`);
  const runs = runsOf(context, choice);
  if (runs.length === 0) throw new InputError('There is no finished run of that series and seed.');
  const run = bestRun(context, experiment, runs);
  if (run.status === 'diverged') throw new InputError('This run diverged, so it has no model.');
  // The advice for lost data is a command, which is of no use in the app.
  const found = await featuresOrReason(context, experiment, { withAdvice: false });
  const features = typeof found === 'string' ? null : found;
  const original = features && originalWeights(features, run.x);
  const own = problem.intercept ? run.x.subarray(0, -1) : run.x;
  return {
    series: seriesKey(run),
    seed: run.seed,
    largest: largestOf(own).map((j) => ({
      name: features?.nameOf(j) ?? `feature ${j + 1}`,
      weight: own[j],
      original: original?.[j] ?? null,
    })),
    features: own.length,
    nonzeroWeights: own.filter(Boolean).length,
    constant: features && original && hasConstant(features) ? original[own.length] : null,
    isScaled: problem.scaleFeatures || Boolean(problem.standardizeFeatures),
    testLoss: run.trace.testLoss?.at(-1) ?? null,
    testError: run.trace.testError?.at(-1) ?? null,
    notes: typeof found === 'string' ? [found] : problem.normalizeRows ? [NO_UNITS] : [],
    liblinear: {
      obstacle: features ? liblinearObstacle(features) : 'A LIBLINEAR model needs the data too.',
      cautions: features ? liblinearCautions(features, experiment.facts) : [],
    },
  };
}

export function modelHandlers(context: LabContext): Handlers<typeof modelRoutes> {
  return {
    'models.best'(choice) {
      const runs = runsOf(context, choice);
      const best = runs.length ? bestOf(context, context.experiment(choice.experiment), runs) : null;
      return best && { series: seriesKey(best), seed: best.seed };
    },
    'models.get': (choice) => modelOf(context, choice),
  };
}
