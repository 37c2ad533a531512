import * as z from 'zod';
import { route } from './route.ts';

/** A series' key, and a seed. */
export interface RunRef {
  series: string;
  seed: number;
}

/** One run's final weights, as a model. */
export interface Model extends RunRef {
  /** Largest in magnitude first, without the intercept. `original` is in the file's units, where there is such a thing. */
  largest: { name: string; weight: number; original: number | null }[];
  features: number;
  nonzeroWeights: number;
  /** The constant term in the file's units. */
  constant: number | null;
  isScaled: boolean;
  testLoss: number | null;
  testError: number | null;
  notes: string[];
  /** Why there is no LIBLINEAR model, or else what to know about it. */
  liblinear: { obstacle: string | null; cautions: string[] };
}

const choice = z.strictObject({
  experiment: z.int(),
  series: z.string().optional(),
  seed: z.int().optional(),
});

/** Each answers for the best of the runs that the request leaves. */
export const modelRoutes = {
  /** Null without a finished run. */
  'models.best': route<RunRef | null>()(choice),
  'models.get': route<Model>()(choice),
};
